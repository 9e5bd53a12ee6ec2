using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads the structure of XCSP3: its sections, blocks, groups, slides and objective.</summary>
internal sealed class Xcsp3Reader
{
    /// <summary>A constraint takes about as much memory as this many items of a list.</summary>
    private const int ItemsPerConstraint = 8;

    private readonly ModelDraft _draft;
    private readonly InputReader _input;
    private readonly XmlCursor _xml;
    private readonly Xcsp3Aliases _aliases;
    private readonly Xcsp3Variables _variables;
    private readonly Xcsp3Lists _lists;
    private readonly Xcsp3Tables _tables;
    private readonly Xcsp3Rules _rules = new();
    private readonly RuleFactory _factory;
    private bool _optimizes;
    private bool _hasObjective;

    public Xcsp3Reader(ModelDraft draft, XmlCursor xml)
    {
        _draft = draft;
        _input = draft.Input;
        _xml = xml;
        _aliases = new Xcsp3Aliases(draft);
        _variables = new Xcsp3Variables(draft);
        _lists = new Xcsp3Lists(draft, _variables);
        _tables = new Xcsp3Tables(draft, xml, _variables);
        _factory = new RuleFactory(draft, _variables.DomainOf);
    }

    public void Read(Element root)
    {
        _optimizes = root["type"]?.ToUpperInvariant() switch
        {
            null or "CSP" => false,
            "COP" => true,
            _ => throw _input.Unsupported($"the instance type {InputReader.Quote(root["type"])}"),
        };
        _draft.IsSatisfaction = !_optimizes;
        while (_xml.NextChild(root) is Element section)
        {
            ReadSection(section);
        }

        if (_draft.VariableCount == 0)
        {
            throw _input.Malformed("the instance has no variables");
        }

        if (_optimizes != _hasObjective)
        {
            throw _input.Malformed("an instance has an objective if and only if its type is COP");
        }
    }

    private void ReadSection(Element section)
    {
        switch (section.Name)
        {
            case "variables":
                while (_xml.NextChild(section) is Element declaration)
                {
                    _variables.Declare(_aliases.Resolve(_xml.ReadContent(declaration)));
                }

                break;
            case "constraints":
                ReadBlock(section);
                break;
            case "objectives":
                while (_xml.NextChild(section) is Element objective)
                {
                    ReadObjective(_aliases.Resolve(_xml.ReadContent(objective)));
                }

                break;
            case "annotations":
                _xml.ReadContent(section);
                break;
            default:
                throw _input.Unsupported(section.Tag);
        }
    }

    private void ReadBlock(Element block)
    {
        Xcsp3Syntax.CheckTag(block, _input);
        while (_xml.NextChild(block) is Element child)
        {
            switch (child.Name)
            {
                case "block":
                    ReadBlock(child);
                    break;
                case "group":
                    ReadGroup(child);
                    break;
                case "slide":
                    ReadSlide(ReadTree(child));
                    break;
                default:
                    Add(ReadTree(child), child.Label("id", _input));
                    break;
            }
        }
    }

    private Element ReadTree(Element element)
    {
        Xcsp3Syntax.CheckTag(element, _input);
        Xcsp3Syntax.CheckChildren(_aliases.Resolve(_xml.ReadContent(element, _tables.TryRead)), _input);
        return element;
    }

    private void ReadGroup(Element group)
    {
        Xcsp3Syntax.CheckTag(group, _input);
        Xcsp3Template template = new(ReadTree(_xml.NextChild(group) ?? throw _input.Malformed("<group> is empty")), _input);
        string? id = group.Label("id", _input);
        for (int index = 0; _xml.NextChild(group) is Element args; index++)
        {
            if (args.Name != "args")
            {
                throw _input.Malformed($"expected <args>, but found {args.Tag}");
            }

            _lists.ReadArguments(ReadTree(args), template);
            AddInstance(template, id, index);
        }
    }

    /// <summary>
    /// Each list has a window of <c>collect</c> items that moves by <c>offset</c> and wraps around.
    /// The slide ends where the first list does: with its last whole window, or its last item if the slide is circular.
    /// </summary>
    private void ReadSlide(Element slide)
    {
        if (slide.Children.Count < 2 || slide.Children.FindIndex(child => child.Name != "list") != slide.Children.Count - 1)
        {
            throw _input.Malformed("<slide> needs one or more lists and then one constraint");
        }

        Xcsp3Template template = new(slide.Children[^1], _input);
        int usualWidth = slide.Children.Count == 2 ? Math.Max(1, template.Numbered) : 1;
        SlideList[] lists = [.. slide.Children[..^1].Select(list => ReadSlideList(list, usualWidth))];
        bool isCircular = _lists.Flag(slide, "circular", usual: false);
        int count = lists[0].Windows(isCircular);
        if (count > 0 && Array.Exists(lists, list => list.Items.Length == 0))
        {
            throw _input.Malformed("<slide> has an empty list");
        }

        if (!isCircular && Array.Exists(lists, list => list.Windows(isCircular) < count))
        {
            _input.Warn("a later list of <slide> ends before the first one does, and starts over");
        }

        string? id = slide.Label("id", _input);
        for (int index = 0; index < count; index++)
        {
            _draft.CountImplied(ItemsPerConstraint + lists.Sum(list => (long)list.Width));
            template.Bind([.. lists.SelectMany(list => list.Window(index))], gap: null);
            AddInstance(template, id, index);
        }
    }

    private SlideList ReadSlideList(Element list, int usualWidth)
    {
        (Expression[] items, ListGap? gap) = _lists.ItemsAndGap(list);
        if (gap?.Position < items.Length)
        {
            _input.Warn($"<slide> passes over the cells of {InputReader.Quote(gap.Reference)} that have no domain");
        }

        return new SlideList(items, _lists.Number(list, "collect", usualWidth, 1), _lists.Number(list, "offset", 1, 1));
    }

    private void AddInstance(Xcsp3Template template, string? id, int index)
    {
        _draft.DiscountShared(template.SharedConstants);
        _lists.Template = template;
        Add(template.Constraint, id is null ? null : $"{id}[{index}]");
        _lists.Template = null;
    }

    private void Add(Element constraint, string? name)
    {
        long weight = _optimizes ? Relation.Forbidden : 1;
        if (constraint.Name != "extension")
        {
            _factory.Add(_rules.RuleOf(PartsOf(constraint)), weight, name, isSum: constraint.Name == "sum");
            return;
        }

        Expression[] items = _lists.Items(constraint.Child("list", _input));
        TableRelation table = _tables.RelationOf(constraint, items);
        if (Array.TrueForAll(items, item => item.IsVariable))
        {
            _draft.Add(new Term(Array.ConvertAll(items, item => (int)item.Value), table, weight) { Name = name });
        }
        else
        {
            _factory.Add(Globals.Holds(table, items), weight, name);
        }
    }

    private Xcsp3Constraint PartsOf(Element element) => new(element, _draft, _lists, _variables.DomainOf);

    private void ReadObjective(Element objective)
    {
        if (_hasObjective || objective.Name is not ("minimize" or "maximize"))
        {
            throw _input.Unsupported(_hasObjective ? "more than one objective" : objective.Tag);
        }

        Xcsp3Syntax.CheckTag(objective, _input);
        Xcsp3Syntax.CheckChildren(objective, _input);
        Expression value = Xcsp3Objective.ValueOf(PartsOf(objective));
        _factory.Check(value);
        _hasObjective = true;
        _draft.Model.Maximizes = objective.Name == "maximize";
        ObjectiveFactory factory = new(_draft, _variables.DomainOf, objective.Label("id", _input) ?? "objective");
        factory.Minimize(_draft.Model.Maximizes ? Expression.Of(Operator.Neg, value) : value);
    }

    private sealed record SlideList(Expression[] Items, int Width, int Step)
    {
        public int Windows(bool isCircular)
        {
            int lastStart = Items.Length - (isCircular ? 1 : Width);
            return lastStart < 0 ? 0 : (lastStart / Step) + 1;
        }

        public IEnumerable<Expression> Window(int index) =>
            Enumerable.Range(0, Width).Select(at => Items[(((long)index * Step) + at) % Items.Length]);
    }
}
