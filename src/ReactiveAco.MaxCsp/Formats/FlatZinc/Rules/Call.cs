using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>A constraint as it is written. It hands out its arguments by position, and refuses one of the wrong type.</summary>
internal sealed class Call(string name, Datum[] arguments, FlatFile file, ModelDraft draft)
{
    private int _used;

    public string Name => name;

    public ModelDraft Draft => draft;

    /// <summary>The number of arguments, without a truth that has been taken off the end.</summary>
    public int Count { get; private set; } = arguments.Length;

    public Datum Argument(int at)
    {
        _used = Math.Max(_used, at + 1);
        return at >= 0 && at < Count ? arguments[at] : throw Malformed("has too few arguments");
    }

    public IntSet ValuesOf(Expression scalar) => file.ValuesOf(scalar);

    public InstanceFormatException Malformed(string fault) => draft.Input.Malformed($"the constraint {InputReader.Quote(name)} {fault}");

    /// <summary>Takes off the last argument, which tells whether the rest holds.</summary>
    public Expression TakeControl()
    {
        Expression control = Truth(Count - 1);
        Count--;
        _used = 0;
        return control;
    }

    /// <summary>Call it when all that the predicate has were asked for.</summary>
    public void RefuseUnused()
    {
        if (_used < Count)
        {
            throw Malformed("has too many arguments");
        }
    }

    public Expression Item(int at) => Argument(at) is Scalar scalar ? scalar.Value : throw Needs(at, "a variable or an integer");

    public Expression Truth(int at) => Argument(at) is Scalar scalar && IsTruth(scalar.Value) ? scalar.Value : throw Needs(at, "a Boolean");

    public long Number(int at) =>
        Argument(at) is Scalar { Value: { IsConstant: true } number } ? number.Value : throw Needs(at, "an integer");

    public IntSet Set(int at) => Argument(at) as IntSet ?? throw Needs(at, "a fixed set");

    public Expression[] Items(int at) =>
        Argument(at) is Vector vector ? vector.Items : throw Needs(at, "an array of variables or integers");

    /// <summary>An array that goes with another.</summary>
    public Expression[] Items(int at, int length) => Counted(Items(at), at, length);

    public Expression[] Truths(int at) =>
        Argument(at) is Vector vector && Array.TrueForAll(vector.Items, IsTruth) ? vector.Items : throw Needs(at, "an array of Booleans");

    public Expression[] Constants(int at) => Argument(at) is Vector vector && Array.TrueForAll(vector.Items, item => item.IsConstant)
        ? vector.Items
        : throw Needs(at, "an array of integers");

    public Expression[] Constants(int at, int length) => Counted(Constants(at), at, length);

    public long[] Numbers(int at) => Array.ConvertAll(Constants(at), item => item.Value);

    public IntSet[] Sets(int at) => Argument(at) switch
    {
        Vector { Items: [] } => [],
        Sequence sequence when Array.TrueForAll(sequence.Items, item => item is IntSet) => [.. sequence.Items.Cast<IntSet>()],
        _ => throw Needs(at, "an array of fixed sets"),
    };

    public T[] Counted<T>(T[] items, int at, double length) => items.Length == length
        ? items
        : throw Malformed(FormattableString.Invariant($"needs {length} items in argument {at + 1}, but has {items.Length}"));

    /// <summary>The members of a set, if the limits allow for so many.</summary>
    public long[] List(IntSet set)
    {
        draft.CountImplied((long)Math.Min(set.Count, long.MaxValue / 2));
        return [.. set.Members()];
    }

    private bool IsTruth(Expression scalar) => scalar.IsVariable ? IntSet.Truths.Covers(file.ValuesOf(scalar)) : scalar.Value is 0 or 1;

    private InstanceFormatException Needs(int at, string what) =>
        Malformed(FormattableString.Invariant($"needs {what} as argument {at + 1}"));
}
