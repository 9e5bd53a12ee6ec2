using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>An XML element: its start tag, and its content once that has been read.</summary>
internal sealed class Element(string name, long line, bool isEmpty, Dictionary<string, string> attributes)
{
    public string Name => name;

    public long Line => line;

    public bool IsEmpty => isEmpty;

    public Dictionary<string, string> Attributes => attributes;

    /// <summary>Its own text, without that of its children.</summary>
    public string Text { get; set; } = "";

    public List<Element> Children { get; } = [];

    /// <summary>The tuples that were parsed in place of its text, if it is a table.</summary>
    public TupleList? Tuples { get; set; }

    public string Tag => $"<{InputReader.Quote(name)[1..^1]}>";

    public string? this[string attribute] => attributes.GetValueOrDefault(attribute);

    /// <summary>An attribute that only names something in results, made printable.</summary>
    public string? Label(string attribute, InputReader input) => this[attribute] is string text ? XcspValues.Shown(text, input) : null;

    /// <summary>Warns of a count that is out of date. Well-formed XML cannot have been cut short, so the content is what counts.</summary>
    public void CheckCount(string? attribute, long found, InputReader input)
    {
        if (attribute is not null && this[attribute] is string text && !(XcspValues.TryParse(text, out long stated) && stated == found))
        {
            input.Warn($"{attribute} of {Tag} is {InputReader.Quote(text)}, but there are {found}; those are read", line);
        }
    }

    public Element? Child(string childName) => Children.Find(child => child.Name == childName);

    public Element Child(string childName, InputReader input) => Child(childName) ?? throw input.Malformed($"{Tag} has no <{childName}>");

    public string Attribute(string attribute, InputReader input) =>
        this[attribute] ?? throw input.Malformed($"{Tag} has no '{attribute}' attribute");
}
