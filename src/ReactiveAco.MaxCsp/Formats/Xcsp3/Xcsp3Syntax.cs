using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The XCSP3 elements and attributes that are understood. Any other could change the meaning, so it is refused.</summary>
internal static class Xcsp3Syntax
{
    private static readonly string[] Ranks = ["rank=any", "rank=first", "rank=last"];

    public static Element Constraint(Element element, InputReader input) =>
        ConstraintShape(element.Name) is null ? throw input.Unsupported($"{element.Tag} as a template") : element;

    public static void CheckTag(Element element, InputReader input, Element? parent = null)
    {
        string[] known = ShapeOf(element.Name, parent?.Name)?.Attributes ?? throw input.Unsupported(element.Tag);
        foreach ((string attribute, string value) in element.Attributes)
        {
            if (attribute is not ("id" or "class" or "note") && !known.Contains(attribute) && !known.Contains($"{attribute}={value}"))
            {
                throw input.Unsupported($"the attribute {InputReader.Quote($"{attribute}={value}")} of {element.Tag}");
            }
        }
    }

    public static void CheckChildren(Element element, InputReader input, Element? parent = null)
    {
        string[] known = ShapeOf(element.Name, parent?.Name)!.Value.Children;
        HashSet<string> seen = [];
        foreach (Element child in element.Children)
        {
            input.Line = child.Line;
            bool isKnown = known.Contains(child.Name) || (element.Name == "slide" && ConstraintShape(child.Name) is not null);
            if (!isKnown)
            {
                throw input.Unsupported($"{child.Tag} inside {element.Tag}");
            }

            bool isFirst = seen.Add(child.Name);
            if (!isFirst && !MayRepeat(element.Name, child.Name))
            {
                throw input.Unsupported($"a second {child.Tag} inside {element.Tag}");
            }

            CheckTag(child, input, element);
            CheckChildren(child, input, element);
        }

        input.Line = element.Line;
        bool textIsList = element is { Name: "allDifferent" or "allEqual", Children: [{ Name: "except" }] };
        if (element.Children.Count > 0 && element.Text.Length > 0 && !textIsList)
        {
            throw input.Malformed($"{element.Tag} holds the stray text {InputReader.Quote(element.Text)}");
        }
    }

    private static bool MayRepeat(string parent, string child) =>
        (parent, child) is ("allDifferent" or "slide" or "lex" or "channel", "list") or ("array", "domain") or ("knapsack", "condition");

    private static (string[] Attributes, string[] Children)? ShapeOf(string name, string? parent) => name switch
    {
        _ when parent is not null && ConstraintShape(name) is null => (AttributesOfPart(name, parent), []),
        "var" => (["as", "type=integer", "type=symbolic"], []),
        "array" => (["as", "size", "type=integer", "type=symbolic", "startIndex=0"], ["domain"]),
        "slide" => (["circular"], ["list"]),
        "minimize" or "maximize" => (["type"], ["list", "coeffs", "except"]),
        "constraints" or "block" or "group" or "args" => ([], []),
        _ => ConstraintShape(name),
    };

    private static (string[] Attributes, string[] Children)? ConstraintShape(string name) => name switch
    {
        "extension" => ([], ["list", "supports", "conflicts"]),
        "intension" => ([], ["function"]),
        "clause" => ([], ["list"]),
        "instantiation" or "precedence" => ([], ["list", "values"]),
        "regular" => ([], ["list", "transitions", "start", "final"]),
        "mdd" => ([], ["list", "transitions"]),
        "stretch" => ([], ["list", "values", "widths", "patterns"]),
        "allDifferent" => ([], ["list", "matrix", "except"]),
        "allEqual" => ([], ["list", "except"]),
        "ordered" => (["case"], ["list", "lengths", "operator"]),
        "lex" => (["case"], ["list", "matrix", "operator"]),
        "sum" => ([], ["list", "coeffs", "condition"]),
        "count" => ([], ["list", "values", "condition"]),
        "nValues" => ([], ["list", "except", "condition"]),
        "cardinality" => ([], ["list", "values", "occurs"]),
        "minimum" or "maximum" => ([], ["list", "index", "condition"]),
        "minimumArg" or "maximumArg" => (Ranks, ["list", "condition"]),
        "element" => ([], ["list", "matrix", "index", "value", "condition"]),
        "channel" => ([], ["list", "value"]),
        "circuit" => (["startIndex"], ["list", "size"]),
        "noOverlap" => (["zeroIgnored"], ["origins", "lengths"]),
        "cumulative" => ([], ["origins", "lengths", "ends", "heights", "condition"]),
        "binPacking" => ([], ["list", "sizes", "condition", "conditions", "limits", "loads"]),
        "knapsack" => ([], ["list", "weights", "profits", "limit", "condition"]),
        _ => null,
    };

    private static string[] AttributesOfPart(string name, string parent) => (parent, name) switch
    {
        (_, "domain") => ["for"],
        ("minimumArg" or "maximumArg" or "binPacking", "list") => ["startIndex=0"],
        (_, "list") => ["startIndex", "offset", "collect"],
        (_, "conditions") => ["startIndex"],
        (_, "matrix") => ["startRowIndex", "startColIndex"],
        (_, "index") => Ranks,
        ("cardinality", "values") => ["closed"],
        ("precedence", "values") => ["covered"],
        _ => [],
    };
}
