using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>Traces a conflict back: to a clause with one literal of the last level, or to the assumptions behind it.</summary>
internal sealed class ConflictAnalyzer(ClauseStore store, Trail trail, CostLimit limit)
{
    private const int DeepestProof = 64;
    private const int WorkPerVariable = 24;

    private readonly List<int> _learned = [];
    private readonly List<int> _involved = [];
    private readonly List<int> _judged = [];
    private readonly List<int> _explanation = [];
    private Mark[] _marks = [];
    private bool[] _hasLevel = [];
    private long _work;

    private enum Mark : byte
    {
        None,
        Implied,
        Needed,
    }

    /// <summary>The last clause learned. Its first literal is of the conflict's level, and its second of the highest other.</summary>
    public ReadOnlySpan<int> Learned => CollectionsMarshal.AsSpan(_learned);

    /// <summary>The variables that took part in the last conflict.</summary>
    public Span<int> Involved => CollectionsMarshal.AsSpan(_involved);

    /// <summary>The number of levels in <see cref="Learned"/>.</summary>
    public int Glue { get; private set; }

    /// <summary>Learns from a conflict above level 1, and returns the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Learn(int conflict)
    {
        Begin();
        _learned.Add(0);
        int open = Involve(conflict, -1);
        int position = trail.Count;
        while (true)
        {
            do
            {
                position--;
            }
            while (_marks[trail[position] >> 1] == Mark.None);

            if (open == 1)
            {
                break;
            }

            int variable = trail[position] >> 1;
            open += Involve(trail.Origins[variable].Reason, variable) - 1;
        }

        _learned[0] = trail[position] ^ 1;
        Shorten();
        return End();
    }

    /// <summary>Lists the assumptions behind a conflict at level 1, or else behind a variable's value, and returns the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Blame(int conflict, int variable, List<int> core)
    {
        Begin();
        if (conflict != Trail.NoClause)
        {
            Involve(conflict, -1);
        }
        else if (trail.Origins[variable].Level > 0)
        {
            _marks[variable] = Mark.Implied;
            _involved.Add(variable);
        }

        for (int at = 0; at < _involved.Count; at++)
        {
            Origin origin = trail.Origins[_involved[at]];
            if (origin.Reason == Trail.NoClause)
            {
                core.Add(trail[origin.Position]);
            }
            else
            {
                Involve(origin.Reason, _involved[at]);
            }
        }

        return End();
    }

    private void Begin()
    {
        if (_marks.Length < trail.VariableCount)
        {
            _marks = new Mark[trail.Origins.Length];
            _hasLevel = new bool[trail.Origins.Length + 2];
        }

        _work = 0;
        _learned.Clear();
        _involved.Clear();
        _judged.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long End()
    {
        foreach (int variable in Involved)
        {
            _marks[variable] = Mark.None;
            _hasLevel[trail.Origins[variable].Level] = false;
        }

        foreach (int variable in CollectionsMarshal.AsSpan(_judged))
        {
            _marks[variable] = Mark.None;
        }

        return _work + (WorkPerVariable * _involved.Count);
    }

    /// <summary>Marks the variables of a reason, and returns how many new ones are of the last level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Involve(int reason, int forced)
    {
        ReadOnlySpan<int> literals;
        if (reason == Trail.ByLimit)
        {
            _work += limit.Explain(forced, _explanation);
            literals = CollectionsMarshal.AsSpan(_explanation);
        }
        else
        {
            store.MarkUsed(reason);
            literals = store.LiteralsOf(reason);
        }

        Origin[] origins = trail.Origins;
        int open = 0;
        _work += literals.Length;
        foreach (int literal in literals)
        {
            int variable = literal >> 1;
            if (_marks[variable] != Mark.None || origins[variable].Level == 0)
            {
                continue;
            }

            _marks[variable] = Mark.Implied;
            _involved.Add(variable);
            if (origins[variable].Level == trail.Level)
            {
                open++;
            }
            else
            {
                _learned.Add(literal);
            }
        }

        return open;
    }

    /// <summary>Drops the literals that follow from the others, counts the levels, and puts the highest second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shorten()
    {
        Origin[] origins = trail.Origins;
        Span<int> literals = CollectionsMarshal.AsSpan(_learned);
        Glue = 1;
        foreach (int literal in literals[1..])
        {
            Glue += _hasLevel[origins[literal >> 1].Level] ? 0 : 1;
            _hasLevel[origins[literal >> 1].Level] = true;
        }

        int count = 1;
        foreach (int literal in literals[1..])
        {
            if (!Follows(literal >> 1, 0))
            {
                literals[count] = literal;
                if (origins[literal >> 1].Level > origins[literals[1] >> 1].Level)
                {
                    (literals[1], literals[count]) = (literals[count], literals[1]);
                }

                count++;
            }
        }

        CollectionsMarshal.SetCount(_learned, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Follows(int variable, int depth)
    {
        Origin[] origins = trail.Origins;
        Origin origin = origins[variable];
        if (origin.Reason < 0 || depth > DeepestProof || !_hasLevel[origin.Level])
        {
            return false;
        }

        foreach (int literal in store.LiteralsOf(origin.Reason))
        {
            int cause = literal >> 1;
            _work += 2;
            if (cause == variable || origins[cause].Level == 0)
            {
                continue;
            }

            if (_marks[cause] == Mark.None)
            {
                _marks[cause] = Follows(cause, depth + 1) ? Mark.Implied : Mark.Needed;
                _judged.Add(cause);
            }

            if (_marks[cause] == Mark.Needed)
            {
                return false;
            }
        }

        return true;
    }
}
