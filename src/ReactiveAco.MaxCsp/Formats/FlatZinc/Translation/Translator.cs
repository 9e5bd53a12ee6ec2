using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>Writes a FlatZinc file's variables, rules and objective into a model.</summary>
internal sealed class Translator
{
    private readonly FlatFile _file;
    private readonly ModelDraft _draft;
    private readonly Derivations _derivations;
    private readonly Inlining _inlining;
    private readonly RuleFactory _rules;
    private readonly List<Domain> _domains = [];
    private readonly List<string> _names = [];
    private readonly Func<int, string> _nameOf;
    private readonly Dictionary<IntSet, Domain> _knownDomains = [];

    /// <summary>For each of the file's variables, what stands for it in the model.</summary>
    private readonly Expression[] _meanings;

    /// <summary>For each of the file's variables that the model has too, that one, with any shift.</summary>
    private readonly Expression?[] _declared;

    public Translator(FlatFile file, ModelDraft draft, bool declaresOutputs)
    {
        CancellationToken cancellationToken = draft.Input.CancellationToken;
        _file = file;
        _draft = draft;
        Narrowing.Absorb(file);
        Narrowing.BoundWide(file, new ValueRanges(file), cancellationToken);
        _derivations = new Derivations(file, cancellationToken);
        _inlining = new Inlining(file, _derivations, declaresOutputs, cancellationToken);
        _rules = new RuleFactory(draft, x => _domains[x]) { MakesGuides = false };
        _meanings = new Expression[file.Variables.Count];
        _declared = new Expression?[file.Variables.Count];

        // The model keeps this function, which must not keep the file.
        List<string> names = _names;
        _nameOf = x => names[x];
    }

    /// <summary>The variables that lost values which a solution might have, with their domains before.</summary>
    public List<(int Variable, IntSet Whole)> Cut => _inlining.Cut;

    /// <summary>The model's variables that are defined, with their values, each after those that it needs.</summary>
    public List<(int Variable, Expression Value)> Definitions { get; } = [];

    public void Translate(bool breaksSymmetries)
    {
        for (int x = 0; x < _declared.Length; x++)
        {
            Declare(x);
        }

        foreach (int x in _derivations.Order.Where(_inlining.IsNeeded))
        {
            Define(x);
        }

        foreach (Statement statement in _derivations.Rules)
        {
            Add(statement with { Rule = MeaningOf(statement.Rule), Role = breaksSymmetries ? Role.Required : statement.Role });
        }

        _draft.IsSatisfaction = _file.Objective is null;
        if (_file.Objective is { } objective)
        {
            AddObjective(MeaningOf(objective));
        }
    }

    /// <summary>An expression on the file's variables, as one on the model's.</summary>
    public Expression MeaningOf(Expression node)
    {
        if (node.IsVariable)
        {
            return _meanings[node.Value];
        }

        return node.HasVariables ? node.With(Array.ConvertAll(node.Operands, MeaningOf)) : node;
    }

    /// <summary>The same for a scalar, but a variable that the model has is never replaced. Null if nothing uses it.</summary>
    public Expression? ShownAs(Expression scalar) => scalar.IsVariable ? _declared[scalar.Value] ?? _meanings[scalar.Value] : scalar;

    /// <summary>
    /// Breaking a symmetry cuts the paths that local search takes between solutions, unless it is about one variable alone.
    /// A choice of order for each pair of tasks restates their resources at many times the size.
    /// </summary>
    private static bool Helps(Expression rule, Role role) => role switch
    {
        Role.SymmetryBreaking => Formula.Of(rule).Scope.Length <= 1,
        Role.Redundant => rule.Operator != Operator.Or || rule.Operands.Count(IsOrderOfTwo) < 2,
        _ => true,
    };

    private static bool IsOrderOfTwo(Expression way) => way.Operator == Operator.Le && Formula.Of(way).Scope.Length > 1;

    private static void Distribute(Expression node, long factor, List<Expression> parts)
    {
        if (node.Operator == Operator.Add)
        {
            Array.ForEach(node.Operands, operand => Distribute(operand, factor, parts));
        }
        else if (node is { Operator: Operator.Mul, Operands: [{ IsConstant: true } inner, Expression rest] }
            && Math.Abs((double)factor * inner.Value) < Node.Limit)
        {
            Distribute(rest, factor * inner.Value, parts);
        }
        else
        {
            parts.Add(factor == 1 ? node : Expression.Of(Operator.Mul, Expression.Constant(factor), node));
        }
    }

    private void Declare(int x)
    {
        FlatVariable variable = _file.Variables[x];
        IntSet values = variable.Values.IsEmpty ? IntSet.Range(0, 0) : variable.Values;
        _draft.Input.Line = variable.Line;
        if (variable.Values.IsEmpty)
        {
            Add(new Statement(Expression.Constant(0), variable.Name, variable.Line));
        }

        if (!_inlining.IsDeclared(x))
        {
            return;
        }

        long shift = Narrowing.Fits(values) ? 0 : values.Hull.Low;
        bool isListed = shift == 0 && Narrowing.IsListable(values);
        Domain domain = DomainOf(isListed ? values : IntSet.Range(values.Hull.Low - shift, values.Hull.High - shift));
        Expression own = Expression.Variable(_domains.Count);
        _declared[x] = shift == 0 ? own : Expression.Of(Operator.Add, own, Expression.Constant(shift));
        _domains.Add(domain);
        _names.Add(shift == 0 ? variable.Name : FormattableString.Invariant($"{variable.Name} - {shift}"));
        _draft.Declare(domain, 1, _nameOf);
        if (!isListed && values.Parts.Length > 1)
        {
            Add(new Statement(values.Holds(_declared[x]!), variable.Name, variable.Line));
        }
    }

    private Domain DomainOf(IntSet values)
    {
        if (!_knownDomains.TryGetValue(values, out Domain? domain))
        {
            _draft.CheckDomainSize((long)values.Count);
            _draft.CountImplied(values.Parts.Length > 1 ? (long)values.Count : 0);
            domain = values.Parts.Length > 1
                ? Domain.Of(values.Members().Select(value => (int)value))
                : Domain.Range((int)values.Hull.Low, (int)values.Count);
            _knownDomains[values] = domain;
        }

        return domain;
    }

    private void Define(int x)
    {
        IntSet values = _file.Variables[x].Values;
        if (_derivations[x] is not { } definition)
        {
            _meanings[x] = _inlining.IsReplaced(x) ? Expression.Constant(values.Hull.Low) : _declared[x]!;
            return;
        }

        Expression value = MeaningOf(definition);
        _meanings[x] = _inlining.IsReplaced(x) ? value : _declared[x]!;
        if (_declared[x] is { } declared)
        {
            Add(_derivations.StatementOf(x) with { Rule = Expression.Of(Operator.Eq, declared, value) });
            if (declared.IsVariable)
            {
                Definitions.Add(((int)declared.Value, value));
            }
        }
        else if (_inlining.IsLimited(x))
        {
            Add(_derivations.StatementOf(x) with { Rule = values.Holds(value) });
        }
    }

    private void Add(Statement statement)
    {
        Expression rule = statement.Rule;
        _draft.Input.Line = statement.Line;
        if (rule.Operator == Operator.And)
        {
            Array.ForEach(rule.Operands, part => Add(statement with { Rule = part }));
            return;
        }

        if (!Helps(rule, statement.Role))
        {
            return;
        }

        string name = FormattableString.Invariant($"{statement.Predicate} on line {statement.Line}");
        if (!rule.HasVariables)
        {
            _rules.Check(rule);
            if (new Evaluator([], []).Evaluate(rule) is 0 or Evaluator.Undefined)
            {
                _draft.AddConstant(Relation.Forbidden, name);
            }
        }
        else if (rule is { Operator: Operator.Not, Operands: [{ Function: RelationCost table, Operands: var items }] }
            && Array.TrueForAll(items, item => item.IsVariable))
        {
            _draft.Add(new Term(Array.ConvertAll(items, item => (int)item.Value), table.Relation, Relation.Forbidden) { Name = name });
        }
        else
        {
            _rules.Add(rule, Relation.Forbidden, name);
        }
    }

    private void AddObjective(Expression objective)
    {
        long sign = _file.Maximizes ? -1 : 1;
        List<Expression> parts = [];
        _rules.Check(objective);
        Distribute(objective, sign, parts);
        new ObjectiveFactory(_draft, x => _domains[x], "objective") { MakesGuides = false }.Minimize(Globals.Sum(parts));
        _draft.Model.Maximizes = _file.Maximizes;
        if (_inlining.WorstObjective is long worst)
        {
            _draft.Model.UpperBound = (sign * worst) + 1;
        }
    }
}
