using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>Translates between the values of a clause set's variables and the model's solutions.</summary>
/// <param name="Core">The model.</param>
/// <param name="Places">Where each variable stands in a solution.</param>
/// <param name="Settled">A solution with the values of the variables that the set leaves out.</param>
internal sealed record SolutionMap(ModelCore Core, int[] Places, int[] Settled)
{
    /// <summary>The places of the variables that have one value. No clause names them, so the search may give them either.</summary>
    public int[] Fixed { get; private init; } = [];

    public static SolutionMap Of(ModelCore core)
    {
        int[] places = core.Places ?? [.. Enumerable.Range(0, core.Domains.Length)];
        int[] withOneValue = [.. places.Where((_, x) => core.Domains[x].Size == 1)];
        return new SolutionMap(core, places, new int[core.SolutionLength]) { Fixed = withOneValue };
    }

    public Cost ToCost(Tally tally) => tally.ToCost(Core.UpperBound, Core.Maximizes);

    /// <summary>The sum of the terms behind a cost.</summary>
    public long SumOf(Cost cost) => Core.Maximizes ? -cost.ToInt64() : cost.ToInt64();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<int> solution, Span<byte> values)
    {
        for (int variable = 0; variable < Places.Length; variable++)
        {
            values[variable] = (byte)(solution[Places[variable]] & 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<byte> values, List<int> solution)
    {
        CollectionsMarshal.SetCount(solution, Settled.Length);
        Span<int> indexes = CollectionsMarshal.AsSpan(solution);
        Settled.CopyTo(indexes);
        for (int variable = 0; variable < Places.Length; variable++)
        {
            indexes[Places[variable]] = values[variable];
        }

        foreach (int place in Fixed)
        {
            indexes[place] = 0;
        }
    }
}
