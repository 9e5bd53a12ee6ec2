using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Words that inferences keep from run to run. They are saved with the network.</summary>
internal sealed class Memos(Timeline timeline)
{
    private readonly ValueList<ulong> _words = new();
    private readonly ValueList<Change> _changes = new();

    /// <summary>A word written through this keeps its content when the search goes back.</summary>
    public ref ulong this[int at] => ref _words[at];

    /// <summary>Returns where the new words start.</summary>
    public int Add(ReadOnlySpan<ulong> words)
    {
        _words.AddRange(words);
        return _words.Count - words.Length;
    }

    public ReadOnlySpan<ulong> Read(int first, int count) => _words.Items.AsSpan(first, count);

    /// <summary>Changes a word until the search goes back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int at, ulong word)
    {
        if (_words[at] != word && timeline.Level > 0)
        {
            _changes.Add(new Change(_words[at], at, timeline.Level));
        }

        _words[at] = word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GoBackTo(int level)
    {
        while (_changes.Count > 0 && _changes[_changes.Count - 1].Level > level)
        {
            _changes.Count--;
            Change change = _changes[_changes.Count];
            _words[change.At] = change.Old;
        }
    }

    public void Save(BinaryWriter writer)
    {
        _words.Save(writer);
        _changes.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _words.Restore(reader);
        _changes.Restore(reader);
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Change(ulong Old, int At, int Level);
}
