using System.Globalization;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

/// <summary>A value for each variable of a model, scored from the model's own constraints.</summary>
public sealed partial class Assignment
{
    private const int MostValuesShown = 12;

    private readonly List<(int Term, long Cost)> _charged = [];
    private readonly IReadOnlyList<Term> _terms;
    private readonly int _brokenCount;

    // The model may gain terms later.
    private readonly int _termCount;

    // In a clique problem, two chosen vertices with no edge.
    private readonly int[]? _strangers;

    internal Assignment(CspModel model, int[] indexes)
    {
        Model = model;
        Indexes = indexes;
        Values = new ListView<object>(indexes.Length, x => model.Declared.Like(x).ValueAt(indexes[x]));
        int[] codes = new int[indexes.Length];
        for (int x = 0; x < indexes.Length; x++)
        {
            codes[x] = CodeAt(x);
        }

        _terms = model.Terms;
        _termCount = _terms.Count;
        Tally tally = Tally.Of(_terms, codes, _charged);
        _strangers = model.Clique?.FindStrangers(indexes);
        _brokenCount = (int)tally.Hard + (_strangers is null ? 0 : 1);
        if (tally.Hard > 0)
        {
            _charged = [.. _charged.Where(IsHard), .. _charged.Where(charge => !IsHard(charge))];
        }

        Violations = new ListView<Violation>(_charged.Count + (_strangers is null ? 0 : 1), ViolationAt);
        IsFeasible = tally.IsFeasible(model.UpperBound) && _strangers is null;
        Cost = model.Maximizes ? -tally.Soft : tally.Soft;
    }

    /// <summary>The sum of the weights and costs incurred, hard constraints left out. For a model that maximizes, its objective.</summary>
    /// <remarks>
    /// With priority levels it is one number that ranks assignments; <see cref="CostOf"/> has each level's own cost.
    /// A file's decimal costs are counted in its <see cref="CspSource.CostUnit"/>.
    /// </remarks>
    public long Cost { get; }

    /// <summary>
    /// Whether every hard constraint holds, and the cost is within the file's bound if it has one.
    /// For a max-clique problem, whether the chosen vertices are a clique.
    /// </summary>
    public bool IsFeasible { get; }

    /// <summary>The values in the variables' declaration order.</summary>
    public IReadOnlyList<object> Values { get; }

    /// <summary>Each value's position in its variable's domain: the form that <see cref="SolveOptions.WarmStart"/> takes.</summary>
    public IReadOnlyList<int> Solution => Indexes.AsReadOnly();

    /// <summary>The broken hard constraints, then the costs incurred, each in declaration order.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    internal CspModel Model { get; }

    /// <summary>For each variable, the position of its value in its domain.</summary>
    internal int[] Indexes { get; }

    /// <summary>The value that a variable takes.</summary>
    /// <exception cref="ArgumentException">The variable is not one of those that were assigned.</exception>
    public T ValueOf<T>(Variable<T> variable)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(variable);
        return variable.Model == Model && variable.Index < Indexes.Length
            ? variable.Codes.Decode(variable.Domain[Indexes[variable.Index]])
            : throw new ArgumentException($"Variable '{variable.Name}' is not part of this assignment.", nameof(variable));
    }

    /// <summary>The sum of a priority level's weights and costs. For a level that maximizes, its gains less those.</summary>
    /// <param name="level">The level, or null for what was added to the model itself.</param>
    /// <exception cref="ArgumentException">The level belongs to another model.</exception>
    public long CostOf(PriorityLevel? level)
    {
        if (level is not null && level.Model != Model)
        {
            throw new ArgumentException($"Priority level '{level.Name}' belongs to another model.", nameof(level));
        }

        return (long)_charged
            .Where(charge => Model.LevelOf(charge.Term) == level)
            .Aggregate(Int128.Zero, (sum, charge) => sum + OwnCost(charge));
    }

    /// <summary>The cost, or why it is infeasible, and the first few values, as in <c>cost 3: day = Monday, hours = 6</c>.</summary>
    public override string ToString()
    {
        string verdict = Verdict();
        return Indexes.Length == 0 ? verdict : $"{verdict}: {Describe(Enumerable.Range(0, Indexes.Length), Indexes.Length)}";
    }

    internal int CodeAt(int variable) => Model.Declared.Like(variable).Domain[Indexes[variable]];

    /// <summary>The first few of some variables, with their values.</summary>
    internal string Describe(IEnumerable<int> variables, int count)
    {
        IEnumerable<Variable> shown = variables.Take(MostValuesShown).Select(x => Model.Variables[x]);
        string text = string.Join(", ", shown.Select(variable => $"{variable.Name} = {variable.TextAt(Indexes[variable.Index])}"));
        return count <= MostValuesShown ? text : string.Create(CultureInfo.InvariantCulture, $"{text} and {count - MostValuesShown} more");
    }

    private static bool IsHard((int Term, long Cost) charge) => charge.Cost == Relation.Forbidden;

    /// <summary>A cost in the units and with the sign of its own level.</summary>
    private long OwnCost((int Term, long Cost) charge)
    {
        if (IsHard(charge))
        {
            return 0;
        }

        long cost = charge.Cost / _terms[charge.Term].Weight * Model.DeclaredTerms[charge.Term].Weight;
        bool maximizes = Model.LevelOf(charge.Term)?.Maximizes ?? Model.Maximizes;
        return maximizes ? -cost : cost;
    }

    private string DescribeCost(PriorityLevel? level)
    {
        string name = level?.Name ?? (Model.Maximizes ? "objective" : "cost");
        return string.Create(CultureInfo.InvariantCulture, $"{name} {Model.InFileUnits(CostOf(level))}");
    }

    private string Verdict()
    {
        if (_brokenCount == 0)
        {
            string cost = string.Join(", then ", Model.Priorities.Append(null).Select(DescribeCost));
            return IsFeasible ? cost : $"infeasible, as {cost} is outside the file's bound";
        }

        string first = Violations[0].Name;
        return _brokenCount == 1
            ? $"infeasible, breaking '{first}'"
            : string.Create(CultureInfo.InvariantCulture, $"infeasible, breaking '{first}' and {_brokenCount - 1} more");
    }

    private Violation ViolationAt(int index)
    {
        if (_strangers is [int one, int other] && index == 0)
        {
            string name = $"clique (no edge joins {Model.Variables[one].Name} and {Model.Variables[other].Name})";
            return new Violation(name, 0, isHard: true, this, _strangers);
        }

        (int Term, long Cost) charge = _charged[_strangers is null ? index : index - 1];
        Term term = _terms[charge.Term];
        return new Violation(Model.NameOf(charge.Term), OwnCost(charge), IsHard(charge), this, term.Scope, term.Relation)
        {
            Priority = Model.LevelOf(charge.Term),
        };
    }
}
