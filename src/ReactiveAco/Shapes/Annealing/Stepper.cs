using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>What a batch of moves did.</summary>
/// <param name="Work">Its work, at least 1.</param>
/// <param name="Tries">The moves that it tried, void and skipped ones too.</param>
/// <param name="Stir">How much it stirred the walk.</param>
/// <param name="Novelties">The pairs that it made which were not habits.</param>
internal readonly record struct Batch(long Work, int Tries, double Stir, double Novelties);

/// <summary>Makes a walk's moves on one thread, and keeps its best solution.</summary>
internal sealed class Stepper(Mover mover, Goal goal)
{
    // An accepted move stirs the walk by its change of cost, in temperatures, for each pair that it makes which is not a habit.
    private const double GreatestStir = 4;
    private const double StirOfHabit = 0.05;
    private const int MostNovelties = 12;

    // In a schedule most pairs mean nothing, so a move on the critical path stirs most. Yet few of those moves last.
    private const double NoveltyOfCriticalMove = 0.4;

    private readonly StopPacer _pacer = new();
    private readonly List<int> _report = [];
    private Ant _ant = null!;
    private Walk _walk = null!;

    // The best solution is copied out only when the walk is about to leave it.
    private bool _isAtBest;

    public void Begin(Ant ant, Walk walk)
    {
        _ant = ant;
        _walk = walk;
        _isAtBest = false;
        mover.Begin(ant, walk);
    }

    public void Load(ReadOnlySpan<int> solution)
    {
        SaveBest();
        long start = Stopwatch.GetTimestamp();
        mover.Load(solution);
        _pacer.NoteScore(start, solution.Length);
        NoteIfBest();
    }

    public void LoadBest()
    {
        if (!_isAtBest && !_walk.BestCost.IsDeadEnd)
        {
            Load(_walk.BestSolution);
        }
    }

    public void SaveBest()
    {
        if (_isAtBest)
        {
            mover.CopyTo(_walk.Best);
            _isAtBest = false;
        }
    }

    /// <summary>Tries moves at the thermostat's temperature for so much work.</summary>
    public Batch Anneal(Tactic tactic, long work)
    {
        Walk walk = _walk;
        double stir = 0;
        int tries = 0;
        double novelties = 0;
        mover.IsScreened = true;
        _pacer.ExpectSlower();
        long start = mover.Work;
        for (; mover.Work < start + work && !MustStop(); tries++)
        {
            double rise = double.NaN;
            bool isAccepted = mover.Try(tactic) && Accepts(out rise);
            walk.Screen.Note(rise, isAccepted);
            mover.NoteOutcome(rise, isAccepted);
            if (!isAccepted)
            {
                mover.Undo();
                continue;
            }

            if (_isAtBest && walk.BestCost.IsBetterThan(mover.TrialCost, goal))
            {
                SaveBest();
            }

            int before = walk.Novelties;
            mover.Accept(isTelling: rise != 0);
            NoteIfBest();
            if (rise != 0)
            {
                int novel = walk.Novelties - before;
                double change = double.MinNumber(Math.Abs(rise) / walk.Thermostat.Temperature, GreatestStir);
                stir += change * mover.Stride * (StirOfHabit + (mover.IsCritical ? MostNovelties : Math.Min(novel, MostNovelties)));
                novelties += mover.IsCritical ? NoveltyOfCriticalMove : mover.Stride * novel;
            }
        }

        mover.IsScreened = false;
        return new Batch(Math.Max(1, mover.Work - start), tries, stir, novelties);
    }

    /// <summary>Looks for a solution that has all its choices.</summary>
    public void EscapeDeadEnd(Tactic tactic, long work)
    {
        for (long limit = mover.Work + work; mover.Missing > 0 && mover.Work < limit && !MustStop();)
        {
            mover.Decide(isAccepted: mover.Try(tactic) && mover.JudgeInDeadEnd());
        }

        NoteIfBest();
    }

    /// <summary>Accepts so many moves whatever they cost, if the rules allow enough of them.</summary>
    public void Force(Tactic tactic, int moves)
    {
        const int TriesPerMove = 4;
        SaveBest();
        for (int tries = TriesPerMove * moves; tries > 0 && moves > 0 && !MustStop(); tries--)
        {
            bool isMade = mover.Try(tactic) && (!mover.IsEstimate || mover.Confirm());
            bool isAccepted = isMade && mover.TrialCost.Violation < double.MaxValue;
            mover.Decide(isAccepted);
            moves -= isAccepted ? 1 : 0;
        }

        mover.Settle();
        NoteIfBest();
    }

    /// <summary>The mean rise of some moves, none of which is made; null if none is uphill.</summary>
    public double? Probe(Tactic tactic, int moves)
    {
        // A penalty that dwarfs the usual moves is a rule in disguise, and no measure of heat.
        const double PenaltyFactor = 1e4;
        double penalty = PenaltyFactor * _walk.Thermostat.RiseAt(0.25);
        double sum = 0;
        int uphill = 0;
        for (; moves > 0 && !MustStop(); moves--)
        {
            double rise = mover.Try(tactic) ? SizeOfTrial() : 0;
            mover.Undo();
            if (rise > 0 && rise < penalty)
            {
                sum += rise;
                uphill++;
            }
        }

        return uphill > 0 ? sum / uphill : null;
    }

    /// <summary>Whether to accept the trial. Its rise is NaN if it is refused after all.</summary>
    private bool Accepts(out double rise)
    {
        Walk walk = _walk;
        rise = RiseOfTrial();
        double tolerance = rise > 0 ? walk.Thermostat.DrawTolerance(rise, _ant.Random) : 0;
        if (rise <= tolerance && mover.IsEstimate)
        {
            rise = mover.Confirm() ? RiseOfTrial() : double.NaN;
        }

        // An infeasible problem still wants the best value among the least violations, so a round ends by looking after it.
        bool looksAfterValue =
            walk.Judge.SeeksFeasibility && rise == 0 && walk.Schedule.IsQuenching && walk.Rounds.Kind != RoundKind.Descent;
        return rise <= tolerance && !(looksAfterValue && mover.Cost.IsBetterThan(mover.TrialCost, goal));
    }

    /// <summary>
    /// The price of a violation follows the heat, so it must not set the heat too: a move to another violation counts by its value alone.
    /// </summary>
    private double SizeOfTrial()
    {
        double rise = RiseOfTrial();
        bool isPriced = double.IsFinite(rise) && !_walk.Judge.SeeksFeasibility && mover.TrialCost.Violation != mover.Cost.Violation;
        return isPriced ? Math.Abs(mover.TrialCost.Minus(mover.Cost)) : rise;
    }

    private double RiseOfTrial()
    {
        Walk walk = _walk;
        Cost trial = mover.TrialCost;
        walk.HasMetViolations |= !trial.IsFeasible;
        if (walk.Judge.NeedsPrice(trial.Violation))
        {
            walk.Judge.SetPrice(walk.Thermostat.RiseAt(0.5) / trial.Violation);
        }

        return walk.Judge.Rise(mover.Cost, trial) + (walk.Judge.SeeksFeasibility ? 0 : mover.TrialBias);
    }

    private void NoteIfBest()
    {
        if (!mover.Cost.IsDeadEnd && !_walk.BestCost.IsBetterThan(mover.Cost, goal))
        {
            _walk.BestCost = mover.Cost;
            _isAtBest = true;
        }
    }

    private bool MustStop() => _pacer.IsDue() && Poll();

    /// <summary>Reports if that is due, and returns whether to stop. It must not change the walk's course, nor its count of work.</summary>
    private bool Poll()
    {
        if (_ant.IsReportDue && !_walk.BestCost.IsDeadEnd)
        {
            long work = mover.Work;
            mover.CopyTo(_report);
            mover.Work = work;
            _ant.Report(CollectionsMarshal.AsSpan(_isAtBest ? _report : _walk.Best));
        }

        return _ant.ShouldStop;
    }
}
