using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>
/// Moves from one feasible solution to the next by clause learning, with the present one as the solver's phases. It gets through hard
/// clauses that single flips cannot keep, such as those of a circuit.
/// </summary>
internal sealed class LearningSearch(ClauseSet set, Objective objective, LearnedChoice<Probe> probes) : LongSearch(set, [])
{
    private const long LongestUsualTurn = 1 << 16;
    private const int UsualTurnPerSize = 8;
    private const int LongestQueryPerTurn = 32;
    private const int WorkPerQuery = 64;
    private const int ConflictsToRebuild = 100;
    private const double FewestConflicts = 40;
    private const double MostConflicts = 5000;
    private const double Step = 1.1;
    private const double LeastSize = 4;
    private const double MeritOfLevelMove = 0.02;

    private readonly SatSolver _solver = new(objective);
    private readonly Neighbourhood _neighbourhood = new(set, objective);
    private readonly byte[] _present = new byte[objective.VariableCount];
    private readonly List<int> _paid = [];
    private readonly List<int> _literals = [];
    private Standing _standing = new() { FreeCosts = 16, FreeVariables = 64, Conflicts = 100 };

    protected override long Work => _solver.Work;

    protected override void Begin(Ant ant, ReadOnlySpan<byte> values, bool isFresh)
    {
        if (_solver.IsLoaded)
        {
            _solver.ForgetLimit();
        }
        else
        {
            _solver.Load(Set, objective, () => ant.ShouldStop);
        }

        _standing.IsFeasible = false;
        MoveTo(values);
    }

    protected override void MoveTo(ReadOnlySpan<byte> values)
    {
        Tally tally = Set.TallyOf(values);
        _solver.AddWork(Set.Size);
        _standing.IsFeasible = tally.Hard == 0;
        Accept(values, tally);
    }

    protected override void Search(Ant ant, long until)
    {
        Func<bool> shouldStop = () => ShouldStop(ant);
        if (!_standing.IsFeasible && !ant.ShouldStop)
        {
            _standing.IsFeasible = _solver.Solve(new Query(shouldStop) { Until = until }) == Outcome.Satisfied;
            if (_standing.IsFeasible)
            {
                Accept(_solver.Model, new Tally(0, Set.SoftCostOf(_solver.Model)));
            }
        }

        if (!_standing.IsFeasible || _paid.Count == 0)
        {
            _solver.AddWork(Math.Max(0, until - Work));
            return;
        }

        while (Work < until && _paid.Count > 0 && !ShouldStop(ant))
        {
            TakeTurn(ant, shouldStop);
        }
    }

    protected override void Exchange(StateFile file)
    {
        base.Exchange(file);
        _solver.Exchange(file);
        file.Block<byte>(_present);
        file.List(_paid);
        file.Value(ref _standing);
    }

    /// <summary>Makes an assignment of the set's variables the present one. The phases follow it, but avoid every cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accept(ReadOnlySpan<byte> values, Tally tally)
    {
        values[..Set.VariableCount].CopyTo(_present);
        for (int soft = 0; soft < Set.SoftWeights.Length; soft++)
        {
            _present[Set.VariableCount + soft] = Set.Holds(Set.HardCount + soft, values) ? (byte)0 : (byte)1;
        }

        Span<byte> phases = _solver.Phases;
        _present.CopyTo(phases);
        _paid.Clear();
        foreach (int literal in objective.Costly)
        {
            phases[literal >> 1] = (byte)(~literal & 1);
            if (IsTrue(literal))
            {
                _paid.Add(literal);
            }
        }

        _standing.Cost = tally.Soft;
        _solver.AddWork(2L * objective.Costly.Length);
        Record.Offer(values, tally);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTrue(int literal) => _present[literal >> 1] == (literal & 1);

    /// <summary>Draws a probe, repeats it for a while, and rewards it by what it has gained for its work.</summary>
    private void TakeTurn(Ant ant, Func<bool> shouldStop)
    {
        Drawn<Probe> probe = probes.Draw(ant);
        long length = Math.Max(Set.Size, Math.Min(UsualTurnPerSize * Set.Size, LongestUsualTurn));
        long start = Work;
        long before = Record.FeasibleCost;
        bool hasMoved = false;
        while (Work < start + length && _paid.Count > 0 && !ant.ShouldStop)
        {
            long until = Work + (probe.Option == Probe.Whole ? 2 * length : LongestQueryPerTurn * length);
            Outcome outcome = Ask(probe.Option, new Query(shouldStop) { KeepsPhases = true, Until = until }, ant.Random);
            hasMoved |= outcome == Outcome.Satisfied && TryModel();
        }

        double meritWithoutGain = hasMoved ? MeritOfLevelMove : 0;
        double merit = Record.FeasibleCost < before ? 1 : meritWithoutGain;
        probe.Reward(ant, merit * length / Math.Max(length, Work - start));
    }

    private Outcome Ask(Probe probe, Query query, AntRandom random)
    {
        int target = _paid[random.Next(_paid.Count)];
        _literals.Clear();
        _solver.AddWork(WorkPerQuery);
        return probe switch
        {
            Probe.Whole => _solver.Solve(query with { MostCost = _standing.Cost - 1 }),
            Probe.FreeCosts => Rebuild(probe, target, ref _standing.FreeCosts, query, random),
            Probe.FreeVariables => Rebuild(probe, target, ref _standing.FreeVariables, query, random),
            _ => Drop(probe, target, query, random),
        };
    }

    private Outcome Drop(Probe probe, int target, Query query, AntRandom random)
    {
        if (probe == Probe.Trade)
        {
            ListWishes(random);
        }

        int[] dropped = [target ^ 1];
        query = query with { Assumptions = dropped, Wishes = CollectionsMarshal.AsSpan(_literals) };
        Outcome outcome = _solver.Solve(query with { MostConflicts = (long)_standing.Conflicts });
        double conflicts = outcome == Outcome.Unknown ? _standing.Conflicts * Step : _standing.Conflicts / Math.Sqrt(Step);
        _standing.Conflicts = Math.Clamp(conflicts, FewestConflicts, MostConflicts);
        return outcome;
    }

    private Outcome Rebuild(Probe probe, int target, ref double size, Query query, AntRandom random)
    {
        _solver.AddWork(_neighbourhood.Grow(target >> 1, (int)size, probe == Probe.FreeCosts, random));
        _literals.Add(target ^ 1);
        ListKept(probe);
        query = query with { Assumptions = CollectionsMarshal.AsSpan(_literals), MostConflicts = ConflictsToRebuild };
        Outcome outcome = _solver.Solve(query with { MostCost = _standing.Cost });
        size *= outcome switch
        {
            Outcome.Refuted => Step,
            Outcome.Unknown => 1 / (Step * Step),
            _ => 1,
        };
        int largest = probe == Probe.FreeCosts ? objective.Costly.Length : objective.VariableCount;
        size = Math.Max(LeastSize, Math.Min(size, largest));
        return outcome;
    }

    /// <summary>Moves to the solver's model, unless that is worse.</summary>
    private bool TryModel()
    {
        long cost = Set.SoftCostOf(_solver.Model);
        _solver.AddWork(objective.VariableCount);
        if (cost > _standing.Cost)
        {
            return false;
        }

        Accept(_solver.Model, new Tally(0, cost));
        return true;
    }

    /// <summary>The costs to avoid: first those that are avoided now. Those within a factor of two of each other are shuffled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListWishes(AntRandom random)
    {
        foreach (int literal in objective.Costly)
        {
            if (!IsTrue(literal))
            {
                _literals.Add(literal ^ 1);
            }
        }

        foreach (int literal in _paid)
        {
            _literals.Add(literal ^ 1);
        }

        Span<int> wishes = CollectionsMarshal.AsSpan(_literals);
        int avoided = wishes.Length - _paid.Count;
        for (int start = 0, end = 1; start < wishes.Length; end++)
        {
            if (end == wishes.Length || end == avoided || objective.Costs[wishes[end] ^ 1] <= objective.Costs[wishes[start] ^ 1] / 2)
            {
                Shuffling.Shuffle(wishes[start..end], random);
                start = end;
            }
        }

        _solver.AddWork(4L * wishes.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListKept(Probe probe)
    {
        if (probe == Probe.FreeCosts)
        {
            foreach (int literal in objective.Costly)
            {
                if (!IsTrue(literal) && !_neighbourhood.Contains(literal >> 1))
                {
                    _literals.Add(literal ^ 1);
                }
            }

            _solver.AddWork(objective.Costly.Length);
            return;
        }

        for (int variable = 0; variable < Set.VariableCount; variable++)
        {
            int literal = (2 * variable) + _present[variable];
            if (objective.Costs[literal] == 0 && !_neighbourhood.Contains(variable))
            {
                _literals.Add(literal);
            }
        }

        _solver.AddWork(Set.VariableCount);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private struct Standing
    {
        public long Cost;

        /// <summary>The size of each kind of neighbourhood. It grows when one is searched to its end, and shrinks when not.</summary>
        public double FreeCosts;
        public double FreeVariables;

        /// <summary>The conflicts that a probe with no limit on the cost may have. They grow while such probes give up.</summary>
        public double Conflicts;
        public bool IsFeasible;
    }
}
