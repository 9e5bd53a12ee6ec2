using ReactiveAco.MaxCsp.StructuredRoad.Propagation;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>
/// Depth-first branch and bound from wherever the store stands. Each solution replaces the reference. It is driven from outside, by
/// <see cref="Next"/> and <see cref="Take"/>, so that the engine can make its choices; <see cref="Run"/> makes them itself.
/// </summary>
internal sealed partial class TreeSearch
{
    private const int MostValuesToStepThrough = 16;
    private const int SolutionsBeforeStrides = 6;
    private const int MostSolutions = 64;

    private readonly Workspace _workspace;
    private readonly Branching _branching;
    private readonly Agenda _agenda;
    private readonly Blame _blame;
    private readonly Stack<Step> _path = [];
    private Ant _ant = null!;
    private float[] _counts = [];
    private Tactics _tactics;
    private long _failures;
    private long _startWork;
    private StopPoll _poll;
    private bool _isOver;
    private bool _hasNews;
    private bool _hasSkipped;
    private bool _probes;

    /// <summary>The branch of the last failure, which is taken again until it holds.</summary>
    private Branch? _troubled;

    public TreeSearch(Workspace workspace, Branching branching)
    {
        _workspace = workspace;
        _branching = branching;
        Store = new Store(branching.Root) { ShouldStop = () => _ant.ShouldStop };
        Reference = new Reference(workspace, branching);
        Picker = new ValuePicker(workspace.Model, branching, Store, Reference);
        _agenda = new Agenda(branching, Store);
        _blame = new Blame(Store);
    }

    /// <summary>How a step narrows its cell. Its other branch takes the rest.</summary>
    private enum Cut
    {
        Exactly,
        AtMost,
        AtLeast,
    }

    public Store Store { get; }

    public Reference Reference { get; }

    public ValuePicker Picker { get; }

    public Tactics Tactics => _tactics;

    public int Solutions { get; private set; }

    /// <summary>Whether the search came to the end of its tree.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>Whether it has shown that nothing below where it started is within its present ceiling.</summary>
    public bool HasProved => IsExhausted && !_hasSkipped && !Store.HasGivenUp;

    /// <summary>The work since <see cref="Prepare"/>.</summary>
    public long Work => Store.Work - _startWork;

    /// <summary>The work that the first solution took, if it was not probed for; otherwise 0.</summary>
    public long DiveWork { get; private set; }

    private bool IsOverdue => Work > _tactics.MostWork;

    /// <summary>
    /// Goes back to the root and imposes the ceiling. If it returns true, the caller may narrow further, and then starts.
    /// </summary>
    public bool Prepare(Ant ant, Tactics tactics, float[] blame)
    {
        _ant = ant;
        _tactics = tactics;
        _counts = blame;
        _path.Clear();
        _failures = 0;
        _startWork = Store.Work;
        _poll = new StopPoll(ant);
        _troubled = null;
        _hasSkipped = false;
        _isOver = true;
        Solutions = 0;
        DiveWork = 0;
        _probes = tactics.Values == ValueOrder.Probed;
        IsExhausted = true;
        Store.HasGivenUp = false;
        Store.Undo(default);
        return Store.SetMax(_branching.Objective, tactics.Ceiling) && Store.Propagate();
    }

    /// <summary>
    /// Starts from a propagated store. To find something else than the reference, it may first rule out one of its values.
    /// </summary>
    public void Start(bool leavesReference = false)
    {
        _isOver = false;
        IsExhausted = false;
        _agenda.Start(_tactics.Branches, _counts, _ant.Random);
        if (leavesReference && _agenda.Compared is { Length: > 0 } open)
        {
            Branch branch = open[_ant.Random.Next(open.Length)];
            int cell = branch.Kind == BranchKind.Order ? branch.Ways[Picker.Pick(branch, _tactics, _ant)].Flag : branch.Cell;
            _hasSkipped = true;
            IsExhausted = !(Store.Remove(cell, Reference[cell]) && Store.Propagate());
            _isOver = IsExhausted;
        }
    }

    public void Run(bool untilSolution = false)
    {
        while (Next(untilSolution) is { } branch)
        {
            Take(branch, Picker.Pick(branch, _tactics, _ant));
        }
    }

    /// <summary>The next branch, or null when the search is over. The store is then propagated, unless the tree is exhausted.</summary>
    public Branch? Next(bool untilSolution = false)
    {
        while (!_isOver && !MustStop())
        {
            if (_tactics.Values == ValueOrder.Probed && 2 * Work > _tactics.MostWork)
            {
                _tactics = _tactics with { Values = ValueOrder.Cheapest };
            }

            Branch? branch = _troubled is not null && _agenda.IsOpen(_troubled) ? _troubled : _agenda.Next();
            if (branch is not null)
            {
                return branch;
            }

            KeepSolution();
            _isOver = untilSolution || Solutions == MostSolutions;
            if (!_isOver)
            {
                Backtrack();
            }
        }

        return null;
    }

    /// <summary>Tries a value, or for an order the way at that position, and backtracks if it fails.</summary>
    public void Take(Branch branch, long value)
    {
        if (branch.Kind == BranchKind.Order)
        {
            Try(branch, branch.Ways[value].Flag, Cut.Exactly, branch.Ways[value].Value);
            return;
        }

        int cell = branch.Cell;
        long min = Store.Min(cell);
        long max = Store.Max(cell);
        if (branch == _troubled && !Store.HasBits(cell) && max - min > MostValuesToStepThrough)
        {
            // Halving keeps the time from growing with the range.
            long middle = min + ((max - min) / 2);
            (Cut cut, long limit) = value <= middle ? (Cut.AtMost, middle) : (Cut.AtLeast, middle + 1);
            Try(branch, cell, cut, limit);
            return;
        }

        // A cell without bits can lose only a bound, so the value is made one first.
        bool isRemovable = Store.HasBits(cell) || value == min || value == max;
        if (!isRemovable)
        {
            bool holds = Try(branch, cell, Cut.AtMost, value);
            isRemovable = holds && Store.Max(cell) == value;
        }

        if (isRemovable)
        {
            Try(branch, cell, Cut.Exactly, value);
        }
    }

    /// <summary>Forgets what is left of an earlier ant, which may have been abandoned.</summary>
    public void Forget() => _hasNews = false;

    /// <summary>Solutions that keep coming are asked to gain ever more, or a wide objective would be stepped through.</summary>
    private void KeepSolution()
    {
        long gain = Reference.Objective - Store.Min(_branching.Objective);
        long stride = Solutions < SolutionsBeforeStrides ? 1 : gain + (gain / 2) + 1;
        Reference.Take(Store);
        if (Solutions == 0 && !_probes)
        {
            DiveWork = Work;
        }

        Solutions++;
        _hasNews = true;
        _hasSkipped |= stride > 1;
        _tactics = _tactics with { Ceiling = Reference.Objective - stride };
        _failures /= 2;
    }

    private bool MustStop()
    {
        if (!_poll.IsDue(Store.Work))
        {
            return false;
        }

        if (_hasNews && _ant.IsReportDue)
        {
            _workspace.Report(_ant, Reference.ToVariables());
            _hasNews = false;
        }

        _isOver = _ant.ShouldStop;
        return _isOver;
    }

    private readonly record struct Step(Branch Branch, int Cell, Cut Cut, long Value, Mark Before, int Settled);
}
