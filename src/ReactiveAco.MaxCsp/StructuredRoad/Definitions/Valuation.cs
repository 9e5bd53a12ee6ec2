using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>Works out every node of a graph from scratch.</summary>
internal sealed class Valuation(DefinitionSet definitions)
{
    private readonly long[] _values = new long[definitions.Order.Count];
    private readonly long[] _inputs = new long[definitions.Order.Max(node => node.Inputs.Length)];

    public long this[Node node] => _values[node.Id];

    /// <summary>From the values of all variables.</summary>
    public void Evaluate(Span<long> variables) => Run(variables, appliesDefinitions: false);

    /// <summary>From the values of the decisions. It writes those of the defined variables, each moved into its domain.</summary>
    public void Complete(Span<long> variables) => Run(variables, appliesDefinitions: true);

    private void Run(Span<long> variables, bool appliesDefinitions)
    {
        foreach (Node node in definitions.Order)
        {
            if (node.IsVariable)
            {
                if (appliesDefinitions && definitions[node] is { } value)
                {
                    variables[node.Index] = definitions.RangeOf(node).Snap(_values[value.Id]);
                }

                _values[node.Id] = variables[node.Index];
                continue;
            }

            Node[] inputs = node.Inputs;
            for (int at = 0; at < inputs.Length; at++)
            {
                _inputs[at] = _values[inputs[at].Id];
            }

            _values[node.Id] = node.Evaluate(_inputs.AsSpan(0, inputs.Length));
        }
    }
}
