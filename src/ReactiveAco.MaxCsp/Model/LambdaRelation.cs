using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>
/// A relation given by a user's lambda over typed values, which answers with a bool (holds) or a long (cost).
/// Two that wrap the same lambda are equal, so a rule added in a loop is tabulated once.
/// </summary>
internal sealed class LambdaRelation : Relation
{
    private readonly Delegate _lambda;
    private readonly Type _shape;
    private readonly Func<ReadOnlySpan<int>, long> _cost;

    private LambdaRelation(Delegate lambda, Type answer, Func<ReadOnlySpan<int>, long> cost)
    {
        ArgumentNullException.ThrowIfNull(lambda);

        _lambda = lambda;

        // The adapter's closure type tells apart one lambda used on values of different types.
        _shape = cost.Target!.GetType();
        _cost = cost;
        IsRule = answer == typeof(bool);
    }

    public override bool IsRule { get; }

    public static LambdaRelation Of<T, TAnswer>(Variable<T> x, Func<T, TAnswer> lambda)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(x);
        return new(lambda, typeof(TAnswer), codes => ToCost(lambda(x.Codes.Decode(codes[0]))));
    }

    public static LambdaRelation Of<T1, T2, TAnswer>(Variable<T1> x, Variable<T2> y, Func<T1, T2, TAnswer> lambda)
        where T1 : notnull
        where T2 : notnull
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        return new(lambda, typeof(TAnswer), codes => ToCost(lambda(x.Codes.Decode(codes[0]), y.Codes.Decode(codes[1]))));
    }

    public static LambdaRelation Of<T1, T2, T3, TAnswer>(Variable<T1> x, Variable<T2> y, Variable<T3> z, Func<T1, T2, T3, TAnswer> lambda)
        where T1 : notnull
        where T2 : notnull
        where T3 : notnull
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        ArgumentNullException.ThrowIfNull(z);
        long CostOf(ReadOnlySpan<int> codes) =>
            ToCost(lambda(x.Codes.Decode(codes[0]), y.Codes.Decode(codes[1]), z.Codes.Decode(codes[2])));

        return new(lambda, typeof(TAnswer), CostOf);
    }

    public static LambdaRelation Of<T, TAnswer>(Variable<T>[] scope, Func<ReadOnlySpan<T>, TAnswer> lambda)
        where T : notnull => new(lambda, typeof(TAnswer), codes =>
        {
            using SpanOwner<T> owner = SpanOwner<T>.Allocate(codes.Length);
            Span<T> values = owner.Span;
            for (int position = 0; position < codes.Length; position++)
            {
                values[position] = scope[position].Codes.Decode(codes[position]);
            }

            return ToCost(lambda(values));
        });

    public override long Cost(ReadOnlySpan<int> codes) => _cost(codes);

    public override bool Equals(object? obj) => obj is LambdaRelation other && _shape == other._shape && _lambda.Equals(other._lambda);

    public override int GetHashCode() => _lambda.GetHashCode();

    private static long ToCost<TAnswer>(TAnswer answer)
    {
        if (typeof(TAnswer) == typeof(bool))
        {
            return (bool)(object)answer! ? 0 : 1;
        }

        return (long)(object)answer!;
    }
}
