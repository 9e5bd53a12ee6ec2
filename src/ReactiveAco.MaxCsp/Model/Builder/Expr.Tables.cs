using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

public static partial class Expr
{
    /// <summary>The cell of a matrix at a row and a column, counted from 0.</summary>
    /// <exception cref="ArgumentException">The matrix or one of its rows is empty.</exception>
    public static IntExpression Element(IEnumerable<IEnumerable<IntExpression>> matrix, IntExpression row, IntExpression column) =>
        Element(Operands.Listed(matrix).Select(cells => Element(cells, column)), row);

    /// <inheritdoc cref="Element(IEnumerable{IEnumerable{IntExpression}}, IntExpression, IntExpression)"/>
    public static IntExpression Element(IEnumerable<IEnumerable<long>> matrix, IntExpression row, IntExpression column) =>
        Element(Operands.Listed(matrix).Select(cells => Element(cells, column)), row);

    /// <inheritdoc cref="Element(IEnumerable{IEnumerable{IntExpression}}, IntExpression, IntExpression)"/>
    public static IntExpression Element(IEnumerable<IEnumerable<int>> matrix, IntExpression row, IntExpression column) =>
        Element(Operands.Listed(matrix).Select(cells => Element(cells, column)), row);

    /// <summary>Whether the items take one of the listed tuples.</summary>
    /// <exception cref="ArgumentException">There is no item, or a tuple's length is not the number of items.</exception>
    public static BoolExpression OneOf(IEnumerable<IntExpression> items, IEnumerable<int[]> tuples)
    {
        IntExpression[] columns = AtLeastOne(items);
        TableRelation table = new(columns.Length, Scopes.Encode(new ValueCodes<int>(), columns.Length, tuples), 0, 1);
        return IntExpression.Condition(nodes => Globals.Holds(table, nodes), columns);
    }
}
