using System.Globalization;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Writes a model as wcsp, whose costs cannot be negative: a function that has such costs is raised by its lowest.</summary>
internal static class WcspWriter
{
    /// <summary>Returns what must be added to a cost of the file to give the sum of the model's terms.</summary>
    public static long Write(CspModel model, TextWriter writer)
    {
        WcspTabulator tabulator = new(model);
        for (int index = 0; index < model.Terms.Count; index++)
        {
            tabulator.Add(model.Terms[index], index);
        }

        (long Lowest, long Highest)[] spans = [.. tabulator.Functions.Select(function => CostSpan(function.Term, function.Table))];
        Int128 offset = 0;
        Int128 ceiling = 1;
        foreach ((long lowest, long highest) in spans)
        {
            offset = offset + lowest;
            ceiling = ceiling + highest - lowest;
        }

        Int128 bound = model.UpperBound == Relation.Forbidden ? ceiling : Int128.Clamp(model.UpperBound - offset, 0, ceiling);
        if (bound >= long.MaxValue || offset <= long.MinValue)
        {
            throw new OverflowException("The model's costs add up to more than 64 bits can hold.");
        }

        long top = (long)bound;
        int[] sizes = [.. model.Variables.Select(variable => variable.ValueCount)];
        writer.Write(FormattableString.Invariant($"problem {sizes.Length} {sizes.DefaultIfEmpty().Max()} {spans.Length} {top}\n"));
        writer.Write($"{string.Join(' ', sizes)}\n");
        for (int at = 0; at < spans.Length; at++)
        {
            WriteFunction(writer, tabulator.Functions[at].Term, tabulator.Functions[at].Table, spans[at].Lowest, top);
        }

        writer.Flush();
        return (long)offset;
    }

    /// <summary>The range of the costs that are not forbidden, widened to hold 0.</summary>
    private static (long Lowest, long Highest) CostSpan(Term term, IndexTable? table)
    {
        IEnumerable<long> costs = table?.Costs.Append(table.DefaultCost) ?? [term.Scope.Length];
        return costs.Select(term.Weigh).Where(cost => cost != Relation.Forbidden)
            .Aggregate((Lowest: 0L, Highest: 0L), (span, cost) => (Math.Min(span.Lowest, cost), Math.Max(span.Highest, cost)));
    }

    private static void WriteFunction(TextWriter writer, Term term, IndexTable? table, long lowest, long top)
    {
        string Cost(long cost)
        {
            long weighed = term.Weigh(cost);
            long raised = weighed == Relation.Forbidden ? top : (long)Int128.Min((Int128)weighed - lowest, top);
            return raised.ToString(CultureInfo.InvariantCulture);
        }

        int arity = term.Scope.Length;
        writer.Write(string.Join(' ', term.Scope.Prepend(arity)));
        writer.Write(table is null ? $" -1 salldiff var {Cost(1)}\n" : $" {Cost(table.DefaultCost)} {table.Costs.Count}\n");
        for (int row = 0; row < table?.Costs.Count; row++)
        {
            writer.Write($"{string.Join(' ', table.Tuples.GetRange(row * arity, arity))} {Cost(table.Costs[row])}\n");
        }
    }
}
