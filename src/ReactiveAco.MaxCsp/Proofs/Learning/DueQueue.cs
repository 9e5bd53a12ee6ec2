using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Numbers that wait their turn, each at most once.</summary>
internal sealed class DueQueue
{
    private const int None = -1;
    private const int Idle = -2;

    /// <summary>For each number, the one that waits behind it.</summary>
    private readonly ValueList<int> _next = new();
    private int _first = None;
    private int _last;

    public bool IsEmpty => _first == None;

    /// <summary>Makes room for the numbers below a count.</summary>
    public void Widen(int count) => _next.Pad(count, Idle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int number)
    {
        if (_next[number] != Idle)
        {
            return;
        }

        _next[number] = None;
        if (IsEmpty)
        {
            _first = number;
        }
        else
        {
            _next[_last] = number;
        }

        _last = number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        int number = _first;
        _first = _next[number];
        _next[number] = Idle;
        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        while (!IsEmpty)
        {
            Take();
        }
    }

    public void Save(BinaryWriter writer)
    {
        _next.Save(writer);
        writer.Write(_first);
        writer.Write(_last);
    }

    public void Restore(BinaryReader reader)
    {
        _next.Restore(reader);
        _first = reader.ReadInt32();
        _last = reader.ReadInt32();
    }
}
