using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Gives the free variables of a restriction their best values, or if it is too wide, values that are no worse.</summary>
internal sealed class RegionSolver(ReducedModel model, WorkMeter meter)
{
    /// <summary>The most memory that it takes beyond a copy of the tables.</summary>
    public const int MostBytes = 12 * MostCells;

    private const int MostCells = 1 << 20;
    private const int MostWidth = 1 << 7;
    private const double CellsPerSumOfMerge = 1 << 10;

    public ReducedModel Model => model;

    public WorkMeter Meter => meter;

    public Restriction Restriction { get; } = new(model, meter);

    /// <summary>Changes an assignment within the restriction, with sums of some size at most. Returns whether it is cheaper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Improve(int[] values, double cellsPerSum, AntRandom random)
    {
        bool hasGained = false;
        foreach ((CostNetwork part, int[] numbers) in Restriction.Build(values).Split(meter))
        {
            int[] present = new int[numbers.Length];
            for (int at = 0; at < numbers.Length; at++)
            {
                int x = Restriction.Free[numbers[at]];
                present[at] = Array.IndexOf(Restriction.CandidatesOf(x), values[x]);
            }

            long cost = part.CostOf(present, meter);
            int[] found = Solve(part, cost, cellsPerSum, random) ?? present;
            hasGained |= part.CostOf(found, meter) < cost;
            for (int at = 0; at < numbers.Length; at++)
            {
                int x = Restriction.Free[numbers[at]];
                values[x] = Restriction.CandidatesOf(x)[found[at]];
            }
        }

        return hasGained;
    }

    /// <summary>
    /// The best assignment that takes each value from one of two parents, or at least one that is as good as either. Few constraints
    /// are left between such values, so what is left falls into narrow parts.
    /// </summary>
    public int[] Merge(int[] one, int[] other, AntRandom random)
    {
        int[] child = [.. model.Network.CostOf(one, meter) <= model.Network.CostOf(other, meter) ? one : other];
        Restriction.Clear();
        foreach (int x in model.Variables)
        {
            if (one[x] != other[x])
            {
                Restriction.Add(x, [one[x], other[x]], random);
            }
        }

        Improve(child, CellsPerSumOfMerge, random);
        return child;
    }

    /// <summary>Null if it finds nothing at or below a cost.</summary>
    private int[]? Solve(CostNetwork part, long cost, double cellsPerSum, AntRandom random)
    {
        if (part.Sizes.Length > FillOrder.MostVariables)
        {
            return null;
        }

        BucketPlan plan = new(part, FillOrder.Find(part, random, meter).Order, cellsPerSum, meter);
        if (plan.KeptCells + plan.ScratchCells > MostCells)
        {
            return null;
        }

        int width = plan.IsExact ? 1 : (int)Math.Clamp(2 * plan.AffordableWidth, 1, MostWidth);
        return new Beam(part.Sizes, new MiniBuckets(part, plan, meter), width, meter).Search(cost + 1);
    }
}
