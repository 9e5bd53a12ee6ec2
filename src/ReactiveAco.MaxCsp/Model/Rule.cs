using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// A condition on some variables. Pass it to a <see cref="CspModel"/> to require or prefer it.
/// Lambdas must be pure: they are called from several threads, and their answers may be stored.
/// </summary>
public sealed class Rule
{
    private Rule(Variable[] scope, Relation relation)
    {
        Scope = scope;
        Relation = relation;
    }

    internal Variable[] Scope { get; }

    internal Relation Relation { get; }

    /// <summary>A condition on one variable.</summary>
    public static Rule Where<T>(Variable<T> x, Func<T, bool> holds)
        where T : notnull => new([x], LambdaRelation.Of(x, holds));

    /// <summary>A condition on two variables.</summary>
    public static Rule Where<T1, T2>(Variable<T1> x, Variable<T2> y, Func<T1, T2, bool> holds)
        where T1 : notnull
        where T2 : notnull => new([x, y], LambdaRelation.Of(x, y, holds));

    /// <summary>A condition on three variables.</summary>
    public static Rule Where<T1, T2, T3>(Variable<T1> x, Variable<T2> y, Variable<T3> z, Func<T1, T2, T3, bool> holds)
        where T1 : notnull
        where T2 : notnull
        where T3 : notnull => new([x, y, z], LambdaRelation.Of(x, y, z, holds));

    /// <summary>A condition on any number of variables, whose values arrive in the same order.</summary>
    public static Rule Where<T>(IEnumerable<Variable<T>> variables, Func<ReadOnlySpan<T>, bool> holds)
        where T : notnull
    {
        Variable<T>[] scope = Scopes.Of(variables);
        return new Rule(scope, LambdaRelation.Of(scope, holds));
    }

    /// <summary>The variables take one of the listed tuples. A tuple with a value outside a domain never matches.</summary>
    /// <exception cref="ArgumentException">There is no variable, or a tuple's length is not the number of variables.</exception>
    public static Rule OneOf<T>(IEnumerable<Variable<T>> variables, IEnumerable<T[]> tuples)
        where T : notnull => Table(Scopes.OfTable(variables), tuples, listedCost: 0);

    /// <summary>The variables take none of the listed tuples. A tuple with a value outside a domain never matches.</summary>
    /// <exception cref="ArgumentException">There is no variable, or a tuple's length is not the number of variables.</exception>
    public static Rule NoneOf<T>(IEnumerable<Variable<T>> variables, IEnumerable<T[]> tuples)
        where T : notnull => Table(Scopes.OfTable(variables), tuples, listedCost: 1);

    /// <summary>No two of the variables take the same value. As a preference it costs its weight once, however many clash.</summary>
    /// <remarks>With no variable it always holds.</remarks>
    public static Rule AllDifferent<T>(params IEnumerable<Variable<T>> variables)
        where T : notnull => new(Scopes.Of(variables), new AllDifferentRelation(ClashMeasure.Once));

    /// <summary>A weighted sum lies between two bounds, both included.</summary>
    /// <param name="variables">The variables to add up. With none the sum is 0.</param>
    /// <param name="coefficients">One factor for each variable; by default all are 1.</param>
    /// <param name="min">The least sum allowed; by default there is none.</param>
    /// <param name="max">The greatest sum allowed; by default there is none.</param>
    /// <exception cref="ArgumentException">The counts differ, or the bounds are crossed.</exception>
    public static Rule Sum(
        IEnumerable<Variable<int>> variables, IEnumerable<long>? coefficients = null, long min = long.MinValue, long max = long.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        Variable<int>[] scope = Scopes.Of(variables);
        long[] factors = [.. coefficients ?? Enumerable.Repeat(1L, scope.Length)];
        return factors.Length == scope.Length
            ? new Rule(scope, new LinearRelation(factors, min, max))
            : throw new ArgumentException($"The sum has {scope.Length} variables but {factors.Length} coefficients.", nameof(coefficients));
    }

    /// <summary>The number of variables whose value is counted lies between two bounds, both included.</summary>
    /// <param name="variables">The variables to count among. With none the number is 0.</param>
    /// <param name="isCounted">Which values count.</param>
    /// <param name="min">The least number allowed; the default is 0.</param>
    /// <param name="max">The greatest number allowed; by default there is none.</param>
    /// <exception cref="ArgumentException">The bounds are crossed.</exception>
    public static Rule Count<T>(IEnumerable<Variable<T>> variables, Func<T, bool> isCounted, int min = 0, int max = int.MaxValue)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(isCounted);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        Variable<T>[] scope = Scopes.Of(variables);
        long[] ones = [.. Enumerable.Repeat(1L, scope.Length)];
        return new Rule(scope, new LinearRelation(ones, min, max) { IsCounted = code => isCounted(scope[0].Codes.Decode(code)) });
    }

    private static Rule Table<T>(Variable<T>[] scope, IEnumerable<T[]> tuples, long listedCost)
        where T : notnull => new(scope, new TableRelation(scope.Length, Scopes.Encode(scope, tuples), listedCost, 1 - listedCost));
}
