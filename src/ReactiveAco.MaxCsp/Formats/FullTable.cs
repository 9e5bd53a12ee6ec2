using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A table that a file gives as one cost for every tuple, with the last variable changing fastest.</summary>
internal static class FullTable
{
    /// <summary>The number of tuples, held to the limits.</summary>
    public static int Expect(ModelDraft draft, int[] sizes)
    {
        double tuples = sizes.Aggregate(1.0, (product, size) => product * size);

        // A cost takes the room of two values.
        draft.ExpectTuples(long.CreateSaturating(tuples), 2);
        return tuples <= Array.MaxLength / 2 ? (int)tuples : throw draft.Input.OverLimit("a table has more than 2^30 tuples");
    }

    /// <summary>The relation of at least one variable. It leaves out the tuples of a cost that most of them have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WeightedTable Build(ModelDraft draft, TablePool pool, int[] sizes, ReadOnlySpan<long> costs)
    {
        long usual = Majority(costs);
        int rows = costs.Length - costs.Count(usual);
        long values = (long)rows * sizes.Length;
        draft.Footprint.Borrow(ReadPart.Tables, 2.0 * ((sizeof(int) * values) + (sizeof(long) * (long)rows)));
        if (values > Array.MaxLength)
        {
            throw draft.Input.OverLimit("a table has more than 2^31 values");
        }

        int[] tuples = new int[values];
        long[] listed = new long[rows];
        int[] tuple = new int[sizes.Length];
        int row = 0;
        foreach (long cost in costs)
        {
            draft.Input.CancellationToken.ThrowIfCancellationRequested();
            if (cost != usual)
            {
                tuple.CopyTo(tuples.AsSpan(row * sizes.Length));
                listed[row++] = cost;
            }

            Advance(tuple, sizes);
        }

        return pool.Costs(sizes.Length, tuples, listed, usual);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance(int[] tuple, int[] sizes)
    {
        for (int position = sizes.Length - 1; position >= 0; position--)
        {
            tuple[position]++;
            if (tuple[position] < sizes[position])
            {
                return;
            }

            tuple[position] = 0;
        }
    }

    /// <summary>The cost of more than half of the tuples, or any other if there is none: Boyer and Moore's vote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Majority(ReadOnlySpan<long> costs)
    {
        long leader = 0;
        int lead = 0;
        foreach (long cost in costs)
        {
            leader = lead == 0 ? cost : leader;
            lead += cost == leader ? 1 : -1;
        }

        return leader;
    }
}
