using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// A cost that depends on the values of some variables. Pass it to <see cref="CspModel.Minimize(CostFunction, string)"/>.
/// Lambdas must be pure: they are called from several threads, and their answers may be stored.
/// </summary>
public sealed class CostFunction
{
    private CostFunction(Variable[] scope, Relation relation)
    {
        Scope = scope;
        Relation = relation;
    }

    internal Variable[] Scope { get; }

    internal Relation Relation { get; }

    /// <summary>A cost on one variable.</summary>
    public static CostFunction Of<T>(Variable<T> x, Func<T, long> cost)
        where T : notnull => new([x], LambdaRelation.Of(x, cost));

    /// <summary>A cost on two variables.</summary>
    public static CostFunction Of<T1, T2>(Variable<T1> x, Variable<T2> y, Func<T1, T2, long> cost)
        where T1 : notnull
        where T2 : notnull => new([x, y], LambdaRelation.Of(x, y, cost));

    /// <summary>A cost on three variables.</summary>
    public static CostFunction Of<T1, T2, T3>(Variable<T1> x, Variable<T2> y, Variable<T3> z, Func<T1, T2, T3, long> cost)
        where T1 : notnull
        where T2 : notnull
        where T3 : notnull => new([x, y, z], LambdaRelation.Of(x, y, z, cost));

    /// <summary>A cost on any number of variables, whose values arrive in the same order.</summary>
    public static CostFunction Of<T>(IEnumerable<Variable<T>> variables, Func<ReadOnlySpan<T>, long> cost)
        where T : notnull
    {
        Variable<T>[] scope = Scopes.Of(variables);
        return new CostFunction(scope, LambdaRelation.Of(scope, cost));
    }

    /// <summary>A table of costs. Of two rows for one tuple, the later counts.</summary>
    /// <param name="variables">The table's columns.</param>
    /// <param name="rows">Tuples with their costs.</param>
    /// <param name="defaultCost">The cost of the tuples that are not listed.</param>
    /// <exception cref="ArgumentException">There is no variable, or a tuple's length is not the number of variables.</exception>
    public static CostFunction Table<T>(IEnumerable<Variable<T>> variables, IEnumerable<(T[] Tuple, long Cost)> rows, long defaultCost = 0)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(rows);
        Variable<T>[] scope = Scopes.OfTable(variables);
        (T[] Tuple, long Cost)[] listed = [.. rows];
        int[] tuples = Scopes.Encode(scope, listed.Select(row => row.Tuple));
        return new CostFunction(scope, new TableRelation(scope.Length, tuples, Array.ConvertAll(listed, row => row.Cost), defaultCost));
    }
}
