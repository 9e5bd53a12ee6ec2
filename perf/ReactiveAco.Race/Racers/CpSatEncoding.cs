using Google.OrTools.Sat;
using ReactiveAco.MaxCsp;
using Term = ReactiveAco.MaxCsp.Relations.Term;

namespace ReactiveAco.Race;

/// <summary>
/// A model as weighted clauses, the form that suits CP-SAT. Each value has a Boolean, and a two-value variable is one Boolean.
/// A constraint has a Boolean for each of its cost levels, which its tuples of that cost or more imply. Forbidden tuples are hard clauses.
/// </summary>
internal sealed class CpSatEncoding
{
    private readonly CspModel _source;
    private readonly LinearExprBuilder _objective = LinearExpr.NewBuilder();

    public CpSatEncoding(CspModel source)
    {
        _source = source;
        Takes = [.. source.Variables.Select(variable => Declare(variable.ValueCount))];
        foreach (Term term in source.Terms.Where(term => term.Scope.Length > 0))
        {
            Add(term);
        }

        Model.Minimize(_objective);
    }

    public CpModel Model { get; } = new();

    /// <summary>For each variable and value position, whether the variable takes it.</summary>
    public ILiteral[][] Takes { get; }

    private ILiteral[] Declare(int size)
    {
        if (size == 2)
        {
            BoolVar second = Model.NewBoolVar("");
            return [second.Not(), second];
        }

        ILiteral[] literals = [.. Enumerable.Range(0, size).Select(_ => Model.NewBoolVar(""))];
        Model.AddExactlyOne(literals);
        return literals;
    }

    private void Add(Term term)
    {
        ILiteral[] last = Takes[term.Scope[^1]];
        long[] CostsAfter(int[] head) => [.. Enumerable.Range(0, last.Length).Select(value => CostOf(term, [.. head, value]))];

        (int[] Head, long[] Costs)[] rows = [.. TuplesOf(term.Scope[..^1]).Select(head => (head, CostsAfter(head)))];
        long[] levels = [.. rows.SelectMany(row => row.Costs).Distinct().Order()];
        for (int level = 1; level < levels.Length; level++)
        {
            bool isHard = levels[level] == CspModel.Forbidden;
            if (term.Scope.Length == 1 && !isHard)
            {
                _objective.AddWeightedSum(last, rows[0].Costs.Select(cost => cost == levels[level] ? cost - levels[0] : 0));
                continue;
            }

            ILiteral[] pays = isHard ? [] : [Model.NewBoolVar("")];
            _objective.AddWeightedSum(pays, pays.Select(_ => levels[level] - levels[level - 1]));
            foreach ((int[] head, long[] costs) in rows)
            {
                ILookup<bool, ILiteral> byConflict = last.Zip(costs).ToLookup(one => one.Second >= levels[level], one => one.First);
                IEnumerable<ILiteral> otherHead = head.Select((value, position) => Takes[term.Scope[position]][value].Not());
                Forbid([.. pays, .. otherHead], [.. byConflict[true]], [.. byConflict[false]]);
            }
        }
    }

    private IEnumerable<int[]> TuplesOf(int[] scope) => scope.Length == 0
        ? [[]]
        : TuplesOf(scope[..^1]).SelectMany(_ => Enumerable.Range(0, Takes[scope[^1]].Length), (head, value) => (int[])[.. head, value]);

    /// <summary>Adds a clause against each conflict, or one that lists the supports if that is shorter.</summary>
    private void Forbid(ILiteral[] unless, ILiteral[] conflicts, ILiteral[] supports)
    {
        if (conflicts.Length > 1 && conflicts.Length * (unless.Length + 1) > unless.Length + supports.Length)
        {
            Model.AddBoolOr([.. unless, .. supports]);
            return;
        }

        foreach (ILiteral conflict in conflicts)
        {
            Model.AddBoolOr([.. unless, conflict.Not()]);
        }
    }

    private long CostOf(Term term, int[] positions)
    {
        long cost = term.Cost([.. positions.Select((value, position) => _source.Variables[term.Scope[position]].Domain[value])]);
        return cost >= _source.UpperBound ? CspModel.Forbidden : cost;
    }
}
