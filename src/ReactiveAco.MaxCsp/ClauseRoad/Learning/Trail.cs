using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>When and why a variable got its value.</summary>
internal readonly record struct Origin(int Level, int Reason, int Position);

/// <summary>A solver's partial assignment, in the order that it was made.</summary>
internal sealed class Trail
{
    /// <summary>In place of a clause: a decision, an assumption, or no conflict.</summary>
    public const int NoClause = -1;

    /// <summary>In place of a clause: the limit on the cost.</summary>
    public const int ByLimit = -2;

    private readonly List<int> _levelStarts = [];
    private sbyte[] _truths = [];
    private Origin[] _origins = [];
    private int[] _literals = [];
    private int _variableCount;
    private int _count;
    private int _level;

    /// <summary>For each literal 1 if it is true, -1 if it is false, and else 0.</summary>
    public sbyte[] Truths => _truths;

    public Origin[] Origins => _origins;

    public int VariableCount => _variableCount;

    public int Count => _count;

    public int Level => _level;

    public int this[int position] => _literals[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddVariable()
    {
        _variableCount++;
        Reserve(_variableCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reserve(int variableCount)
    {
        if (_origins.Length < variableCount)
        {
            int room = variableCount + (variableCount / 4);
            Array.Resize(ref _truths, 2 * room);
            Array.Resize(ref _origins, room);
            Array.Resize(ref _literals, room);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OpenLevel()
    {
        _levelStarts.Add(_count);
        _level++;
    }

    /// <summary>Makes a literal true whose variable has no value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        _origins[literal >> 1] = new Origin(_level, reason, _count);
        _truths.DangerousGetReferenceAt(literal) = 1;
        _truths.DangerousGetReferenceAt(literal ^ 1) = -1;
        _literals[_count++] = literal;
    }

    /// <summary>Undoes the levels above one, and leaves the undone values in the phases unless those are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int level, VariableQueue queue, Span<byte> phases)
    {
        int start = _levelStarts[level];
        foreach (int literal in _literals.AsSpan(start.._count))
        {
            _truths[literal] = 0;
            _truths[literal ^ 1] = 0;
            queue.Reopen(literal >> 1);
            if (!phases.IsEmpty)
            {
                phases[literal >> 1] = (byte)(literal & 1);
            }
        }

        _levelStarts.RemoveRange(level, _level - level);
        _count = start;
        _level = level;
    }

    /// <summary>Only at level 0.</summary>
    public void Exchange(StateFile file)
    {
        file.Value(ref _variableCount);
        file.Value(ref _count);
        Reserve(_variableCount);
        file.Block(_truths.AsSpan(0, 2 * _variableCount));
        file.Block(_origins.AsSpan(0, _variableCount));
        file.Block(_literals.AsSpan(0, _count));
    }
}
