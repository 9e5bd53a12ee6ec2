using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco;

/// <summary>How the costs of a <see cref="ListsProblem"/>'s lists make the cost of a solution. Violations always add up.</summary>
public enum ListsTotal
{
    /// <summary>Their sum, such as the distance of all vehicles.</summary>
    Sum,

    /// <summary>The worst of them, such as the time when the last machine ends.</summary>
    Worst,
}

/// <summary>
/// Puts each item into one of several ordered lists, such as stops into vehicles' routes or jobs onto machines. Your methods see
/// one list at a time, with a state of its own: a choice is its next item, and <c>CostOf</c> is its cost, also when it is empty.
/// A move scores only the lists that it touches. The solution has the lists in turn, with <see cref="Separator"/> between them.
/// </summary>
public abstract class ListsProblem : ChoiceProblem
{
    /// <summary>What stands between two lists in a solution.</summary>
    public const int Separator = -1;

    private const int MostLists = 10_000_000;

    private readonly PairComponents _pairs;
    private Loads? _loads;

    /// <summary>Sets the problem's size.</summary>
    /// <param name="itemCount">The number of items, from 0 to 20,000, or to 10,000,000 with <see cref="INeighbours"/>.</param>
    /// <param name="listCount">The number of lists, at least 1. Some may stay empty.</param>
    /// <param name="stateSize">The length of each list's <see cref="PartialSolution.State"/>.</param>
    /// <param name="total">How the lists' costs are combined.</param>
    /// <exception cref="ArgumentOutOfRangeException">A size is out of range.</exception>
    protected ListsProblem(int itemCount, int listCount, int stateSize = 0, ListsTotal total = ListsTotal.Sum)
        : base(stateSize)
    {
        Ranges.Check(listCount, 1, MostLists, nameof(listCount));
        Ranges.Check((int)total, 0, (int)ListsTotal.Worst, nameof(total));
        _pairs = new PairComponents(itemCount, this as INeighbours);
        MostChoices = itemCount;
        ListCount = listCount;
        Total = total;
    }

    internal int ListCount { get; }

    internal ListsTotal Total { get; }

    internal sealed override int ComponentTotal => _pairs.Count;

    internal sealed override int StateCount => ListCount;

    internal sealed override int MostSteps => MostChoices;

    internal sealed override int MostChoices { get; }

    internal sealed override bool ConsumesChoices => true;

    internal sealed override bool NeedsAllSteps => true;

    internal sealed override string OtherSizes => FormattableString.Invariant($"; lists={ListCount}; total={Total}");

    internal sealed override NeighbourTable? GivenNeighbours => _pairs.Neighbours;

    /// <summary>The given neighbours, or else those that the heuristic or the cost likes after an item.</summary>
    internal NeighbourTable Neighbours =>
        field ??= GivenNeighbours ?? (HasHeuristic ? NeighbourTable.ByHeuristic(this) : NeighbourTable.ByListCost(this));

    /// <summary>There once <see cref="TryMeasureLoads"/> has succeeded.</summary>
    internal Loads Loads => _loads!;

    /// <summary>The items of each list of a solution.</summary>
    public static int[][] ListsOf(IReadOnlyList<int> solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        int[] items = [.. solution];
        List<int[]> lists = [];
        foreach (Range list in items.AsSpan().Split(Separator))
        {
            lists.Add(items[list]);
        }

        return [.. lists];
    }

    internal sealed override int ComponentOf(ReadOnlySpan<int> before, int choice) => _pairs.After(before, choice);

    internal sealed override void ListComponents(ReadOnlySpan<int> solution, List<int> components)
    {
        foreach (Range list in solution.Split(Separator))
        {
            base.ListComponents(solution[list], components);
        }
    }

    internal sealed override void Validate(ReadOnlySpan<int> solution)
    {
        int lists = solution.Count(Separator) + 1;
        int items = solution.Length - (lists - 1);
        if (lists != ListCount || items != MostChoices)
        {
            throw new ArgumentException(
                $"The solution has {items} items in {lists} lists, "
                + $"but the problem has {MostChoices} items and {ListCount} lists, with -1 between them.",
                nameof(solution));
        }

        using SpanOwner<bool> taken = SpanOwner<bool>.Allocate(MostChoices, AllocationMode.Clear);
        for (int position = 0; position < solution.Length; position++)
        {
            if (solution[position] != Separator)
            {
                RequireChoice(solution, position, MostChoices, taken.Span);
            }
        }
    }

    internal sealed override Cost Score(ReadOnlySpan<int> solution, Span<double> state)
    {
        Cost total = default;
        int list = 0;
        foreach (Range items in solution.Split(Separator))
        {
            Cost cost = ScoreSequence(solution[items], state, list);
            total = list == 0 ? cost : Combine(total, cost);
            list++;
        }

        return total;
    }

    /// <summary>False if the ant is stopped first. Threads that race measure the same.</summary>
    internal bool TryMeasureLoads(Ant ant)
    {
        if (_loads is null && Loads.TryMeasure(this, ant) is { } loads)
        {
            _loads = loads;
        }

        return _loads is not null;
    }

    internal Cost Combine(Cost total, Cost list)
    {
        Cost sum = total.Plus(list);
        if (Total == ListsTotal.Sum)
        {
            return sum;
        }

        Cost worse = total.WithViolation(0).IsBetterThan(list.WithViolation(0), Goal) ? list : total;
        return worse.WithViolation(sum.Violation);
    }

    internal sealed override IConstruction CreateConstruction(int stateSize) => new ListsConstruction(this, stateSize);

    internal sealed override Mover CreateMover() => new ListsMover(this);

    internal sealed override Repertoire CreateRepertoire() => ListsMover.RepertoireFor();
}
