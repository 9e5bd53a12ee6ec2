using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// The search that every shape brings. An island has two walks, the main one and a scout, and each ant carries one of them a little
/// further, in batches of moves of one learned tactic. A tactic is rewarded for how much it stirs the walk, for its work.
/// </summary>
internal sealed class Annealer : ILocalSearch
{
    private const int WorkOfEmptyScore = 16;
    private const int ScoresPerBatch = 8;
    private const int FewestBatchesPerAnt = 4;
    private const int MostBatchesPerAnt = 24;

    // A scout's work for each unit of the main walk's.
    private const double LeastScoutShare = 0.12;
    private const double GreatestScoutShare = 3;
    private const double ScoutSharePerPromise = 10;

    // The merit of a batch is its stir over so many times the mean of so many batches.
    private const double FullMeritStir = 32;
    private const double StirMemory = 256;

    // Before this share of a round the trails would only drag the walk back into the valley that it should leave.
    private const double TrailsFrom = 0.7;

    private const int ProbeMoves = 128;
    private const double LargeShare = 0.85;
    private const int LargeProblem = 256;
    private const double ListsHeatFactor = 1.7;

    private const int ChoicesOfCheapBuild = 16;

    private const int KickSize = 8;
    private const int MostKicks = 8;
    private const int StepsPerKick = 20;

    private static readonly Tactic RandomMove = new(Move: 0, Reach.Anywhere, Size: 2);

    private readonly ChoiceProblem _problem;
    private readonly Repertoire _repertoire;
    private readonly Mover _mover;
    private readonly Stepper _stepper;
    private readonly Goal _goal;
    private readonly Cost? _bound;
    private readonly long _batchWork;
    private readonly int _batchesPerAnt;
    private Ant _ant = null!;
    private Walk _walk = null!;

    private Annealer(ChoiceProblem problem, Repertoire repertoire)
    {
        _problem = problem;
        _repertoire = repertoire;
        _goal = problem.Goal;
        _bound = problem.Bound;
        _mover = problem.CreateMover();
        _stepper = new Stepper(_mover, _goal);
        _batchWork = ScoresPerBatch * (long)(problem.MostSteps + WorkOfEmptyScore);
        _batchesPerAnt = Math.Clamp(problem.MostSteps / 2, FewestBatchesPerAnt, MostBatchesPerAnt);
    }

    private bool IsScout => _ant.Lane > 0;

    /// <summary>The work without a gain after which a descent ends.</summary>
    private long Patience => _batchWork * _batchesPerAnt / 2;

    private int ScoutBatches =>
        (int)Math.Ceiling(_batchesPerAnt * Math.Min(GreatestScoutShare, LeastScoutShare + (ScoutSharePerPromise * _walk.Rounds.Promise)));

    private bool IsResting => IsScout && _walk.Schedule.IsOver && !_walk.Rounds.CanScout(_walk.Schedule);

    private bool IsAtBound => MeetsBound(_walk.BestCost);

    public static LocalSearch For(ChoiceProblem problem)
    {
        Repertoire repertoire = problem.CreateRepertoire();
        return new LocalSearch("annealing", _ => new Annealer(problem, repertoire))
        {
            Parameters = repertoire.All,
            CreateMemory = () => new Walk(problem, repertoire),
            MemoryCount = 2,
            IsExtra = true,
        };
    }

    public Cost Improve(Ant ant, Cost cost)
    {
        _ant = ant;
        _walk = (Walk)ant.Memory!;
        int batches = ant.Effort * (IsScout ? ScoutBatches : _batchesPerAnt);
        _walk.Rounds.Age(batches * _batchWork);
        if (!_walk.NeedsStart && IsResting)
        {
            return cost;
        }

        _stepper.Begin(ant, _walk);
        _mover.FollowsTrails = true;
        Cost bestBefore = Resume();
        for (; batches > 0 && !_walk.NeedsStart && !ant.WasInterrupted && !IsAtBound && !IsResting; batches--)
        {
            RunBatch();
        }

        Cost result = Finish(bestBefore);
        StartAgainIfStuck();
        return result;
    }

    private bool MeetsBound(Cost cost) => _bound is { } bound && cost.IsFeasible && !bound.IsBetterThan(cost, _goal);

    /// <summary>Returns the best cost that was known before this ant.</summary>
    private Cost Resume()
    {
        bool isNew = _walk.BestCost.IsDeadEnd;
        if (_ant.GuideCost.IsBetterThan(_walk.BestCost, _goal) && !MeetsBound(_ant.GuideCost))
        {
            // A warm start, a migrant, or the work of another walk or search.
            _walk.SetBest(_ant.Guide, _ant.GuideCost);
        }

        Cost known = _walk.BestCost;
        _stepper.Load(CollectionsMarshal.AsSpan(_walk.NeedsStart ? _ant.Solution : _walk.Current));
        _walk.NeedsStart = false;
        if (isNew)
        {
            _stepper.LoadBest();
            BeginDescent();
        }

        return known;
    }

    private Cost Finish(Cost bestBefore)
    {
        _mover.Settle();
        _stepper.SaveBest();
        _mover.CopyTo(_walk.Current);
        _ant.AddWork(_mover.Work);

        // The trails should see where the walk is, unless it has a record to show.
        bool showsBest = _walk.BestCost.IsBetterThan(bestBefore, _goal);
        bool tookShortcuts = _problem is IMoveCosts || _repertoire.HasLists || _walk.Rejoining.WasEverUsed;
        if (showsBest && tookShortcuts)
        {
            _walk.BestCost = _problem.Evaluate(_walk.BestSolution);
            _walk.HasMetViolations |= !_walk.BestCost.IsFeasible;
        }

        _ant.Solution.Clear();
        _ant.Solution.AddRange(showsBest ? _walk.Best : _walk.Current);
        return showsBest ? _walk.BestCost : _repertoire.LeavesTrailsAlone ? Cost.DeadEnd : _mover.Cost;
    }

    private void StartAgainIfStuck()
    {
        if (IsAtBound && MeetsBound(_ant.GuideCost))
        {
            // A solve goes on past its bound only to find other solutions.
            _walk.BestCost = Cost.DeadEnd;
            _walk.NeedsStart = true;
        }
        else if (IsScout && _walk.BestCost.IsDeadEnd)
        {
            // The heuristic may get past a dead end that no move does. With many choices a build is dear, so it is tried less often.
            _walk.NeedsStart = _ant.Random.Next(1 + _problem.MostChoices) <= ChoicesOfCheapBuild;
        }
    }

    private void RunBatch()
    {
        ParameterDraw move = _ant.Draw(_repertoire.Move);
        ParameterDraw reach = _ant.Draw(_repertoire.Reach, (int)move.Value);
        ParameterDraw size = _ant.Draw(_repertoire.Size, (int)move.Value);
        Tactic tactic = new((int)move.Value, (Reach)reach.Value, (int)size.Value);
        if (_mover.Missing > 0)
        {
            EscapeDeadEnd(tactic);
            return;
        }

        if (_walk.Schedule.IsOver)
        {
            BeginRound();
            return;
        }

        Cost costBefore = _mover.Cost;
        _walk.Thermostat.Set(_walk.Schedule.Temperature);
        _mover.FollowsTrails = _repertoire.LeavesTrailsAlone || _walk.Schedule.Progress >= TrailsFrom;
        _mover.Observe();
        Batch batch = _stepper.Anneal(tactic, _batchWork);

        double merit = MeritOf(batch.Stir / batch.Work);
        _ant.Reward(_repertoire.Move, move, merit);
        _ant.Reward(_repertoire.Reach, reach, merit);
        _ant.Reward(_repertoire.Size, size, merit);
        _ant.Draws.RewardChoices(merit);
        Advance(batch, hasGained: _mover.Cost.IsBetterThan(costBefore, _goal));
    }

    /// <summary>A walk that has known a whole solution does not stay long at a dead end.</summary>
    private void EscapeDeadEnd(Tactic tactic)
    {
        _stepper.EscapeDeadEnd(tactic, _batchWork);
        _walk.Schedule.Advance(_batchWork);
        if (_walk.Rounds.Kind == RoundKind.Descent)
        {
            BeginDescent();
        }
        else if (_walk.Schedule.IsOver)
        {
            _stepper.LoadBest();
        }
    }

    private double MeritOf(double stirPerWork)
    {
        _walk.MeanStir += (stirPerWork - _walk.MeanStir) / StirMemory;
        return stirPerWork > 0 ? Math.Min(1, stirPerWork / (FullMeritStir * _walk.MeanStir)) : 0;
    }

    private void Advance(Batch batch, bool hasGained)
    {
        Walk walk = _walk;
        bool isLong = walk.Rounds.Kind == RoundKind.Deepen;
        if (isLong && walk.Schedule.CanBeSteered && _repertoire.Turnover is { } turnover)
        {
            Melt.Steer(walk, batch, turnover, _mover.Size);
        }

        walk.Schedule.Advance(batch.Work);
        bool isLate = walk.Schedule.Progress > 0.5;
        if (isLate)
        {
            walk.Rounds.Note(_mover.Cost);
        }

        // A price that kept a hot walk feasible would also keep it from moving.
        if (isLate || !isLong)
        {
            walk.Judge.Adapt(_mover.Cost.IsFeasible);
        }

        if (walk.Judge.SeeksFeasibility && walk.BestCost.IsFeasible)
        {
            _stepper.LoadBest();
            BeginDescent();
        }
        else if (walk.Rounds.Kind == RoundKind.Descent && hasGained)
        {
            walk.Schedule.Prolong(Patience);
        }
    }

    private void BeginDescent()
    {
        _walk.Judge.SeeksFeasibility = !_walk.BestCost.IsFeasible;
        _walk.Thermostat.Forget();
        _walk.ForgetMoves();
        _walk.Rounds.BeginDescent();
        _walk.Schedule = new Schedule(Patience);
    }

    private void BeginRound()
    {
        Walk walk = _walk;
        walk.ForgetMoves();
        walk.Rounds.NoteRandomRise(MeasureRandomRise());
        walk.Schedule = IsScout
            ? walk.Rounds.NextScouting(_ant, walk.Schedule, walk.BestCost, walk.Thermostat)
            : walk.Rounds.NextLong(_ant, walk.Schedule, walk.BestCost, walk.Thermostat);
        switch (walk.Rounds.Kind)
        {
            case RoundKind.Deepen:
                _stepper.LoadBest();
                break;
            case RoundKind.Kick:
                Kick();
                break;
            case RoundKind.Afresh:
                walk.NeedsStart = true;
                break;
            default:
                _stepper.Force(RandomMove, _problem.MostSteps);
                _stepper.Force(RandomMove with { Move = 1 }, _problem.MostSteps / 2);
                break;
        }
    }

    /// <summary>In a large or a spatial problem, a move between two far places says nothing of the moves that matter.</summary>
    private double MeasureRandomRise()
    {
        double anywhere = _stepper.Probe(RandomMove, ProbeMoves) ?? _walk.Thermostat.RiseAt(0.5);
        double usual = _walk.Thermostat.RiseAt(LargeShare) * (_repertoire.HasLists ? ListsHeatFactor : 1);
        bool isSpatial = _repertoire.HasNeighbours || _problem.MostSteps > LargeProblem;
        return isSpatial && usual > 0 ? Math.Min(usual, anywhere) : anywhere;
    }

    private void Kick()
    {
        Reach reach = _ant.Random.Next(2) == 0 ? Reach.Anywhere : Reach.Neighbours;
        int rebuilds = 1 + _ant.Random.Next(1 + Math.Min(MostKicks, _problem.MostSteps / StepsPerKick));
        _stepper.LoadBest();
        _stepper.Force(new Tactic(_repertoire.Rebuild, reach, KickSize), rebuilds);
    }
}
