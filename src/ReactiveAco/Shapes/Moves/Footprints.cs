using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// Which numbers of the state each item of an ordering changed, when a solution was played. In a schedule those stand for the item's
/// job and its machine. They only aim moves, so they need not be right.
/// </summary>
internal sealed class Footprints(ChoiceProblem problem)
{
    private const int Width = 8;
    private const int LeastStateSize = 4;
    private const int GreatestStateSize = 2048;
    private const int NumbersPerWork = 16;

    private readonly int[] _entries = new int[Width * problem.MostSteps];
    private readonly int[] _counts = new int[problem.MostSteps];
    private readonly int[] _writers = new int[problem.StateSize];
    private readonly double[] _state = new double[problem.StateSize];
    private readonly double[] _before = new double[problem.StateSize];

    // The numbers that have been the greatest after every step, such as a running makespan.
    private readonly List<int> _leaders = [];

    public long WorkPerSurvey => problem.MostSteps * (2L + (problem.StateSize / NumbersPerWork));

    public ReadOnlySpan<int> this[int item] => _entries.AsSpan(item * Width, _counts[item]);

    public static bool MaySuit(ChoiceProblem problem) =>
        problem is { HasSteps: true, StateSize: >= LeastStateSize and <= GreatestStateSize };

    /// <summary>Plays a whole solution. False if its items do not each keep to a few numbers.</summary>
    public bool TrySurvey(ReadOnlySpan<int> order)
    {
        Array.Clear(_state);
        Array.Clear(_before);
        Array.Clear(_writers);
        _leaders.Clear();
        for (int step = 0; step < order.Length; step++)
        {
            PartialSolution soFar = new(order[..step], _state);
            if (!problem.CallIsAllowed(soFar, order[step]))
            {
                return false;
            }

            problem.CallApply(soFar, order[step]);
            if (!TryNoteChanges(order[step]))
            {
                return false;
            }

            NoteLeaders(this[order[step]], isFirst: step == 0);
        }

        return DropTotals();
    }

    private bool TryNoteChanges(int item)
    {
        ReadOnlySpan<long> now = MemoryMarshal.Cast<double, long>(_state);
        ReadOnlySpan<long> before = MemoryMarshal.Cast<double, long>(_before);
        int count = 0;
        for (int entry = now.CommonPrefixLength(before); entry < now.Length; entry += now[entry..].CommonPrefixLength(before[entry..]))
        {
            if (count == Width)
            {
                return false;
            }

            _entries[(item * Width) + count] = entry;
            _before[entry] = _state[entry];
            _writers[entry]++;
            count++;
        }

        _counts[item] = count;
        return true;
    }

    private void NoteLeaders(ReadOnlySpan<int> changed, bool isFirst)
    {
        if (isFirst)
        {
            _leaders.AddRange(changed);
        }

        foreach (int entry in changed)
        {
            for (int at = _leaders.Count - 1; at >= 0; at--)
            {
                if (_state[_leaders[at]] < _state[entry])
                {
                    _leaders.RemoveAt(at);
                }
            }
        }
    }

    /// <summary>A leader, or a number that most items change, is nothing to wait for. Returns whether any other is left.</summary>
    private bool DropTotals()
    {
        bool isAnyLeft = false;
        for (int item = 0; item < _counts.Length; item++)
        {
            int kept = 0;
            foreach (int entry in this[item])
            {
                if (2 * _writers[entry] <= _counts.Length && !_leaders.Contains(entry))
                {
                    _entries[(item * Width) + kept] = entry;
                    kept++;
                }
            }

            _counts[item] = kept;
            isAnyLeft |= kept > 0;
        }

        return isAnyLeft;
    }
}
