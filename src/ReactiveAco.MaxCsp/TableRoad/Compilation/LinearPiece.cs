using System.Numerics;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>A large linear constraint, which guides the search by how far the sum is from its bounds.</summary>
internal sealed class LinearPiece : Piece
{
    private const long Reach = 1L << 60;
    private const int LinearSteps = 16;

    private readonly long _step;
    private readonly bool _isNegated;

    private LinearPiece(TermView view, LinearRelation relation, long[][] addends, long constant)
        : base(view.Scope, CostRange.Of([0, 1]), view.Term.Weight, isExact: false)
    {
        Addends = addends;
        Min = (long)Int128.Clamp(relation.Min, -2 * Reach, 2 * Reach) - constant;
        Max = (long)Int128.Clamp(relation.Max, -2 * Reach, 2 * Reach) - constant;
        _isNegated = relation.IsNegated;
        Least = Array.ConvertAll(addends, values => values.Min());
        Greatest = Array.ConvertAll(addends, values => values.Max());
        long[] swings = [.. Greatest.Zip(Least, (greatest, least) => greatest - least)];
        Swing = swings.Max();
        _step = swings.Select((swing, slot) => swing / (addends[slot].Length - 1)).Where(step => step > 0).DefaultIfEmpty(1).Min();
        MostViolations = Math.Max(1, Math.Max(Violation(Least.Sum(), Least.Sum()), Violation(Greatest.Sum(), Greatest.Sum())));
    }

    /// <summary>What each value of each variable adds to the sum.</summary>
    public long[][] Addends { get; }

    public long[] Least { get; }

    public long[] Greatest { get; }

    /// <summary>The most that one variable can change the sum.</summary>
    public long Swing { get; }

    public long Min { get; }

    public long Max { get; }

    public override long MostViolations { get; }

    /// <summary>Null if the sums might not fit in 64 bits.</summary>
    public static LinearPiece? TryCreate(TermView view, LinearRelation relation, CancellationToken cancellationToken)
    {
        long[][] addends = Array.ConvertAll(view.Sizes, size => new long[size]);
        long constant = 0;
        double reach = 0;
        for (int position = 0; position < view.Columns.Length; position++)
        {
            Column column = view.Columns[position];
            long coefficient = relation.Coefficients[position];
            int slot = view.Slots[position];
            reach += Math.Abs((double)coefficient) * Math.Max(Math.Abs((double)column.Domain.Min), Math.Abs((double)column.Domain.Max));
            constant += slot < 0 ? coefficient * relation.AmountOf(column.CodeAt(0)) : 0;
            for (int value = 0; slot >= 0 && value < column.Size; value++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                addends[slot][value] += coefficient * relation.AmountOf(column.CodeAt(value));
            }
        }

        return reach < Reach ? new LinearPiece(view, relation, addends, constant) : null;
    }

    /// <summary>
    /// 0 if a sum from low to high can satisfy it; otherwise the distance, which grows only logarithmically once it is large.
    /// </summary>
    public long Violation(long low, long high)
    {
        if (_isNegated)
        {
            return low >= Min && high <= Max ? 1 : 0;
        }

        long distance = Math.Max(low - Max, Min - high);
        if (distance <= 0)
        {
            return 0;
        }

        long steps = _step == 1 ? distance : ((distance - 1) / _step) + 1;
        int halvings = Math.Max(0, BitOperations.Log2((ulong)steps) - BitOperations.Log2(LinearSteps));
        return (steps >> halvings) + (halvings * LinearSteps);
    }

    /// <summary>Whether every sum from low to high satisfies it.</summary>
    public bool HoldsThroughout(long low, long high) => _isNegated ? high < Min || low > Max : low >= Min && high <= Max;
}
