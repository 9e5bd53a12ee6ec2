using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Incremental;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>The kinds of move that annealing draws among.</summary>
internal enum WalkMove
{
    Change,
    Swap,
    SwapBlocks,
    Fill,
    Rotate,
    Reverse,

    /// <summary>A change that is traced from a missed aim.</summary>
    Repair,

    /// <summary>A change, and then repairs of the rules that it broke.</summary>
    Chain,
}

/// <summary>
/// Simulated annealing on the cost and the weighted violations. The heat is steered so that the share of uphill moves that are taken
/// falls through each round, and the rules' weights so that the walk is feasible a part of the time.
/// The colony learns the mix of moves, and the warmth: the share that a round starts with.
/// </summary>
internal sealed class AnnealingSearch(Workspace workspace, Walk walk, LearnedChoice<WalkMove> moves, LearnedChoice<double> warmth)
    : WalkSearch(workspace, walk, warmth)
{
    private const int WorkPerBatch = 4000;
    private const int LongestChain = 3;

    /// <summary>The fourth root of the share of uphill moves that are taken falls by this much in a round.</summary>
    private const double Cooling = 0.7;

    // After each batch: all rules weigh more if one is violated, and less if none is; and a violated one gains on the others.
    private const double Tightening = 1.01;
    private const double Easing = 0.97;
    private const float ViolatedGain = 1.02f;
    private const double LeastStrictness = 1e-6;
    private const double MostStrictness = 1e3;
    private const float MostWeight = 1e4f;

    // A move that is taken counts as going this far at least, and so far more at most, in units of the heat.
    private const double LeastTravel = 0.02;
    private const double MostTravel = 8;
    private const double PaceSmoothing = 0.02;

    /// <summary>A kind of move earns half of the full merit at so many times the mean pace.</summary>
    private const double PaceOfHalfMerit = 4;

    // At a round's start the heat has far to go. Later, a few uphill moves more or less should not sway it.
    private const double OpeningShare = 0.05;
    private const double OpeningResponse = 200;
    private const double LaterResponse = 20;
    private const double MostHeatChange = 0.1;
    private const double LeastHeat = 1e-9;
    private const double MostHeat = 1e3;

    protected override long FirstRound => 2_000_000 + (100 * Model.Size);

    protected override void Enter(bool startsRound)
    {
        foreach (ref float weight in startsRound ? Memory.Weights.AsSpan() : [])
        {
            weight = MathF.Sqrt(weight);
        }
    }

    protected override void Advance(Ant ant)
    {
        Drawn<WalkMove> kind = moves.Draw(ant);
        long start = Values.Work;
        int uphill = 0;
        int climbed = 0;
        double travelled = 0;
        while (Values.Work - start < WorkPerBatch && Walk.Violated.Count + Walk.Costly.Count > 0)
        {
            Values.Work += 4;
            if (!Make(kind.Option))
            {
                continue;
            }

            double tolerance = Negligible + (Memory.Heat * DrawTolerance());
            double worsening = Worsening(tolerance);
            bool isUphill = worsening > Negligible;
            uphill += isUphill ? 1 : 0;
            if (worsening > tolerance)
            {
                Values.Undo();
                continue;
            }

            climbed += isUphill ? 1 : 0;
            travelled += LeastTravel + Math.Min(Math.Abs(worsening) / Memory.Heat, MostTravel);
            Walk.Commit();
        }

        double pace = travelled / (1 + Values.Work - start);
        Memory.Pace += (pace - Memory.Pace) * PaceSmoothing;
        kind.Reward(ant, pace > 0 ? pace / (pace + (PaceOfHalfMerit * Memory.Pace)) : 0);
        SteerHeat(uphill, climbed);
        SteerWeights();
    }

    /// <summary>Nearly an exponential variate, by arithmetic that is the same on every machine.</summary>
    private double DrawTolerance()
    {
        // A double's bits are its base-2 logarithm, but for a straight line between the powers of 2.
        const double Unit = 1L << 52;
        const double LogOfTwo = 0.693;
        long bits = BitConverter.DoubleToInt64Bits(1 - Random.NextDouble());
        return LogOfTwo * (BitConverter.DoubleToInt64Bits(1) - bits) / Unit;
    }

    private void SteerHeat(int uphill, int climbed)
    {
        double progress = Math.Min(1, (double)Memory.RoundWork / Memory.RoundLength);
        double root = 1 - (Cooling * progress);
        double wanted = uphill * Memory.Setting * root * root * root * root;
        double response = progress < OpeningShare ? OpeningResponse : LaterResponse;
        double responsePerBatch = response * WorkPerBatch / Memory.RoundLength;
        double gain = Math.Min(response / 1000, responsePerBatch / Math.Max(wanted, 0.01));
        double push = Math.Clamp(gain * (wanted - climbed), -MostHeatChange, MostHeatChange);
        Memory.Heat = Math.Clamp(Memory.Heat * (1 + push), LeastHeat, MostHeat);
    }

    private void SteerWeights()
    {
        bool isFeasible = Walk.Violated.Count == 0;
        if (!Model.Graph.WantsEveryRule)
        {
            Memory.Strictness = Math.Clamp(Memory.Strictness * (isFeasible ? Easing : Tightening), LeastStrictness, MostStrictness);
        }

        if (!isFeasible)
        {
            int aim = Walk.Violated.Draw(Random);
            Memory.Weights[aim] = Math.Min(Memory.Weights[aim] * ViolatedGain, MostWeight);
            Weigh(aim);
        }
    }

    private bool Make(WalkMove kind)
    {
        int decision = Mover.DrawDecision(Random);
        return kind switch
        {
            WalkMove.Swap => Mover.Swap(decision, Mover.DrawPartner(decision, Random), 1),
            WalkMove.SwapBlocks => Mover.SwapBlocks(decision, Random),
            WalkMove.Fill => Mover.Fill(decision, Random),
            WalkMove.Rotate or WalkMove.Reverse => Mover.Rearrange(decision, kind == WalkMove.Reverse, Random),
            WalkMove.Repair => Repair(DrawMissed()),
            WalkMove.Chain => Chain(),
            _ => Mover.Change(decision, Mover.DrawValue(decision, Random), Random.NextBits()),
        };
    }

    private int DrawMissed()
    {
        bool takesRule = Walk.Costly.Count == 0 || (Walk.Violated.Count > 0 && Random.Next(2) == 0);
        return takesRule ? Walk.Violated.Draw(Random) : Walk.Costly.Draw(Random);
    }

    private bool Chain()
    {
        if (!Make(Random.Next(2) == 0 ? WalkMove.Change : WalkMove.Repair))
        {
            return false;
        }

        Values.Settle();
        for (int link = 0; link < 2 * LongestChain && Values.ViolationChange > 0; link++)
        {
            int aim = Walk.DrawWorsened(Random);
            if (aim < 0)
            {
                break;
            }

            Moment before = Values.Now;
            (int culprit, long? wanted) = Tracer.Trace(Aims[aim], Random);
            bool isMade = culprit >= 0 && !Walk.HasMoved(culprit) && Mover.Change(culprit, ValueFor(culprit, wanted), Random.NextBits());
            Values.Settle();
            if (isMade && Values.ViolationChange > before.ViolationChange)
            {
                Values.Undo(before);
            }
        }

        return true;
    }
}
