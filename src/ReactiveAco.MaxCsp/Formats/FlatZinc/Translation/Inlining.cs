using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>
/// Decides which of the file's variables the model gets. One that is defined is replaced by its definition, which gives the search back
/// the structure that flattening took apart, unless that is large and used more than once, or its domain says more than the definition.
/// </summary>
internal sealed class Inlining
{
    private const int LargestCopied = 32;
    private const int Deepest = 40;

    // A value beyond 32 bits cannot be a variable's, so it is written out up to these sizes.
    private const int LargestWide = 1 << 20;
    private const int DeepestWide = 200;

    private readonly FlatFile _file;
    private readonly Derivations _derivations;
    private readonly Plan[] _plans;

    /// <param name="file">Its domains are narrowed to what the definitions allow.</param>
    /// <param name="derivations">The definitions.</param>
    /// <param name="declaresOutputs">Whether what a solution shows is to be among the model's variables.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public Inlining(FlatFile file, Derivations derivations, bool declaresOutputs, CancellationToken cancellationToken)
    {
        _file = file;
        _derivations = derivations;
        _plans = new Plan[file.Variables.Count];
        ValueRanges ranges = new(file);
        foreach (int x in derivations.Order)
        {
            cancellationToken.ThrowIfCancellationRequested();
            FindValues(x, ranges);
        }

        CountUses(declaresOutputs);
        foreach (int x in derivations.Order)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Decide(x);
        }
    }

    /// <summary>The variables that lost values which a solution might have, with their domains before.</summary>
    public List<(int Variable, IntSet Whole)> Cut { get; } = [];

    /// <summary>The worst value that the objective may have, if that is all that its domain adds to its definition.</summary>
    public long? WorstObjective { get; private set; }

    /// <summary>Whether the model has it as a variable.</summary>
    public bool IsDeclared(int x) => _plans[x].IsDeclared;

    /// <summary>Whether its definition, or its only value, stands where it is used.</summary>
    public bool IsReplaced(int x) => _plans[x].IsReplaced;

    /// <summary>Whether its definition can have values outside its domain.</summary>
    public bool IsLimited(int x) => _plans[x].IsLimited;

    public bool IsNeeded(int x) => _plans[x] is { Uses: > 0 } or { IsLimited: true } or { IsDeclared: true };

    /// <summary>The graph has no node for most powers, so they are kept out of larger rules.</summary>
    private static bool IsOpaque(Expression value) =>
        value is { Operator: Operator.Pow, Operands: not [_, { IsConstant: true, Value: >= 0 and <= 8 }] };

    private void FindValues(int x, ValueRanges ranges)
    {
        FlatVariable variable = _file.Variables[x];
        if (_derivations[x] is not { } value)
        {
            CutToWindow(x);
            return;
        }

        IntSet reached = ranges.ValuesOf(value, variable.Values);
        _plans[x].IsLimited = !variable.Values.Covers(reached) || reached.Hull.Size == Interval.Far;
        if (x == _file.ObjectiveVariable && variable.Values.Parts is [var (low, high)] && reached.Hull.Size < Interval.Far)
        {
            _plans[x].IsOnlyCapped = _file.Maximizes ? reached.Hull.High <= high : reached.Hull.Low >= low;
        }

        variable.Values = variable.Values.Intersect(reached);
    }

    private void CutToWindow(int x)
    {
        FlatVariable variable = _file.Variables[x];
        if (!Narrowing.Fits(variable.Values) && Narrowing.WindowOf(variable.Values) is var window && window != variable.Values)
        {
            Cut.Add((x, variable.Values));
            variable.Values = window;
        }
    }

    private void CountUses(bool declaresOutputs)
    {
        List<int> used = [];
        void Use(Expression node)
        {
            used.Clear();
            foreach (int x in Derivations.VariablesOf(node, used))
            {
                _plans[x].Uses++;
            }
        }

        foreach (Statement rule in _derivations.Rules)
        {
            Use(rule.Rule);
        }

        Use(_file.Objective ?? Expression.Constant(0));
        foreach (Expression item in _file.Outputs.SelectMany(output => output.Items).Where(item => item.IsVariable))
        {
            bool isObjective = item.Value == _file.ObjectiveVariable;
            _plans[item.Value].Uses += isObjective ? 0 : 1;
            _plans[item.Value].IsShown = declaresOutputs && !isObjective;
        }

        foreach (int x in Enumerable.Reverse(_derivations.Order))
        {
            if (_derivations[x] is { } value && IsNeeded(x))
            {
                Use(value);
            }
        }
    }

    private void Decide(int x)
    {
        ref Plan plan = ref _plans[x];
        FlatVariable variable = _file.Variables[x];
        plan.Size = 1;
        if (_derivations[x] is not { } value)
        {
            plan.IsReplaced = variable.Values.Count <= 1;
            plan.IsDeclared = plan.IsShown || (!plan.IsReplaced && (plan.Uses > 0 || !variable.IsIntroduced));
            return;
        }

        if (plan is { IsLimited: true, IsOnlyCapped: true, Uses: 1 } && !variable.Values.IsEmpty)
        {
            WorstObjective = _file.Maximizes ? variable.Values.Hull.Low : variable.Values.Hull.High;
            plan.IsLimited = false;
        }

        (long size, int depth) = Measure(value);
        bool fits = Narrowing.Fits(variable.Values);
        bool isWorthKeeping = plan.IsLimited || IsOpaque(value) || depth > Deepest || (plan.Uses > 1 && size > LargestCopied);
        bool isTooLargeToWriteOut = depth > DeepestWide || (plan.Uses > 1 && size > LargestWide);
        bool isKept = plan.Uses > 0 && (fits ? isWorthKeeping : isTooLargeToWriteOut);
        plan.IsReplaced = !isKept;
        plan.IsDeclared = isKept || (plan.IsShown && fits);
        if (isKept)
        {
            CutToWindow(x);
        }
        else
        {
            plan.Size = size;
            plan.Depth = depth;
        }
    }

    /// <summary>The size and depth of an expression once its variables are replaced.</summary>
    private (long Size, int Depth) Measure(Expression node)
    {
        if (node.IsVariable)
        {
            return (_plans[node.Value].Size, _plans[node.Value].Depth);
        }

        long size = 1;
        int depth = 0;
        foreach (Expression operand in node.Operands)
        {
            (long innerSize, int innerDepth) = Measure(operand);
            size = Math.Min(size + innerSize, int.MaxValue);
            depth = Math.Max(depth, innerDepth + 1);
        }

        return (size, depth);
    }

    private struct Plan
    {
        public long Size;
        public int Depth;
        public int Uses;
        public bool IsLimited;

        /// <summary>Whether it is the objective, and its domain cuts off no more than the worst values.</summary>
        public bool IsOnlyCapped;
        public bool IsShown;
        public bool IsDeclared;
        public bool IsReplaced;
    }
}
