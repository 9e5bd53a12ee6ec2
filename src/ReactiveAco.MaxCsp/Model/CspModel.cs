using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// Variables with finite domains, rules that must hold, and weighted preferences and costs whose sum is minimized.
/// Build it on one thread; any number of solves may then share it.
/// </summary>
public sealed partial class CspModel
{
    /// <summary>In a cost function or table, the cost of a combination that must not occur.</summary>
    public const long Forbidden = Relation.Forbidden;

    private const int MostValues = 1 << 30;

    private readonly VariableList _variables = new();
    private readonly List<Term> _terms = [];
    private readonly Dictionary<Type, object> _codesByType = [];

    /// <summary>The variables in declaration order.</summary>
    public IReadOnlyList<Variable> Variables => _variables;

    /// <summary>The number of constraints and cost functions.</summary>
    public int ConstraintCount => _terms.Count;

    /// <summary>Whether the model maximizes, so that a higher reported cost is better.</summary>
    /// <remarks>The terms still sum to a cost that is minimized; what is reported is its negation.</remarks>
    public bool Maximizes { get; internal set; }

    /// <summary>The file's format and the warnings from reading it; null if the model was not read from one.</summary>
    public CspSource? Source { get; internal set; }

    /// <summary>Whether the reader cut a domain, so that what is proved of the model may not hold of its file.</summary>
    internal bool LacksValues { get; set; }

    /// <summary>A sum of terms at or above this is infeasible.</summary>
    internal long UpperBound { get; set; } = Forbidden;

    internal VariableList Declared => _variables;

    /// <summary>The graph of a max-clique problem, whose answers must be cliques. Further constraints make it a plain model.</summary>
    internal CliqueRelation? Clique { get; set; }

    internal SearchHints? Hints { get; set; }

    /// <summary>Adds a variable over the integers from <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    /// <exception cref="ArgumentException">The range is empty or has more than 2^30 values.</exception>
    public Variable<int> AddVariable(string name, int min, int max)
    {
        long size = (long)max - min + 1;
        if (size is < 1 or > MostValues)
        {
            string reason = $"Variable '{name}' needs between 1 and 2^30 values, but its range is {min}..{max}.";
            throw new ArgumentException(reason, nameof(max));
        }

        return AddVariable<int>(name, Domain.Range(min, (int)size));
    }

    /// <summary>Adds a variable over your own values. Repeated values count once.</summary>
    /// <exception cref="ArgumentException">There is no value, or one is null.</exception>
    public Variable<T> AddVariable<T>(string name, IEnumerable<T> values)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(values);
        ValueCodes<T> known = CodesOf<T>();
        List<int> codes = [];
        foreach (T value in values)
        {
            if (value is null)
            {
                throw new ArgumentException($"Variable '{name}' has a null among its values.", nameof(values));
            }

            codes.Add(known.Intern(value));
        }

        return codes.Count > 0
            ? AddVariable<T>(name, Domain.Of(codes))
            : throw new ArgumentException($"Variable '{name}' has no values.", nameof(values));
    }

    /// <summary>Adds a hard constraint: an assignment that breaks the rule is infeasible.</summary>
    /// <param name="rule">What must hold.</param>
    /// <param name="name">What results call it. By default, its number and its variables.</param>
    /// <exception cref="ArgumentException">A variable belongs to another model.</exception>
    public void Require(Rule rule, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(rule);
        Add(rule.Scope, rule.Relation, Forbidden, name);
    }

    /// <summary>Adds a soft constraint: breaking the rule costs its weight.</summary>
    /// <param name="rule">What should hold.</param>
    /// <param name="weight">The cost of breaking it, 0 or more.</param>
    /// <param name="name">What results call it. By default, its number and its variables.</param>
    /// <exception cref="ArgumentException">The weight is negative, or a variable belongs to another model.</exception>
    public void Prefer(Rule rule, long weight = 1, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentOutOfRangeException.ThrowIfNegative(weight);
        Add(rule.Scope, rule.Relation, weight, name);
    }

    /// <summary>Adds a cost that depends on the values taken. It may be negative, or <see cref="Forbidden"/>.</summary>
    /// <param name="cost">The function or table.</param>
    /// <param name="name">What results call it. By default, its number and its variables.</param>
    /// <exception cref="ArgumentException">A variable belongs to another model.</exception>
    public void Minimize(CostFunction cost, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(cost);
        Add(cost.Scope, cost.Relation, 1, name);
    }

    /// <summary>Scores an assignment from the constraints themselves, with no search.</summary>
    /// <param name="values">One value for each variable, in declaration order. An integer may also be a long or a bool.</param>
    /// <exception cref="ArgumentException">The count is wrong, or a value is not in its variable's domain.</exception>
    /// <exception cref="OverflowException">The cost does not fit in 64 bits.</exception>
    public Assignment Evaluate(IReadOnlyList<object> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Count != _variables.Count)
        {
            string reason = $"The model has {_variables.Count} variables, but {values.Count} values were given.";
            throw new ArgumentException(reason, nameof(values));
        }

        int[] indexes = new int[values.Count];
        for (int x = 0; x < indexes.Length; x++)
        {
            object value = values[x];
            indexes[x] = _variables.Like(x).IndexOf(_variables.Like(x) is Variable<int> ? AsInteger(value) : value);
            if (indexes[x] < 0)
            {
                string type = value?.GetType().Name ?? "null";
                throw new ArgumentException($"'{value}' ({type}) is not a value of variable '{_variables[x].Name}'.", nameof(values));
            }
        }

        return new Assignment(this, indexes);
    }

    internal Variable<T> AddVariable<T>(string name, Domain domain)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(name);
        Variable<T> variable = new(this, _variables.Count, name, domain, CodesOf<T>());
        _variables.Add(variable);
        return variable;
    }

    /// <summary>
    /// Adds variables over one domain. <paramref name="name"/> gets a variable's index, on any thread and at any later time.
    /// </summary>
    internal void AddVariables<T>(Domain domain, int count, Func<int, string> name)
        where T : notnull
    {
        ValueCodes<T> codes = CodesOf<T>();
        if (count == 1)
        {
            AddVariable<T>(name(_variables.Count), domain);
        }
        else if (count > 1)
        {
            _variables.AddRun(count, index => new Variable<T>(this, index, name(index), domain, codes));
        }
    }

    internal void Add(Term term)
    {
        _terms.Add(term);
        _rankedTerms = null;
    }

    internal ValueCodes<T> CodesOf<T>()
        where T : notnull
    {
        if (!_codesByType.TryGetValue(typeof(T), out object? codes))
        {
            codes = new ValueCodes<T>();
            _codesByType[typeof(T)] = codes;
        }

        return (ValueCodes<T>)codes;
    }

    /// <summary>A cost as its file would write it.</summary>
    internal decimal InFileUnits(long cost) => cost * (Source?.CostUnit ?? 1);

    internal string NameOf(int termIndex)
    {
        const int MostNames = 6;
        Term term = _terms[termIndex];
        if (term.Name is not null)
        {
            return term.Name;
        }

        string names = string.Join(", ", term.Scope.Take(MostNames).Select(x => _variables[x].Name));
        string more = term.Scope.Length > MostNames ? ", ..." : "";
        return $"#{termIndex}({names}{more})";
    }

    /// <summary>Expressions and conditions are read from a result as longs and bools.</summary>
    private static object AsInteger(object value) => value switch
    {
        long number and >= int.MinValue and <= int.MaxValue => (int)number,
        bool truth => truth ? 1 : 0,
        _ => value,
    };

    private void Add(Variable[] scope, Relation relation, long weight, string? name)
    {
        int[] indexes = Array.ConvertAll(scope, variable => variable.Model == this
            ? variable.Index
            : throw new ArgumentException($"Variable '{variable.Name}' belongs to another model."));
        Add(new Term(indexes, relation, weight) { Name = name });
        Clique = null;
    }
}
