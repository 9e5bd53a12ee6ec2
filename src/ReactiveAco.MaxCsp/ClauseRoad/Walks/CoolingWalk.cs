using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>
/// Anneals soft clauses under their own weights, in sweeps over the variables. Each round is longer than the last, and steers its heat
/// so that the share of uphill flips that it takes falls steadily.
/// </summary>
internal sealed class CoolingWalk : LongSearch
{
    private const double Unit = 1 << 20;
    private const double FirstSweeps = 32;
    private const double RoundGrowth = 1.15;
    private const double LastUphillShare = 0.002;
    private const double Steering = 1.03;
    private const int SweepBetweenStopChecks = 1 << 12;
    private const int WorkBetweenStopChecks = 1 << 16;
    private const double ChanceOfLevelFlip = 0.95;

    // A flip that loses so many times the heat is all but never taken.
    private const double Hopeless = 12;

    /// <summary>The share of uphill flips that a round starts with.</summary>
    private static readonly SearchParameter Warmth = RunParameters.Declare("warmth", 0, 0.5, 0.02, 0.05, 0.12);

    private readonly FlipState _state;
    private readonly SoftShares _shares;
    private Round _round = new() { Heat = Unit / 2, Sweeps = FirstSweeps };

    public CoolingWalk(ClauseSet set, SoftShares shares)
        : base(set, Parameters)
    {
        _state = new FlipState(set, Record, listsGains: false);
        _shares = shares;
    }

    public static IReadOnlyList<SearchParameter> Parameters { get; } = [Warmth];

    protected override long Work => _state.Work;

    protected override void Begin(Ant ant, ReadOnlySpan<byte> values, bool isFresh)
    {
        _state.Reweigh(
            soft => SoftShares.Part(_shares.OfClause[soft], Unit),
            variable => SoftShares.Part(_shares.OfVariable[variable], Unit));
        _state.Load(values);
    }

    protected override void MoveTo(ReadOnlySpan<byte> values) => Record.Offer(values, Set.TallyOf(values));

    protected override void Search(Ant ant, long until)
    {
        double warmth = Settings[Warmth];
        while (Work < until && Record.FeasibleCost > 0)
        {
            int uphill = 0;
            for (int first = 0; first < Set.VariableCount; first += SweepBetweenStopChecks)
            {
                uphill += Sweep(ant.Random, first, Math.Min(Set.VariableCount, first + SweepBetweenStopChecks));
                if (Work >= _round.NextStopCheck)
                {
                    _round.NextStopCheck = Work + WorkBetweenStopChecks;
                    if (ShouldStop(ant))
                    {
                        return;
                    }
                }
            }

            Steer(uphill, warmth);
        }
    }

    protected override void Exchange(StateFile file)
    {
        base.Exchange(file);
        _state.Exchange(file);
        file.Value(ref _round);
    }

    /// <summary>Returns the number of uphill flips.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sweep(AntRandom random, int first, int end)
    {
        ReadOnlySpan<long> scores = _state.Scores;
        double heat = _round.Heat;
        long hopeless = -(long)(Hopeless * heat) - 1;
        int uphill = 0;
        for (int variable = first; variable < end; variable++)
        {
            long score = scores[variable];
            if (score > 0 || (score > hopeless && random.NextDouble() < Chance(-score / heat)))
            {
                uphill += score < 0 ? 1 : 0;
                _state.Flip(variable);
            }
        }

        _state.AddWork(3 * (end - first));
        return uphill;
    }

    /// <summary>About e^-x, by operations that round alike everywhere. Level flips are sometimes refused, or sweeps could cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Chance(double x)
    {
        double root = 1 - (x / 16);
        root *= root;
        root *= root;
        root *= root;
        return ChanceOfLevelFlip * root * root;
    }

    private void Steer(int uphill, double warmth)
    {
        double left = 1 - (_round.Done / _round.Sweeps);
        double wanted = LastUphillShare + (warmth * left * left);
        bool isTooHot = uphill > wanted * Set.VariableCount;
        double heat = isTooHot ? _round.Heat / Steering : _round.Heat * Steering;
        _round.Heat = Math.Clamp(heat, 1, Unit * Unit);
        _round.Done++;
        if (_round.Done >= _round.Sweeps)
        {
            _round.Done = 0;
            _round.Sweeps *= RoundGrowth;
        }
    }

    private struct Round
    {
        public double Heat;
        public double Sweeps;
        public long Done;
        public long NextStopCheck;
    }
}
