using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>The two steps of bucket elimination: adding tables up, and minimizing a variable out of the sum.</summary>
internal sealed class Joiner(int[] sizes, WorkMeter meter)
{
    private const int LongestRun = 256;
    private const int StepsPerTable = 100;

    private readonly int[] _run = new int[LongestRun];
    private int[] _starts = [];

    /// <summary>The work of adding some tables up to one with so many cells, and of minimizing over it.</summary>
    public static double StepsFor(int tables, double cells) => (tables + 2) * (StepsPerTable + cells);

    /// <summary>Adds a table to the cells of a scope that includes its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Table table, ReadOnlySpan<int> scope, Span<long> sum)
    {
        // The last variables' offsets are listed once, and serve for each tuple of the others.
        int split = scope.Length;
        int length = 1;
        while (split > 0 && (long)length * sizes[scope[split - 1]] <= LongestRun)
        {
            split--;
            length *= sizes[scope[split]];
        }

        int runs = sum.Length / length;
        if (_starts.Length < runs)
        {
            _starts = new int[runs];
        }

        ListOffsets(table, scope[..split], _starts);
        ListOffsets(table, scope[split..], _run);
        ReadOnlySpan<int> offsets = _run.AsSpan(0, length);
        for (int run = 0; run < runs; run++)
        {
            ReadOnlySpan<long> cells = table.Cells.AsSpan(_starts[run]);
            Span<long> target = sum.Slice(run * length, offsets.Length);
            for (int at = 0; at < offsets.Length; at++)
            {
                target[at] += cells[offsets[at]];
            }
        }

        meter.Spend(StepsPerTable + length + sum.Length);
    }

    /// <summary>The least cost over the first variable of a scope, for each tuple of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Table MinimizeFirst(ReadOnlySpan<int> scope, ReadOnlySpan<long> sum)
    {
        Table result = Table.Over(scope[1..].ToArray(), sizes);
        Span<long> least = result.Cells;
        sum[..least.Length].CopyTo(least);
        for (int start = least.Length; start < sum.Length; start += least.Length)
        {
            ReadOnlySpan<long> row = sum.Slice(start, least.Length);
            int at = 0;
            for (; at <= row.Length - Vector<long>.Count; at += Vector<long>.Count)
            {
                Vector.Min(new Vector<long>(least[at..]), new Vector<long>(row[at..])).CopyTo(least[at..]);
            }

            for (; at < row.Length; at++)
            {
                least[at] = Math.Min(least[at], row[at]);
            }
        }

        meter.Spend(2L * (StepsPerTable + sum.Length));
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListOffsets(Table table, ReadOnlySpan<int> variables, int[] offsets)
    {
        offsets[0] = 0;
        int count = 1;
        for (int position = variables.Length - 1; position >= 0; position--)
        {
            int stride = table.StrideOf(variables[position]);
            int end = count * sizes[variables[position]];
            for (int at = count; at < end; at++)
            {
                offsets[at] = offsets[at - count] + stride;
            }

            count = end;
        }
    }
}
