using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// The variables of an OPB file, which has no declarations. They are numbered as they appear, and put in order at the end:
/// by their own numbers if all are named as x1 is.
/// </summary>
internal sealed class OpbVariables(ModelDraft draft)
{
    private const int BytesPerEntry = 48;

    private readonly Dictionary<int, int> _byNumber = [];
    private readonly Dictionary<string, int> _byName = [];
    private readonly List<int[]> _scopes = [];

    private int Count => _byNumber.Count + _byName.Count;

    public int IndexOf(ReadOnlySpan<byte> name)
    {
        if (name is [(byte)'x', >= (byte)'1' and <= (byte)'9', ..] or [(byte)'x', (byte)'0']
            && InputReader.TryParse(name[1..], out long number) && number < int.MaxValue)
        {
            return IndexIn(_byNumber, (int)number, 0);
        }

        return IndexIn(_byName, Encoding.UTF8.GetString(name), sizeof(char) * name.Length);
    }

    /// <summary>Notes a term's scope, which <see cref="Declare"/> will renumber.</summary>
    public int[] Track(int[] scope)
    {
        _scopes.Add(scope);
        return scope;
    }

    /// <summary>Declares all that were named, and any more that the header promises. Returns their number.</summary>
    public long Declare(long promised)
    {
        if (_byName.Count > 0)
        {
            return DeclareByName();
        }

        int first = _byNumber.ContainsKey(0) ? 0 : 1;
        int[] places = new int[Count];
        long count = promised;
        foreach ((int number, int index) in _byNumber)
        {
            places[index] = number - first;
            count = Math.Max(count, places[index] + 1L);
        }

        draft.Declare(draft.IndexDomain(2), count, ModelDraft.Numbered("x", first));
        foreach (int[] scope in _scopes)
        {
            draft.Input.CancellationToken.ThrowIfCancellationRequested();
            for (int position = 0; position < scope.Length; position++)
            {
                scope[position] = places[scope[position]];
            }
        }

        return count;
    }

    private int DeclareByName()
    {
        string[] names = new string[Count];
        foreach ((string name, int index) in _byName.Concat(_byNumber.Select(entry => KeyValuePair.Create($"x{entry.Key}", entry.Value))))
        {
            names[index] = name;
        }

        draft.Declare(draft.IndexDomain(2), names.Length, index => names[index]);
        return names.Length;
    }

    private int IndexIn<TKey>(Dictionary<TKey, int> indexes, TKey key, int bytes)
        where TKey : notnull
    {
        if (!indexes.TryGetValue(key, out int index))
        {
            index = Count;
            draft.CheckVariables(index + 1L);
            draft.Footprint.Keep(ReadPart.Variables, BytesPerEntry + bytes);
            indexes[key] = index;
        }

        return index;
    }
}
