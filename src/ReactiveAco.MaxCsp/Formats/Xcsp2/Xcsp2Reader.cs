using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads the sections of XCSP 1.1, 2.0 and 2.1, and of FRODO's dialect.</summary>
internal sealed class Xcsp2Reader(ModelDraft draft, XmlCursor xml)
{
    private const int BytesPerWaitingElement = 600;

    private readonly InputReader _input = draft.Input;
    private readonly Xcsp2Relations _relations = new(draft, xml);
    private readonly Dictionary<string, Domain> _domains = [];
    private readonly Dictionary<string, int> _variables = [];
    private readonly List<Domain> _variableDomains = [];
    private readonly HashSet<string> _sections = [];
    private readonly List<Element> _waiting = [];
    private Xcsp2Rules? _rules;
    private long _ruleWeight = 1;

    private Xcsp2Rules Rules => _rules ??= new Xcsp2Rules(draft, _variables, _variableDomains);

    public void Read(Element root)
    {
        // Until a weighted type, a cost bound or a soft relation shows otherwise.
        draft.IsSatisfaction = true;
        while (xml.NextChild(root) is Element section)
        {
            if (!_sections.Add(section.Name))
            {
                throw _input.Malformed($"there is a second {section.Tag}");
            }

            ReadSection(section);
        }

        if (!_sections.Contains("variables"))
        {
            throw _input.Malformed("the instance has no <variables>");
        }

        foreach (Element constraint in _waiting)
        {
            _input.Line = constraint.Line;
            Add(constraint);
        }

        draft.IsSatisfaction &= _ruleWeight != Relation.Forbidden;
    }

    private void ReadSection(Element section)
    {
        switch (section.Name)
        {
            case "presentation":
                ReadPresentation(xml.ReadContent(section));
                break;
            case "agents" or "GuiPresentation":
                xml.ReadContent(section);
                break;
            case "domains":
                ReadItems(section, "domain", "nbDomains", ReadDomain);
                break;
            case "variables":
                ReadItems(section, "variable", "nbVariables", ReadVariable);
                break;
            case "relations":
                ReadItems(section, "relation", "nbRelations", _relations.Read);
                break;
            case "predicates":
                ReadItems(section, "predicate", "nbPredicates", predicate => Rules.Declare(xml.ReadContent(predicate)));
                break;
            case "constraints":
                ReadCostBounds(section);
                ReadItems(section, "constraint", "nbConstraints", ReadConstraint);
                break;
            default:
                // FRODO writes sections such as <probabilities> even when it has nothing to put in them.
                if (xml.NextChild(section) is not null)
                {
                    _input.Line = section.Line;
                    throw _input.Unsupported(section.Tag);
                }

                break;
        }
    }

    private void ReadItems(Element section, string itemName, string countName, Action<Element> read)
    {
        long count = 0;
        for (; xml.NextChild(section) is Element item; count++)
        {
            if (item.Name != itemName)
            {
                throw _input.Unsupported($"{item.Tag} inside {section.Tag}");
            }

            read(item);
        }

        section.CheckCount(countName, count, _input);
    }

    private void ReadPresentation(Element presentation)
    {
        string type = presentation["type"]?.ToUpperInvariant() ?? "CSP";
        if (type.StartsWith("QCSP", StringComparison.Ordinal))
        {
            throw _input.Unsupported("a quantified problem (QCSP)");
        }

        draft.Model.Maximizes = presentation["maximize"]?.ToUpperInvariant() switch
        {
            null or "FALSE" or "0" => false,
            "TRUE" or "1" => true,
            _ => throw _input.Malformed("'maximize' must be true or false"),
        };
        if (type == "WCSP" || draft.Model.Maximizes)
        {
            if (_sections.Contains("relations") || _sections.Contains("constraints"))
            {
                throw _input.Malformed("<presentation> must come before the relations and constraints");
            }

            _ruleWeight = Relation.Forbidden;
        }
    }

    private void ReadDomain(Element element)
    {
        string name = xml.ReadContent(element).Attribute("name", _input);
        Domain domain = element.Children.Count == 0
            ? XcspValues.ParseDomain(element["values"] ?? element.Text, draft)
            : throw _input.Unsupported($"{element.Children[0].Tag} inside <domain>");
        element.CheckCount("nbValues", domain.Size, _input);
        if (!_domains.TryAdd(name, domain))
        {
            throw _input.Malformed($"there are two domains named {InputReader.Quote(name)}");
        }
    }

    private void ReadVariable(Element element)
    {
        string name = xml.ReadContent(element).Attribute("name", _input);
        string domainName = element.Attribute("domain", _input);
        if (element["type"] == "random")
        {
            throw _input.Unsupported("a random variable");
        }

        if (!_variables.TryAdd(name, _variables.Count))
        {
            throw _input.Malformed($"there are two variables named {InputReader.Quote(name)}");
        }

        Domain domain = _domains.GetValueOrDefault(domainName)
            ?? throw _input.Malformed($"there is no domain named {InputReader.Quote(domainName)}");
        _variableDomains.Add(domain);
        string shown = XcspValues.Shown(name, _input);
        draft.Declare(domain, 1, _ => shown);
    }

    private void ReadCostBounds(Element constraints)
    {
        if (constraints["maximalCost"] is string most)
        {
            if (draft.Model.Maximizes && !most.EndsWith("infinity", StringComparison.Ordinal))
            {
                throw _input.Unsupported("a finite maximalCost in a file that maximizes");
            }

            _ruleWeight = Relation.Forbidden;
            draft.Model.UpperBound = draft.Model.Maximizes ? Relation.Forbidden : _relations.ParseCost(most);
        }

        if (constraints["initialCost"] is string initial && _relations.ParseCost(initial) is long cost and not 0)
        {
            draft.IsSatisfaction = false;
            draft.AddConstant(cost, "initialCost");
        }
    }

    private void ReadConstraint(Element constraint)
    {
        // Some generators put the relations after the constraints.
        string reference = ReferenceOf(xml.ReadContent(constraint));
        if (_waiting.Count == 0 && (_relations.Contains(reference) || Rules.Contains(reference)))
        {
            Add(constraint);
        }
        else
        {
            _waiting.Add(constraint);
            draft.CheckConstraints(_waiting.Count);
            draft.Footprint.Keep(ReadPart.Constraints, BytesPerWaitingElement);
        }
    }

    private string ReferenceOf(Element constraint) => constraint["relation"] ?? constraint.Attribute("reference", _input);

    private int IndexOf(string name) => _variables.TryGetValue(name, out int index)
        ? index
        : throw _input.Malformed($"there is no variable named {InputReader.Quote(name)}");

    private void Add(Element constraint)
    {
        string reference = ReferenceOf(constraint);
        int[] scope = Array.ConvertAll(XcspValues.Words(constraint.Attribute("scope", _input)), IndexOf);
        if (_relations.Contains(reference))
        {
            _relations.Add(reference, scope, _ruleWeight, constraint.Label("name", _input));
        }
        else if (Rules.Contains(reference))
        {
            Rules.Add(constraint, reference, scope, _ruleWeight);
        }
        else
        {
            throw _input.Malformed($"there is no relation or predicate named {InputReader.Quote(reference)}");
        }
    }
}
