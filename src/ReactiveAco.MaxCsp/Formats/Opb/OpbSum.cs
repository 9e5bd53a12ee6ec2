using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A variable, and the value that makes the literal true.</summary>
internal readonly record struct OpbLiteral(int Variable, int Value);

/// <summary>A sum of products of literals, each with a coefficient. A product of no literals is a constant.</summary>
internal sealed class OpbSum
{
    private readonly List<OpbLiteral> _literals = [];
    private readonly List<(long Coefficient, int End)> _products = [];

    public int Count => _products.Count;

    public int LiteralCount => _literals.Count;

    public bool IsLinear { get; private set; } = true;

    /// <summary>The sum of the coefficients' sizes.</summary>
    public Int128 Size { get; private set; }

    public long CoefficientOf(int product) => _products[product].Coefficient;

    public ReadOnlySpan<OpbLiteral> LiteralsOf(int product) =>
        CollectionsMarshal.AsSpan(_literals)[(product == 0 ? 0 : _products[product - 1].End).._products[product].End];

    public void AddLiteral(OpbLiteral literal) => _literals.Add(literal);

    /// <summary>Makes a product of the literals that were added since the last one.</summary>
    public void EndProduct(long coefficient)
    {
        _products.Add((coefficient, _literals.Count));
        IsLinear &= LiteralsOf(Count - 1).Length <= 1;
        Size += Math.Abs(coefficient);
    }

    public void Clear()
    {
        _literals.Clear();
        _products.Clear();
        IsLinear = true;
        Size = 0;
    }
}
