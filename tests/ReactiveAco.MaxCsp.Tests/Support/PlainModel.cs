using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>A model together with a second statement of its costs that shares no code with the library.</summary>
internal sealed class PlainModel
{
    private readonly List<(int[] Scope, Func<int[], long> Cost)> _terms = [];

    public CspModel Model { get; } = new();

    public List<Variable<int>> Variables { get; } = [];

    public List<int[]> Domains { get; } = [];

    public int AddVariable(int[] values)
    {
        Variables.Add(Model.AddVariable($"x{Variables.Count}", values));
        Domains.Add(values);
        return Variables.Count - 1;
    }

    public Variable<int>[] VariablesOf(int[] scope) => Array.ConvertAll(scope, x => Variables[x]);

    public void Add(int[] scope, Rule rule, long weight, Func<int[], bool> holds)
    {
        if (weight == CspModel.Forbidden)
        {
            Model.Require(rule);
        }
        else
        {
            Model.Prefer(rule, weight);
        }

        _terms.Add((scope, values => holds(values) ? 0 : weight));
    }

    public void Add(int[] scope, CostFunction function, Func<int[], long> cost)
    {
        Model.Minimize(function);
        _terms.Add((scope, cost));
    }

    /// <summary>Adds a term that only a file can state.</summary>
    public void Add(Term term, Func<int[], long> cost)
    {
        Model.Add(term);
        _terms.Add((term.Scope, cost));
    }

    /// <summary>The sum of the costs, or null if a hard constraint is broken.</summary>
    public long? CostOf(IReadOnlyList<int> values)
    {
        Int128 sum = 0;
        foreach ((int[] scope, Func<int[], long> costOf) in _terms)
        {
            long cost = costOf(Array.ConvertAll(scope, x => values[x]));
            if (cost == CspModel.Forbidden)
            {
                return null;
            }

            sum += cost;
        }

        return checked((long)sum);
    }

    /// <summary>The least cost of all assignments, or null if none is feasible.</summary>
    public long? BruteForceOptimum() => Domains
        .Aggregate<int[], IEnumerable<int[]>>(
            [[]], (heads, domain) => heads.SelectMany(head => domain.Select(value => (int[])[.. head, value])))
        .Min(CostOf);
}
