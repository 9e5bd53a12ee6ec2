using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco;

/// <summary>
/// The common part of <see cref="AssignmentProblem"/>, <see cref="OrderingProblem"/>, <see cref="SubsetProblem"/> and
/// <see cref="ListsProblem"/>: you say what is allowed, what looks good and what a solution costs, and the shape brings the search.
/// Your methods run on several threads at once, so keep what changes in <see cref="PartialSolution.State"/>, not in fields.
/// </summary>
public abstract class ChoiceProblem : IConstructionProblem, IExplainsFaults
{
    private LocalSearch[]? _ownSearches;

    /// <summary>For the shapes; derive from one of them.</summary>
    protected ChoiceProblem(int stateSize)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(stateSize);
        StateSize = stateSize;

        // The search skips the steps that a problem leaves at their defaults.
        HasRules = IsOverridden(new Rule(IsAllowed));
        HasHeuristic = IsOverridden(new Estimate(Heuristic));
        HasSteps = IsOverridden(new Step(Apply));
    }

    private delegate bool Rule(PartialSolution soFar, int choice);

    private delegate double Estimate(PartialSolution soFar, int choice);

    private delegate void Step(PartialSolution soFar, int choice);

    /// <inheritdoc/>
    public virtual Goal Goal => Goal.Minimize;

    /// <inheritdoc/>
    public virtual Cost? Bound => null;

    /// <summary>
    /// The ways to improve a finished solution. The default, also for an empty list, is the shape's own annealing.
    /// To have it beside yours, return <c>[yours, .. base.LocalSearches]</c>.
    /// </summary>
    public virtual IReadOnlyList<LocalSearch> LocalSearches => OwnSearches;

    /// <inheritdoc/>
    public virtual ColonySettings DefaultSettings => new();

    /// <inheritdoc/>
    public virtual string Fingerprint => GetType().ToString();

    IReadOnlyList<LocalSearch> IConstructionProblem.LocalSearches => LocalSearches is { Count: > 0 } listed ? listed : OwnSearches;

    string IConstructionProblem.Fingerprint => Fingerprint + OtherSizes;

    int IConstructionProblem.ComponentCount => ComponentTotal;

    int IConstructionProblem.KeyCount => MostSteps;

    internal int StateSize { get; }

    internal bool HasRules { get; }

    internal bool HasHeuristic { get; }

    internal bool HasSteps { get; }

    internal abstract int ComponentTotal { get; }

    internal abstract int MostSteps { get; }

    /// <summary>The most choices that any step has.</summary>
    internal abstract int MostChoices { get; }

    /// <summary>Whether a choice, once made, is gone.</summary>
    internal abstract bool ConsumesChoices { get; }

    /// <summary>Whether a solution needs all its steps, so that running out of choices is a dead end.</summary>
    internal abstract bool NeedsAllSteps { get; }

    /// <summary>How many states a solution has.</summary>
    internal virtual int StateCount => 1;

    /// <summary>What a checkpoint must match, and the numbers of components and keys do not tell.</summary>
    internal virtual string OtherSizes => "";

    /// <summary>The neighbours that the user supplies, if any.</summary>
    internal virtual NeighbourTable? GivenNeighbours => null;

    private LocalSearch[] OwnSearches => _ownSearches ??= CreateSearches();

    /// <summary>
    /// Scores a solution by making its choices in order. Each one that is not allowed adds 1 to the violation, and is not applied.
    /// </summary>
    /// <exception cref="ArgumentException">The length is wrong, or a choice is out of range or repeated.</exception>
    public Cost Evaluate(ReadOnlySpan<int> solution)
    {
        Validate(solution);
        try
        {
            using SpanOwner<double> state = SpanOwner<double>.Allocate(StateSize);
            return Score(solution, state.Span);
        }
        catch (Exception exception) when (StateProbe.Explain(this, exception) is { } fault)
        {
            throw fault;
        }
    }

    IConstruction IConstructionProblem.CreateConstruction() => CreateConstruction(StateSize);

    void IConstructionProblem.GetComponents(ReadOnlySpan<int> solution, List<int> components) => ListComponents(solution, components);

    long IConstructionProblem.EstimateMemory(int workspaces)
    {
        // The walks' habits and the neighbours; and in each workspace the solutions, candidates and saved states.
        const long BytesPerStep = 600;
        const long BytesPerStepAndWorkspace = 250;
        const long BytesPerStateNumber = 5 * sizeof(double);
        long workspace = (Math.Max(MostSteps, MostChoices) * BytesPerStepAndWorkspace) + (StateCount * BytesPerStateNumber * StateSize);
        return (MostSteps * BytesPerStep) + (workspaces * workspace);
    }

    InvalidProblemException? IExplainsFaults.Explain(Exception exception) => StateProbe.Explain(this, exception);

    internal virtual IConstruction CreateConstruction(int stateSize) => new SequenceConstruction(this, stateSize);

    internal virtual LocalSearch[] CreateSearches() => [Annealer.For(this)];

    internal abstract Mover CreateMover();

    internal abstract Repertoire CreateRepertoire();

    internal virtual int ChoicesAt(int step) => MostChoices;

    internal virtual bool EndsEarly(PartialSolution soFar) => false;

    /// <summary>How many steps an ant may make.</summary>
    internal virtual int StepsFor(Ant ant) => MostSteps;

    internal abstract int ComponentOf(ReadOnlySpan<int> before, int choice);

    internal virtual void ListComponents(ReadOnlySpan<int> solution, List<int> components)
    {
        for (int step = 0; step < solution.Length; step++)
        {
            components.Add(ComponentOf(solution[..step], solution[step]));
        }
    }

    internal virtual void Validate(ReadOnlySpan<int> solution)
    {
        if (solution.Length > MostSteps || (NeedsAllSteps && solution.Length < MostSteps))
        {
            throw new ArgumentException(
                $"The solution has {solution.Length} choices, but the problem has {MostSteps} steps.", nameof(solution));
        }

        using SpanOwner<bool> taken = SpanOwner<bool>.Allocate(ConsumesChoices ? MostChoices : 0, AllocationMode.Clear);
        for (int step = 0; step < solution.Length; step++)
        {
            RequireChoice(solution, step, ChoicesAt(step), taken.Span);
        }
    }

    internal virtual Cost Score(ReadOnlySpan<int> solution, Span<double> state) => ScoreSequence(solution, state, list: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool CallIsAllowed(PartialSolution soFar, int choice) => IsAllowed(soFar, choice);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CallApply(PartialSolution soFar, int choice) => Apply(soFar, choice);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double CallHeuristic(PartialSolution soFar, int choice)
    {
        double heuristic = Heuristic(soFar, choice);
        return heuristic >= 0 ? heuristic : throw Faults.BadHeuristic(soFar.Count, choice, heuristic, "choice");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Cost CallCostOf(PartialSolution solution)
    {
        Cost cost = CostOf(solution);
        return cost.IsNaN ? throw new InvalidProblemException("CostOf returned a cost that is NaN.") : cost;
    }

    /// <summary>Whether a choice may come next. By default all may.</summary>
    protected virtual bool IsAllowed(PartialSolution soFar, int choice) => true;

    /// <summary>How attractive an allowed choice looks: 0 or more, on any scale. By default all look the same.</summary>
    protected virtual double Heuristic(PartialSolution soFar, int choice) => 1;

    /// <summary>Updates <see cref="PartialSolution.State"/> for an allowed choice, which is not yet among the choices made.</summary>
    protected virtual void Apply(PartialSolution soFar, int choice)
    {
    }

    /// <summary>
    /// The cost of a finished solution, or of one list of a <see cref="ListsProblem"/>: a <see cref="long"/> or a <see cref="double"/>.
    /// </summary>
    protected abstract Cost CostOf(PartialSolution solution);

    /// <summary>Throws unless the choice at a position is in range and, if <paramref name="taken"/> is not empty, new.</summary>
    private protected static void RequireChoice(ReadOnlySpan<int> solution, int position, int choices, Span<bool> taken)
    {
        int choice = solution[position];
        bool isInRange = (uint)choice < (uint)choices;
        if (!isInRange || (!taken.IsEmpty && taken[choice]))
        {
            string fault = isInRange ? "is repeated" : $"is not from 0 to {choices - 1}";
            throw new ArgumentException($"Choice {choice} at position {position} {fault}.", nameof(solution));
        }

        if (!taken.IsEmpty)
        {
            taken[choice] = true;
        }
    }

    private protected Cost ScoreSequence(ReadOnlySpan<int> choices, Span<double> state, int list)
    {
        int refused = 0;
        state.Clear();
        for (int step = 0; step < choices.Length && (HasRules || HasSteps); step++)
        {
            PartialSolution soFar = new(choices[..step], state, list);
            if (IsAllowed(soFar, choices[step]))
            {
                Apply(soFar, choices[step]);
            }
            else
            {
                refused++;
            }
        }

        Cost cost = CostOf(new PartialSolution(choices, state, list));
        return cost.WithViolation(cost.Violation + refused);
    }

    private static bool IsOverridden(Delegate method) => method.Method.DeclaringType != typeof(ChoiceProblem);
}
