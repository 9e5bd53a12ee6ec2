using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Incremental;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>
/// Picks a missed aim, and makes the best of a few moves that are traced from it. Where none helps, the aim's weight grows,
/// which in time opens a way out (the breakout method; jumps as in Luteberget and Sartor's Feasibility Jump).
/// The colony learns the recall: after how many raises for each aim the weights fade.
/// </summary>
internal sealed class WeightSearch(Workspace workspace, Walk walk, LearnedChoice<double> recall) : WalkSearch(workspace, walk, recall)
{
    private const int Traces = 8;
    private const int MostValuesTried = 8;
    private const int PlateauSteps = 16;
    private const int StepsPerForcedMove = 32;
    private const int Tenure = 3;
    private const float Fading = 0.7f;
    private const int SwapsTried = 2;

    // A raise adds 1 and a share of the weight. The weights fade after some raises at the earliest, or when one passes the limit.
    private const int WeightPerRaise = 64;
    private const int FewestRaisesToFade = 100;
    private const double MostWeight = 1e6;

    // At each raise, all rules weigh more if one is violated, and less if none is.
    private const double Tightening = 1.0005;
    private const double Easing = 0.98;
    private const double LeastStrictness = 1e-3;
    private const double MostStrictness = 1e3;

    private readonly long[] _movedAt = new long[workspace.Model.Decisions.Length];
    private Move _best;
    private double _least;
    private long _step;
    private long _raises;

    protected override long FirstRound => 1_000_000 + (50 * Model.Size);

    protected override void Enter(bool startsRound)
    {
        Array.Clear(_movedAt);
        _step = 2 * Tenure;
        _raises = 0;
        if (startsRound)
        {
            Fade();
        }
    }

    protected override void Advance(Ant ant)
    {
        bool isFeasible = Walk.Violated.Count == 0;
        int aim = (isFeasible ? Walk.Costly : Walk.Violated).Draw(Random);
        _least = double.PositiveInfinity;
        _step++;
        for (int trace = 0; trace < Traces && !(_least < 0); trace++)
        {
            (int decision, long? wanted) = Tracer.Trace(Aims[aim], Random);
            if (decision >= 0 && _step - _movedAt[decision] > Random.Next(Tenure + 1))
            {
                Consider(decision, wanted);
            }
        }

        if (_least <= 0)
        {
            Make(_best);
            Values.Settle();
            _movedAt[_best.Decision] = _step;
            Walk.Commit();
        }

        // A plateau is crossed for a while before it is taken for a trap.
        if (_least > 0 || (_least == 0 && Random.Next(PlateauSteps) == 0))
        {
            Raise(aim, isFeasible);
        }

        // No weight helps a rule that needs two moves before it gains anything, so now and then the first is forced.
        bool forces = _least > 0 && !isFeasible && Random.Next(StepsPerForcedMove) == 0;
        if (forces && Repair(aim))
        {
            _movedAt[Values.Journal[0].Gate] = _step + Tenure;
            Values.Settle();
            Walk.Commit();
        }
    }

    private void Consider(int decision, long? wanted)
    {
        Choices choices = Model.Moves.Choices[decision];
        if (choices.Count <= MostValuesTried)
        {
            for (int rank = 0; rank < choices.Count; rank++)
            {
                Try(new Move(decision, choices[rank], -1, Random.NextBits()));
            }
        }
        else
        {
            for (int tried = 0; tried < MostValuesTried; tried++)
            {
                Try(new Move(decision, ValueFor(decision, tried == 0 ? wanted : null), -1, Random.NextBits()));
            }
        }

        for (int tried = 0; tried < SwapsTried && Model.Moves.Groups[decision] is null; tried++)
        {
            Try(new Move(decision, 0, Mover.DrawPartner(decision, Random), 0));
        }
    }

    private void Try(Move move)
    {
        double worsening = Make(move) ? Worsening(Math.Min(_least, Negligible)) : double.PositiveInfinity;
        if (worsening < _least || (worsening == _least && Random.Next(2) == 0))
        {
            _least = Math.Abs(worsening) < Negligible ? 0 : worsening;
            _best = move;
        }

        Values.Undo();
    }

    private bool Make(Move move) =>
        move.Partner >= 0 ? Mover.Swap(move.Decision, move.Partner, 1) : Mover.Change(move.Decision, move.Value, move.Chance);

    private void Raise(int aim, bool isFeasible)
    {
        Memory.Weights[aim] += 1 + (Memory.Weights[aim] / WeightPerRaise);
        Weigh(aim);
        Memory.Strictness = Math.Clamp(Memory.Strictness * (isFeasible ? Easing : Tightening), LeastStrictness, MostStrictness);
        _raises++;
        if (_raises > FewestRaisesToFade + (Memory.Setting * Aims.Length) || Memory.Weights[aim] > MostWeight)
        {
            _raises = 0;
            Fade();
            WeighAll();
        }
    }

    private void Fade()
    {
        foreach (ref float weight in Memory.Weights.AsSpan())
        {
            weight = 1 + ((weight - 1) * Fading);
        }
    }

    /// <summary>A change of a decision, or with a partner a swap.</summary>
    private readonly record struct Move(int Decision, long Value, int Partner, ulong Chance);
}
