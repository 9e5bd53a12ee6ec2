using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>One long annealing run, which the ants of an island carry on in turn.</summary>
internal sealed class Walk : ISearchMemory
{
    private const double HabitsPerItem = 6;
    private const int GreedyFromSteps = 1000;

    // Fields, since these structs change in place.
    public Judge Judge;
    public Schedule Schedule;
    public Squeeze Squeeze;

    /// <summary>That what a rule has refused stays refused, so that mending it is a waste.</summary>
    public Hunch RepairFails;

    /// <summary>That a step depends on the state and not on how it was reached.</summary>
    public Conjecture Rejoining;

    /// <summary>That an item which is refused at a list's end is refused anywhere in it, as under a capacity.</summary>
    public Conjecture Fullness;

    public Walk(ChoiceProblem problem, Repertoire repertoire)
    {
        long most = (long)(HabitsPerItem * problem.MostSteps);
        long moveCount = 8L * problem.MostSteps * Math.Max(problem.MostSteps, problem.MostChoices);
        Judge = new Judge(problem.Goal);
        Rounds = new Rounds(problem.Goal, repertoire);
        Marginals = new Marginals(problem is SubsetProblem ? problem.MostChoices : 0);
        Peaks = new Peaks(problem);
        Awaited = [.. Enumerable.Repeat(-1, problem is OrderingProblem { HasRules: true } ? problem.MostSteps : 0)];
        Absences = new long[problem is ListsProblem ? problem.MostChoices : 0];
        Screen = new Screen(problem is ListsProblem ? 0 : moveCount, Thermostat);
        Places = new Habits((int)Math.Max(1, Math.Min(most, repertoire.PairCount / 3)));
        Partners = new Habits((int)Math.Max(1, Math.Min(most, repertoire.PairCount)));
    }

    public Rounds Rounds { get; }

    public Thermostat Thermostat { get; } = new();

    /// <summary>In an ordering with rules, the item that each has been seen to wait for, or -1.</summary>
    public int[] Awaited { get; }

    /// <summary>In lists, how often each item has found no free place.</summary>
    public long[] Absences { get; }

    public Marginals Marginals { get; }

    public Peaks Peaks { get; }

    public Screen Screen { get; }

    public Habits Places { get; }

    public Habits Partners { get; }

    /// <summary>Counts the pairs that were noted as habits and were not yet. Only its changes mean anything.</summary>
    public int Novelties => Places.Novelties + Partners.Novelties;

    /// <summary>Whether the next ant should build a new solution to go on from.</summary>
    public bool NeedsStart { get; set; } = true;

    /// <summary>Whether any cost has had a violation, which a user's price for a move does not cover.</summary>
    public bool HasMetViolations { get; set; }

    /// <summary>The running mean of what a batch of moves achieves for its work.</summary>
    public double MeanStir { get; set; }

    public List<int> Current { get; } = [];

    public List<int> Best { get; } = [];

    public ReadOnlySpan<int> BestSolution => CollectionsMarshal.AsSpan(Best);

    public Cost BestCost { get; set; } = Cost.DeadEnd;

    /// <summary>Whether an ant has to build a solution. One that carries on a walk mostly does not.</summary>
    public static bool NeedsBuilding(Ant ant) => ant.Memory is not Walk { NeedsStart: false };

    /// <summary>Whether an ant should follow the heuristic alone. A large problem has no time to recover from a poor start.</summary>
    public static bool NeedsGreedyStart(Ant ant, ChoiceProblem problem) =>
        problem.MostSteps > GreedyFromSteps && problem.HasHeuristic && ant is { Lane: 0, Memory: Walk { BestCost.IsDeadEnd: true } };

    public void Save(BinaryWriter writer)
    {
        writer.WriteValue(Judge);
        Thermostat.Save(writer);
        writer.WriteValue(Schedule);
        writer.WriteValue(Squeeze);
        writer.WriteValue(RepairFails);
        writer.WriteValue(Rejoining);
        writer.WriteValue(Fullness);
        Rounds.Save(writer);
        writer.Write(NeedsStart);
        writer.Write(HasMetViolations);
        writer.Write(MeanStir);
        writer.WriteList(Current);
        writer.WriteList(Best);
        BestCost.Write(writer);
        writer.WriteBlock<int>(Awaited);
        writer.WriteBlock<long>(Absences);
        Marginals.Save(writer);
        Peaks.Save(writer);
        Screen.Save(writer);
        Places.Save(writer);
        Partners.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadBlock(new Span<Judge>(ref Judge));
        Thermostat.Restore(reader);
        reader.ReadBlock(new Span<Schedule>(ref Schedule));
        reader.ReadBlock(new Span<Squeeze>(ref Squeeze));
        reader.ReadBlock(new Span<Hunch>(ref RepairFails));
        reader.ReadBlock(new Span<Conjecture>(ref Rejoining));
        reader.ReadBlock(new Span<Conjecture>(ref Fullness));
        Rounds.Restore(reader);
        NeedsStart = reader.ReadBoolean();
        HasMetViolations = reader.ReadBoolean();
        MeanStir = reader.ReadDouble();
        reader.ReadList(Current);
        reader.ReadList(Best);
        BestCost = Cost.Read(reader);
        reader.ReadBlock<int>(Awaited);
        reader.ReadBlock<long>(Absences);
        Marginals.Restore(reader);
        Peaks.Restore(reader);
        Screen.Restore(reader);
        Places.Restore(reader);
        Partners.Restore(reader);
    }

    /// <summary>After a leap to another solution, what moves did before says nothing.</summary>
    public void ForgetMoves()
    {
        Screen.Forget();
        Marginals.Forget();
    }

    public void SetBest(ReadOnlySpan<int> solution, Cost cost)
    {
        Best.Clear();
        Best.AddRange(solution);
        BestCost = cost;
    }
}
