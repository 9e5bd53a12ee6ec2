using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A constraint or objective being read: its parts as expressions, checked for what all constraints ask of them.</summary>
internal sealed class Xcsp3Constraint(Element element, ModelDraft draft, Xcsp3Lists lists, Func<int, Domain> domainOf)
{
    /// <summary>Until a rule has become a formula, its nodes exist twice.</summary>
    private const int BytesPerNodeInMaking = 80;

    public Element Element => element;

    public ModelDraft Draft => draft;

    public InputReader Input => draft.Input;

    public Xcsp3Lists Lists => lists;

    /// <summary>Its list, which in the short form is its own text.</summary>
    public Element List => element.Child("list") ?? element;

    public Element Part(string name) => element.Child(name, Input);

    public Element? Find(string name) => element.Child(name);

    public List<Element> FindAll(string name) => element.Children.FindAll(child => child.Name == name);

    /// <summary>The one part that it has of several that exclude each other.</summary>
    public Element Either(params string[] names)
    {
        Element[] found = [.. names.Select(Find).OfType<Element>()];
        return found is [Element only]
            ? only
            : throw Input.Malformed($"{element.Tag} needs exactly one of {string.Join(", ", names.Select(name => $"<{name}>"))}");
    }

    public Expression[] Items() => Items(List);

    public Expression[] Items(Element part) => NotEmpty(lists.Items(part));

    /// <summary>A list whose positions are numbered, from <see cref="StartIndex"/>.</summary>
    public Expression[] PlacedItems(Element part) => NotEmpty(lists.PlacedItems(part));

    public int StartIndex(Element part) => lists.Number(part, "startIndex", 0);

    /// <summary>A list with an item for each item of another.</summary>
    public Expression[] Matching(string name, int count) => Counted(lists.Items(Part(name)), name, count);

    public T[] Counted<T>(T[] items, string name, int count) =>
        items.Length == count ? items : throw Input.Malformed($"<{name}> needs {count} items, but has {items.Length}");

    /// <summary>The items of a sum or an objective, each times its coefficient if there are any.</summary>
    public Expression[] WeightedItems() => Find("coeffs") is null ? Items() : Zip(Operator.Mul, Items(), "coeffs");

    public Expression[] Zip(Operator op, Expression[] items, string partners) =>
        [.. items.Zip(Matching(partners, items.Length), (item, other) => Expression.Of(op, item, other))];

    /// <summary>The values of a part that may be left out.</summary>
    public long[] Values(string name) => Find(name) is Element part ? ValuesOf(lists.Items(part), part) : [];

    public long[] ValuesOf(Expression[] items, Element part)
    {
        draft.CountImplied(items.Length);
        return Array.ConvertAll(items, item => item.IsConstant ? item.Value : throw Input.Malformed($"{part.Tag} takes only values"));
    }

    public Xcsp3Condition Condition() => lists.Condition(Part("condition").Text);

    public Bounds BoundsOf(Expression item) => Bounds.Of(item, domainOf);

    /// <summary>In rising order, every value that one of the items may take.</summary>
    public long[] PossibleValues(Expression[] items)
    {
        HashSet<long> values = [];
        foreach (Domain domain in items.Select(DomainOf).Distinct())
        {
            draft.CountImplied(2L * domain.Size);
            values.UnionWith(Enumerable.Range(0, domain.Size).Select(index => (long)domain[index]));
        }

        return [.. values.Order()];
    }

    /// <summary>A part for each of some things, each with a few nodes for every item of a list. Too many are refused in advance.</summary>
    public List<Expression> Each<T>(T[] things, long nodesPerPart, Func<T, int, Expression> partFor)
    {
        double nodes = (double)things.Length * nodesPerPart;
        draft.ExpectImplied(nodes);
        draft.Footprint.Borrow(ReadPart.Lists, nodes * BytesPerNodeInMaking);
        List<Expression> parts = [];
        foreach (T thing in things)
        {
            Input.CancellationToken.ThrowIfCancellationRequested();
            parts.Add(partFor(thing, parts.Count));
        }

        return parts;
    }

    private Domain DomainOf(Expression item)
    {
        if (item.IsVariable)
        {
            return domainOf((int)item.Value);
        }

        Bounds bounds = BoundsOf(item);
        return bounds.Size < 1 << 29
            ? Domain.Range((int)bounds.Low, (int)(bounds.High - bounds.Low) + 1)
            : throw Input.OverLimit($"an item of {element.Tag} can take too many values");
    }

    private Expression[] NotEmpty(Expression[] items) =>
        items.Length > 0 ? items : throw Input.Malformed($"{element.Tag} has an empty list");
}
