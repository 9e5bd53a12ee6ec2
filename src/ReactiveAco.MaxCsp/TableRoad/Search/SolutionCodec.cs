using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>Translates between the search's values and totals, and the model's solutions and costs.</summary>
internal sealed class SolutionCodec(CompiledModel model)
{
    /// <summary>Whether a search's total tells the model's cost.</summary>
    public bool IsExact => model.Scale.IsExact && model.Approximated.Count == 0;

    public Goal Goal => model.Maximizes ? Goal.Maximize : Goal.Minimize;

    /// <summary>Writes each search variable's value in a solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<int> solution, Span<int> values)
    {
        int[] roots = model.Roots;
        for (int x = 0; x < roots.Length; x++)
        {
            values[x] = solution[roots[x]];
        }
    }

    /// <summary>Makes the search variables' values the ant's solution, and returns that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Write(ReadOnlySpan<int> values, Ant ant)
    {
        CollectionsMarshal.SetCount(ant.Solution, model.Core.SolutionLength);
        Span<int> solution = CollectionsMarshal.AsSpan(ant.Solution);
        solution.Clear();
        for (int x = 0; x < model.Columns.Length; x++)
        {
            Column column = model.Columns[x];
            solution[model.Core.PlaceOf(x)] = column.IndexAt(values[column.Variable]);
        }

        return solution;
    }

    /// <summary>The cost of a total, if <see cref="IsExact"/>.</summary>
    public Cost CostOf(long total) => model.ToCost(Decode(total, default));

    /// <summary>The tally of the exact pieces' total and of the other terms.</summary>
    public Tally Decode(long total, Tally rest)
    {
        (long hard, long soft) = Math.DivRem(total, model.Scale.Hard);
        Int128 cost = model.Offset + Math.BigMul(soft, (long)model.Scale.Unit) + rest.Soft;
        return Tally.Checked(hard + model.AlwaysBroken + rest.Hard, cost);
    }
}
