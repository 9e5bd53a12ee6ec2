using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Gives each rule a switch, assumes all of them, and shrinks the set of those that the refutation used.</summary>
internal sealed class ConflictFinder(CspModel model, Func<bool> shouldStop)
{
    private const long MostBytes = 1L << 30;
    private const long FirstWorkPerTry = 1 << 16;
    private const long MostWorkPerTry = long.MaxValue >> 4;
    private const int WorkGrowth = 4;

    private readonly Dictionary<int, int> _termOfSwitch = [];
    private readonly long _mostBytes = Math.Min(MostBytes, MemoryBudget.Available(null) / 4);
    private CoreShrinker? _shrinker;

    /// <summary>Whether the graph has all that can make an assignment infeasible.</summary>
    private bool _isWhole = true;

    public ConflictStatus Status { get; private set; }

    /// <summary>The positions of the conflict's terms. The one after the last stands for the upper bound.</summary>
    public int[] Terms => [.. _shrinker?.Core.Select(atom => _termOfSwitch[atom.View]).Order() ?? Enumerable.Empty<int>()];

    public bool IsMinimal => _shrinker is { IsMinimal: true };

    public void Run()
    {
        try
        {
            Search();
        }
        catch (Exception exception) when (exception is OutOfReachException || (exception is OperationCanceledException && shouldStop()))
        {
            // What is known so far stands.
        }
    }

    private void Search()
    {
        Solver solver = Formulate();
        solver.Restart([.. _termOfSwitch.Keys.Select(view => new Atom(view, 1))]);
        Outcome outcome = solver.Search(long.MaxValue);
        if (outcome != Outcome.Blocked)
        {
            Status = outcome == Outcome.Solved && _isWhole ? ConflictStatus.None : ConflictStatus.Unknown;
            return;
        }

        Status = ConflictStatus.Found;
        _shrinker = new CoreShrinker(solver);
        _shrinker.Begin();

        // The easy tries come first, so that a hard one does not use up the time.
        for (long work = FirstWorkPerTry; !_shrinker.IsMinimal; work = Math.Min(WorkGrowth * work, MostWorkPerTry))
        {
            _shrinker.Shrink(work);
        }
    }

    private ModelGraph MakeGraph()
    {
        using StopWatcher watcher = new(shouldStop);
        ModelCore core = ModelCore.Whole(model, [.. model.DeclaredTerms]);
        bool hasLimit = model.UpperBound != Relation.Forbidden;
        Term[] counted = Array.FindAll(core.Terms, term => term.Weight != 0);
        bool isCsp = !hasLimit && model.Priorities.Count == 0
            && Array.TrueForAll(counted, term => term.Relation.IsRule && term.Weight == counted[0].Weight);

        // Unless the total is limited, a soft term matters only where it has no cost at all.
        long WeightOf(Term term) => term.Weight switch
        {
            0 or Relation.Forbidden => term.Weight,
            _ when isCsp => Relation.Forbidden,
            _ when hasLimit => term.Weight,
            _ => term.Relation.IsRule ? 0 : 1,
        };

        Term[] terms = Array.ConvertAll(core.Terms, term => term with { Weight = WeightOf(term) });
        ModelGraph? whole = Subject.ExactGraphOf(core, terms, _mostBytes, watcher.Token);
        _isWhole = whole is not null;
        Term[] hard = Array.ConvertAll(terms, term => term.Weight == Relation.Forbidden ? term : term with { Weight = 0 });
        return whole ?? Subject.ExactGraphOf(core, hard, _mostBytes, watcher.Token) ?? throw new OutOfReachException();
    }

    private Solver Formulate()
    {
        ModelGraph graph = MakeGraph();
        Demand[] demands = [.. graph.Demands.Where(demand => demand.IsHard)];
        Node? total = _isWhole && model.UpperBound != Relation.Forbidden ? graph.Objective : null;
        Formulation formulation = new(graph, [], Array.ConvertAll(demands, demand => demand.Literal), total, _mostBytes, shouldStop);
        foreach (IGrouping<int, int> rule in Enumerable.Range(0, demands.Length).GroupBy(at => demands[at].Term))
        {
            AddSwitch(formulation.Writer, rule.Key, rule.Select(at => formulation.Options[at]));
        }

        if (total is not null)
        {
            long ceiling = Math.Clamp(model.UpperBound, total.Min, total.Max + 1) - 1;
            AddSwitch(formulation.Writer, graph.TermCount, [formulation.Objective.AtMost(ceiling)]);
        }

        return formulation.Solver;
    }

    private void AddSwitch(NetworkWriter writer, int term, IEnumerable<Atom> conditions)
    {
        Atom isOn = writer.NewFlag();
        _termOfSwitch[isOn.View] = term;
        foreach (Atom condition in conditions)
        {
            writer.Clause(!isOn, condition);
        }
    }
}
