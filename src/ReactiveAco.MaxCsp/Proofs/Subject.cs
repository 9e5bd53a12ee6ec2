using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A model as a complete search sees it: its graph, made on first use unless the ants have one, and its solutions.</summary>
internal sealed class Subject(ModelCore core, StructuredModel? structured, long mostBytes)
{
    private const int MostTuplesOfCost = 1 << 16;
    private const int MostTuplesInAll = 1 << 20;
    private const int WorkPerLink = 200;
    private const int WorkPerTuple = 4;

    private ModelGraph? _graph = structured is { Graph.IsExact: true } ? structured.Graph : null;
    private long? _price;

    public ModelCore Core => core;

    public long MostBytes => mostBytes;

    /// <summary>Whether the graph leaves out the costs, since they are too large for it, and has the hard terms alone.</summary>
    public bool HasOnlyHardTerms { get; private set; }

    /// <summary>About the work that it takes to set a search up.</summary>
    public long Price => _price ??= PriceOf(core);

    /// <summary>The graph's variables that the model's hints name, or else those that nothing is known to define.</summary>
    public IEnumerable<int> Choices => core.Hints switch
    {
        { Phases.Length: > 0 } hints => hints.Phases.SelectMany(phase => phase.Hints).Select(hint => hint.Variable),
        _ when SharesGraph => structured!.Decisions.Select(decision => decision.Index),
        _ => Enumerable.Range(0, core.Domains.Length),
    };

    private bool SharesGraph => _graph is not null && _graph == structured?.Graph;

    public static long PriceOf(ModelCore core)
    {
        HashSet<Relation> known = [];
        long price = WorkPerLink * (long)core.Domains.Length;
        foreach (Term term in core.Terms)
        {
            price += WorkPerLink * (1L + term.Scope.Length);
            if (term.Relation is LinearRelation or AllDifferentRelation)
            {
                continue;
            }

            bool isNew = known.Add(term.Relation);
            double tuples = isNew ? TuplesOf(term, core) : 0;
            price += tuples <= MostTuplesOfCost ? WorkPerTuple * (long)tuples : 0;
        }

        return price;
    }

    /// <summary>A graph whose conditions and objective are exactly those of the terms; null if their numbers are too large.</summary>
    /// <exception cref="OutOfReachException">It would take too much memory.</exception>
    public static ModelGraph? ExactGraphOf(ModelCore core, Term[] terms, long mostBytes, CancellationToken cancellationToken)
    {
        try
        {
            ModelGraph graph = new(core.Domains, WithListedCosts(core, terms, cancellationToken), mostBytes, cancellationToken);
            return graph.IsExact ? graph : null;
        }
        catch (InsufficientMemoryException)
        {
            throw new OutOfReachException();
        }
    }

    /// <exception cref="OutOfReachException">There is no exact graph, even of the hard terms.</exception>
    public ModelGraph GetGraph(Func<bool> shouldStop)
    {
        if (_graph is null)
        {
            using StopWatcher watcher = new(shouldStop);
            ModelGraph? whole = ExactGraphOf(core, core.Terms, mostBytes, watcher.Token);
            HasOnlyHardTerms = whole is null;
            Term[] hard = Array.FindAll(core.Terms, term => term.Weight == Relation.Forbidden);
            _graph = whole ?? ExactGraphOf(core, hard, mostBytes, watcher.Token) ?? throw new OutOfReachException();
        }

        return _graph;
    }

    /// <summary>The value of each of the graph's variables in a solution.</summary>
    public long[] VariablesIn(ReadOnlySpan<int> solution)
    {
        long[] variables = new long[_graph!.Variables.Count];
        for (int x = 0; x < variables.Length; x++)
        {
            variables[x] = SharesGraph ? structured!.ValueIn(solution, x) : core.Domains[x][solution[core.PlaceOf(x)]];
        }

        return variables;
    }

    /// <summary>Gives each narrow decision the value with the strongest trail, if the trails are laid out by the graph.</summary>
    public void FollowTrails(ReadOnlySpan<float> trails, Span<long> variables)
    {
        if (!SharesGraph || trails.IsEmpty)
        {
            return;
        }

        for (int decision = 0; decision < structured!.Decisions.Length; decision++)
        {
            Node variable = structured.Decisions[decision];
            ref long favourite = ref variables[variable.Index];
            foreach (long value in structured.Trails.IsWide(decision) ? [] : variable.ListValues())
            {
                float trail = trails[structured.Trails.ComponentOf(decision, value)];
                favourite = trail > trails[structured.Trails.ComponentOf(decision, favourite)] ? value : favourite;
            }
        }
    }

    /// <summary>The solution in which the graph's variables have some values, and what the model's own terms make of it.</summary>
    public (int[] Solution, Tally Tally) Score(ReadOnlySpan<long> variables)
    {
        int[] solution = new int[core.SolutionLength];
        int[] codes = new int[core.Domains.Length];
        for (int x = 0; x < codes.Length; x++)
        {
            codes[x] = (int)variables[x];
            solution[core.PlaceOf(x)] = core.Domains[x].IndexOf(codes[x]);
        }

        return (solution, Tally.Of(core.Terms, codes));
    }

    private static double TuplesOf(Term term, ModelCore core) => term.Scope.Aggregate(1.0, (count, x) => count * core.Domains[x].Size);

    /// <summary>A graph knows nothing of the range of a cost function on three or more variables, so small ones become tables.</summary>
    private static Term[] WithListedCosts(ModelCore core, Term[] terms, CancellationToken cancellationToken)
    {
        double tuplesLeft = MostTuplesInAll;
        return Array.ConvertAll(terms, term =>
        {
            bool isUnseen = term is { Weight: not 0, Relation: { IsRule: false } and not (TableRelation or FormulaRelation) };
            bool isCounted = term.Relation is AllDifferentRelation { Measure: not ClashMeasure.Pairs };
            if (!isUnseen || isCounted || term.Scope.Length < 3 || TuplesOf(term, core) > Math.Min(MostTuplesOfCost, tuplesLeft))
            {
                return term;
            }

            tuplesLeft -= TuplesOf(term, core);
            return term with { Relation = TableOf(term, core, cancellationToken) };
        });
    }

    private static TableRelation TableOf(Term term, ModelCore core, CancellationToken cancellationToken)
    {
        int arity = term.Scope.Length;
        long[] costs = new long[(int)TuplesOf(term, core)];
        int[] tuples = new int[arity * costs.Length];
        for (int row = 0; row < costs.Length; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int column = 0, rest = row; column < arity; column++)
            {
                Domain domain = core.Domains[term.Scope[column]];
                tuples[(row * arity) + column] = domain[rest % domain.Size];
                rest /= domain.Size;
            }

            costs[row] = term.Relation.Cost(tuples.AsSpan(row * arity, arity));
        }

        return tuples.Contains(TableRelation.Any) ? throw new OutOfReachException() : new TableRelation(arity, tuples, costs, costs[0]);
    }
}
