using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Gives a part with <c>as="d"</c>, such as a domain or a table, the content of the earlier part with <c>id="d"</c>.</summary>
internal sealed class Xcsp3Aliases(ModelDraft draft)
{
    private readonly Dictionary<(string Name, string Id), Element> _parts = [];

    public Element Resolve(Element parent)
    {
        foreach (Element part in parent.Children)
        {
            if (part.Attributes.Remove("as", out string? id))
            {
                Copy(id, part);
            }

            if (part["id"] is string ownId && part.Children.Count == 0)
            {
                _parts[(part.Name, ownId)] = part;
            }

            Resolve(part);
        }

        return parent;
    }

    private void Copy(string id, Element part)
    {
        InputReader input = draft.Input;
        if (!_parts.TryGetValue((part.Name, id), out Element? original))
        {
            throw input.Error(InstanceErrorKind.Malformed, $"'as' names {InputReader.Quote(id)}, which is no earlier {part.Tag}",
                part.Line);
        }

        if (part.Text.Length > 0 || part.Tuples?.Arity > 0)
        {
            throw input.Error(InstanceErrorKind.Malformed, $"{part.Tag} has both 'as' and content of its own", part.Line);
        }

        draft.CountImplied(original.Text.Length / 4);
        part.Text = original.Text;
        part.Tuples = original.Tuples;
    }
}
