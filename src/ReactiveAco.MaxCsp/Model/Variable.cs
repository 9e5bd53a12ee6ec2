using System.Globalization;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

/// <summary>A variable of a <see cref="CspModel"/>, whatever the type of its values.</summary>
public abstract class Variable
{
    private protected Variable(CspModel model, int index, string name, Domain domain)
    {
        Model = model;
        Index = index;
        Name = name;
        Domain = domain;
    }

    /// <summary>The name given at its declaration.</summary>
    public string Name { get; }

    /// <summary>Its position in <see cref="CspModel.Variables"/>.</summary>
    public int Index { get; }

    /// <summary>The number of values that it can take.</summary>
    public int ValueCount => Domain.Size;

    internal CspModel Model { get; }

    internal Domain Domain { get; }

    /// <summary>The value at a position of the domain, in declaration order.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position is not below <see cref="ValueCount"/>.</exception>
    public object ValueAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, ValueCount);
        return Box(Domain[index]);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal string TextAt(int index) => Model.Source?.ValueNamesOf(Index) is { Count: > 0 } names
        ? names[index]
        : Convert.ToString(ValueAt(index), CultureInfo.InvariantCulture) ?? "";

    /// <summary>The position of a value in the domain, or -1.</summary>
    internal int IndexOf(object value) => CodeOf(value) is int code ? Domain.IndexOf(code) : -1;

    /// <summary>The code of a value, even one outside the domain; null if the model does not know it.</summary>
    internal abstract int? CodeOf(object value);

    internal abstract object Box(int code);
}

/// <summary>A variable whose values are of type <typeparamref name="T"/>.</summary>
/// <typeparam name="T">The type of the values, compared by its default equality.</typeparam>
public sealed class Variable<T> : Variable
    where T : notnull
{
    internal Variable(CspModel model, int index, string name, Domain domain, ValueCodes<T> codes)
        : base(model, index, name, domain) => Codes = codes;

    internal ValueCodes<T> Codes { get; }

    internal IEnumerable<T> AllValues => Enumerable.Range(0, Domain.Size).Select(index => Codes.Decode(Domain[index]));

    internal override int? CodeOf(object value) => value is T typed && Codes.TryEncode(typed, out int code) ? code : null;

    internal override object Box(int code) => Codes.Decode(code);
}
