using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.LocalSearches;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Frees one region of up to some hundred variables after another, and solves it by mini-buckets and a beam.</summary>
internal sealed class RegionSearch : IImprover
{
    public const int MostCandidates = 16;

    private const int StepsPerVariable = 4000;
    private const int TriesPerMember = 12;
    private const int LeastRegion = 32;
    private const int LeastCandidates = 4;
    private const int LeastCellsPerSum = 64;

    // How many times each of the least sizes may be doubled, at random.
    private const int OctavesOfRegion = 3;
    private const int OctavesOfCells = 5;
    private const int DoublingsOfCandidates = 2;

    public void Improve(int[] values, RegionSolver solver, Ant ant)
    {
        AntRandom random = ant.Random;
        WorkMeter meter = solver.Meter;
        long patience = (long)StepsPerVariable * solver.Model.Variables.Length * ant.Effort;
        long end = patience;
        while (meter.Steps < end)
        {
            int size = (int)(LeastRegion * Chance.Octaves(random, OctavesOfRegion));
            Grow(values, size, solver, random);
            double cellsPerSum = LeastCellsPerSum * Chance.Octaves(random, OctavesOfCells);
            bool hasGained = solver.Improve(values, cellsPerSum, random);
            if (hasGained)
            {
                end = Math.Max(end, meter.Steps + (patience / 2));
            }

            if (ant.IsReportDue)
            {
                ant.Report(solver.Model.SolutionOf(values));
            }
        }
    }

    /// <summary>Following random tables favours the variables that are tightly bound to the region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Grow(int[] values, int size, RegionSolver solver, AntRandom random)
    {
        ReducedModel model = solver.Model;
        Restriction restriction = solver.Restriction;
        int most = LeastCandidates << random.Next(DoublingsOfCandidates + 1);
        restriction.Clear();
        Free(model.Variables[random.Next(model.Variables.Length)], values, most, solver, random);
        IReadOnlyList<int> members = restriction.Free;
        for (int tries = 0; members.Count < size && tries < TriesPerMember * Math.Min(size, model.Variables.Length); tries++)
        {
            ReadOnlySpan<int> tables = model.TablesOf(members[random.Next(members.Count)]);
            foreach (int x in model.Tables[tables[random.Next(tables.Length)]].Scope)
            {
                if (!restriction.IsFree(x))
                {
                    Free(x, values, most, solver, random);
                }
            }

            solver.Meter.Spend(20);
        }
    }

    /// <summary>Offers a variable all its values, or its present one and a random choice of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Free(int x, int[] values, int most, RegionSolver solver, AntRandom random)
    {
        int size = solver.Model.Sizes[x];
        Span<int> candidates = stackalloc int[MostCandidates];
        candidates = candidates[..Math.Min(size, most)];
        candidates[0] = values[x];

        // Floyd's sampling, of the distances from the present value.
        for (int at = 1; at < candidates.Length; at++)
        {
            int furthest = size - candidates.Length + at;
            int drawn = (values[x] + 1 + random.Next(furthest)) % size;
            candidates[at] = candidates[..at].Contains(drawn) ? (values[x] + furthest) % size : drawn;
        }

        solver.Restriction.Add(x, candidates, random);
    }
}
