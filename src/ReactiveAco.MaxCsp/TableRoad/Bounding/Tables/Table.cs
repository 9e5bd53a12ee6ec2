using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A cost of 0 or more for each tuple of some distinct variables, with the last one running fastest.</summary>
/// <param name="Scope">The variables.</param>
/// <param name="Strides">How far apart the cells of each variable's values are.</param>
/// <param name="Cells">The costs.</param>
internal sealed record Table(int[] Scope, int[] Strides, long[] Cells)
{
    /// <summary>A table of zeros, given the sizes of all the network's variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Table Over(int[] scope, int[] sizes)
    {
        int[] strides = new int[scope.Length];
        int count = 1;
        for (int position = scope.Length - 1; position >= 0; position--)
        {
            strides[position] = count;
            count *= sizes[scope[position]];
        }

        return new Table(scope, strides, new long[count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double CountTuples(ReadOnlySpan<int> scope, int[] sizes)
    {
        double count = 1;
        foreach (int x in scope)
        {
            count *= sizes[x];
        }

        return count;
    }

    /// <summary>Steps to the tuple of the next cell. Returns false after the last, when it is back at the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Advance(int[] tuple, int[] scope, int[] sizes)
    {
        for (int position = scope.Length - 1; position >= 0; position--)
        {
            tuple[position]++;
            if (tuple[position] < sizes[scope[position]])
            {
                return true;
            }

            tuple[position] = 0;
        }

        return false;
    }

    /// <summary>It is 0 for a variable that the table does not depend on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StrideOf(int variable)
    {
        for (int position = 0; position < Scope.Length; position++)
        {
            if (Scope[position] == variable)
            {
                return Strides[position];
            }
        }

        return 0;
    }

    /// <summary>The cost under the values of all the network's variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(ReadOnlySpan<int> values) => Cells[IndexOf(values)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(ReadOnlySpan<int> values)
    {
        int index = 0;
        for (int position = 0; position < Scope.Length; position++)
        {
            index += values[Scope[position]] * Strides[position];
        }

        return index;
    }
}
