using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>Picks the value to try first at a branch: for an order, the position of a way.</summary>
internal sealed class ValuePicker(StructuredModel model, Branching branching, Store store, Reference reference)
{
    private const int MostCandidates = 1 << 10;
    private const int MostProbes = 16;
    private const int WideCandidates = 6;

    /// <summary>Of so many drawn orders, one departs from the reference.</summary>
    private const int OrdersPerDeparture = 8;

    /// <summary>A way's slack is blurred by up to this share.</summary>
    private const double SlackNoise = 0.1;

    private readonly long[] _values = new long[MostCandidates];
    private readonly int[] _components = new int[MostCandidates];
    private readonly double[] _heuristics = new double[MostCandidates];

    /// <summary>Whether the colony's trails have a say at a branch.</summary>
    public static bool IsDrawn(Branch branch, in Tactics tactics) => tactics.Values == ValueOrder.Drawn
        && (branch.Kind == BranchKind.Decision || (branch.Kind == BranchKind.Task && tactics.Branches != BranchOrder.Earliest));

    /// <summary>The value of a candidate of the last <see cref="Offer"/>.</summary>
    public long ValueOf(int candidate) => _values[candidate];

    public long Pick(Branch branch, in Tactics tactics, Ant ant)
    {
        int cell = branch.Cell;
        bool keeps = tactics.Values == ValueOrder.Kept && reference.Exists;
        if (branch.Kind == BranchKind.Order)
        {
            bool followsGuide = tactics.Values == ValueOrder.Drawn && reference.Exists && ant.Random.Next(OrdersPerDeparture) > 0;
            return PickWay(branch, keeps || followsGuide, ant.Random);
        }

        if (IsDrawn(branch, tactics))
        {
            return ValueOf(ant.Choose(Offer(branch, ant.Random)));
        }

        if (tactics.Values == ValueOrder.Hinted && branch.Hint is { } hint)
        {
            return Follow(hint, branch, ant.Random);
        }

        bool isEarly = branch.Kind == BranchKind.Time || (branch.Kind == BranchKind.Task && tactics.Branches == BranchOrder.Earliest);
        if (isEarly && !(keeps && branch.Pull.HasFlag(Pull.Up)))
        {
            return branch.Pull == Pull.Up ? store.Max(cell) : store.Min(cell);
        }

        return tactics.Values switch
        {
            _ when keeps && store.Contains(cell, reference[cell]) => reference[cell],
            ValueOrder.Least => store.Min(cell),
            ValueOrder.Greatest => store.Max(cell),
            ValueOrder.Probed => Probe(branch, ant.Random),
            _ => Cheapest(branch, ant.Random),
        };
    }

    /// <summary>
    /// A decision's values, each as attractive as it is cheap. Of a wide one: the bounds, the reference's value and a few others.
    /// </summary>
    public Decision Offer(Branch branch, AntRandom random)
    {
        bool isWide = model.Trails.IsWide(branch.Decision) || store.Size(branch.Cell) > Math.Min(MostCandidates, branch.Range.Count);
        int count = List(branch, isWide ? WideCandidates : MostCandidates, random);
        double least = double.PositiveInfinity;
        double total = 0;
        for (int at = 0; at < count; at++)
        {
            _components[at] = model.Trails.ComponentOf(branch.Decision, _values[at]);
            _heuristics[at] = CostOf(branch, _values[at]);
            least = Math.Min(least, _heuristics[at]);
            total += _heuristics[at];
        }

        double mean = (total / count) - least;
        for (int at = 0; at < count; at++)
        {
            _heuristics[at] = mean > 0 ? 1 / (1 + (2 * (_heuristics[at] - least) / mean)) : 1;
        }

        store.Work += 2L * count;
        return Decision.Among(branch.Decision, _components.AsSpan(0, count), _heuristics.AsSpan(0, count));
    }

    private static double CostOf(Branch branch, long value) => branch switch
    {
        { Costs: { } costs } => costs[value - branch.Range.Min],
        { Pull: Pull.Down } => value,
        { Pull: Pull.Up } => -value,
        _ => 0,
    };

    /// <summary>Lists all of a variable's values, or if there are too many, its bounds, the reference's value and some at random.</summary>
    private int List(Branch branch, int most, AntRandom random)
    {
        int cell = branch.Cell;
        int count = 0;
        if (store.Size(cell) <= most)
        {
            foreach (long value in store.Values(cell))
            {
                _values[count++] = value;
            }

            return count;
        }

        _values[count++] = store.Min(cell);
        _values[count++] = store.Max(cell);
        if (reference.Exists && store.Contains(cell, reference[cell]))
        {
            _values[count++] = reference[cell];
        }

        while (count < most)
        {
            _values[count++] = Any(branch, random);
        }

        return count;
    }

    /// <summary>A cell without bits does not know its domain's gaps, so a value in one is moved out of it.</summary>
    private long Any(Branch branch, AntRandom random) =>
        branch.Range.Snap(store.ValueAt(branch.Cell, random.Next((int)store.Size(branch.Cell))));

    private long Follow(Hint hint, Branch branch, AntRandom random) => hint.Value switch
    {
        ValueHint.Least => store.Min(branch.Cell),
        ValueHint.Greatest => store.Max(branch.Cell),
        ValueHint.Middle => branch.Range.Snap(store.ValueAt(branch.Cell, (int)((store.Size(branch.Cell) - 1) / 2))),
        ValueHint.Any => Any(branch, random),
        _ => store.Contains(branch.Cell, hint.Given) ? hint.Given : Cheapest(branch, random),
    };

    private long Cheapest(Branch branch, AntRandom random)
    {
        int cell = branch.Cell;
        if (branch.Costs is null)
        {
            bool isAmount = !store.HasBits(cell) && store.Size(cell) > 2;
            if (branch.Pull == Pull.Up)
            {
                return store.Max(cell);
            }

            if (branch.Pull == Pull.Down || isAmount)
            {
                return store.Min(cell);
            }

            return Any(branch, random);
        }

        long cheapest = store.Min(cell);
        int ties = 0;
        store.Work += store.Size(cell) >> 1;
        foreach (long value in store.Values(cell))
        {
            double excess = CostOf(branch, value) - CostOf(branch, cheapest);
            if (excess <= 0)
            {
                ties = excess < 0 ? 1 : ties + 1;
                cheapest = random.Next(ties) == 0 ? value : cheapest;
            }
        }

        return cheapest;
    }

    private long Probe(Branch branch, AntRandom random)
    {
        int count = List(branch, store.HasBits(branch.Cell) ? MostProbes : WideCandidates, random);
        int start = random.Next(count);
        long best = _values[start];
        (long Bound, double Cost) lowest = (long.MaxValue, 0);
        Mark before = store.Now;
        for (int tried = 0; tried < count; tried++)
        {
            long value = _values[(start + tried) % count];
            if (store.Fix(branch.Cell, value) && store.Propagate())
            {
                (long, double) outcome = (store.Min(branching.Objective), CostOf(branch, value));
                best = outcome.CompareTo(lowest) < 0 ? value : best;
                lowest = best == value ? outcome : lowest;
            }

            store.Undo(before);
        }

        return best;
    }

    /// <summary>The reference's way, or one that leaves much slack.</summary>
    private int PickWay(Branch order, bool keeps, AntRandom random)
    {
        int best = 0;
        double mostSlack = double.NegativeInfinity;
        for (int at = 0; at < order.Ways.Length; at++)
        {
            Way way = order.Ways[at];
            if (store.IsFixed(way.Flag))
            {
                continue;
            }

            if (keeps && reference[way.Flag] == way.Value)
            {
                return at;
            }

            double slack = 0;
            if (way.Before >= 0)
            {
                long room = store.Max(way.After) - store.Min(way.Before) - way.Gap;
                slack = room * (1 + (SlackNoise * random.NextDouble()));
            }

            if (slack > mostSlack)
            {
                best = at;
                mostSlack = slack;
            }
        }

        return best;
    }
}
