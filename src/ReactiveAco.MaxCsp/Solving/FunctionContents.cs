using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Solving;

/// <summary>The numbers that tell two functions of one kind apart. A user's lambda has none that can be read.</summary>
internal static class FunctionContents
{
    public static IEnumerable<long> OwnNumbersOf(Function function) => function switch
    {
        ArrayEntry entry => [entry.Origin, entry.Stride, entry.SecondStride],
        DistinctCount count => count.Exempt,
        Inverse inverse => [inverse.Count],
        LexOrder order => [order.IsStrict ? 1 : 0],
        NoOverlap boxes => [boxes.Axes, boxes.IgnoresEmpty ? 1 : 0],
        ValuePrecedence precedence => precedence.Values,
        _ => [],
    };

    /// <summary>What a function may share with many others, and its numbers, which are read on demand. Null if there is nothing.</summary>
    public static (object List, IEnumerable<long> Numbers)? SharedListOf(Function function) => function switch
    {
        ArrayEntry entry => (entry.Numbers, entry.Numbers),
        Automaton automaton => (automaton, NumbersOf(automaton)),
        NoOverlap { Setups: { } setups } => (setups, setups.SelectMany(row => row, (_, setup) => (long)setup)),
        RelationCost { Relation: TableRelation table } => (table, NumbersOf(table)),
        _ => null,
    };

    private static IEnumerable<long> NumbersOf(Automaton automaton)
    {
        yield return automaton.Start;
        yield return automaton.Finals.Length;
        foreach (int final in automaton.Finals)
        {
            yield return final;
        }

        for (int state = 0; state < automaton.StateCount; state++)
        {
            foreach (Transition transition in automaton.From(state).ToArray())
            {
                yield return transition.From;
                yield return transition.Symbol;
                yield return transition.To;
            }
        }
    }

    private static IEnumerable<long> NumbersOf(TableRelation table)
    {
        yield return table.DefaultCost;
        for (int row = 0; row < table.RowCount; row++)
        {
            yield return table.RowCost(row);
            for (int column = 0; column < table.Arity; column++)
            {
                yield return table.Row(row)[column];
            }
        }
    }
}
