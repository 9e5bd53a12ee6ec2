using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Incremental;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>
/// A local search that walks in rounds, each longer than the last. A round starts from an ant's solution, and may take many ants.
/// It has one setting, which the colony draws for it.
/// Each ant ends with the best place that the walk passed in its time, if that is no worse than its own.
/// </summary>
internal abstract class WalkSearch(Workspace workspace, Walk walk, LearnedChoice<double> setting) : ILocalSearch
{
    /// <summary>A smaller worsening is rounding.</summary>
    protected const double Negligible = 1e-9;

    private const double RoundGrowth = 1.3;

    /// <summary>The share of a wish's weight that each step away from it adds.</summary>
    private const double WishSlope = 0.15;

    private const int Samples = 64;
    private const double MeritOfReturn = 0.1;

    protected StructuredModel Model { get; } = workspace.Model;

    protected Walk Walk => walk;

    protected GateValues Values { get; } = walk.Values;

    protected Aim[] Aims { get; } = workspace.Model.Wiring.Aims;

    protected Mover Mover { get; } = new(workspace.Model.Moves, walk.Values);

    protected Tracer Tracer { get; } = new(walk.Values);

    protected WalkMemory Memory { get; private set; } = null!;

    protected AntRandom Random { get; private set; } = null!;

    /// <summary>The work of the first round.</summary>
    protected abstract long FirstRound { get; }

    public Cost Improve(Ant ant, Cost cost)
    {
        if (cost.Equals(Cost.DeadEnd) || Model.Moves.Movable.Length == 0)
        {
            ant.AddWork(Model.BudgetOf(ant));
            return cost;
        }

        Memory = ant.Memory as WalkMemory ?? new WalkMemory(Model);
        Random = ant.Random;
        Values.Work = 0;
        Resume(ant);
        long end = Values.Work + Model.BudgetOf(ant);
        Standing reported = walk.BestStanding;
        StopPoll poll = new(ant);
        while (Values.Work < end && Memory.RoundWork < Memory.RoundLength && walk.Violated.Count + walk.Costly.Count > 0)
        {
            long before = Values.Work;
            Advance(ant);
            Values.Work++;
            Memory.RoundWork += Values.Work - before;
            if (!poll.IsDue(Values.Work))
            {
                continue;
            }

            if (ant.ShouldStop)
            {
                break;
            }

            if (walk.BestStanding.Broken == 0 && walk.BestStanding.IsBetterThan(reported) && ant.IsReportDue)
            {
                reported = walk.BestStanding;
                workspace.Report(ant, workspace.Complete(walk.Best));
            }
        }

        for (int decision = 0; decision < Memory.Place.Length; decision++)
        {
            Memory.Place[decision] = Values[decision];
        }

        JudgeRound(ant);
        ant.AddWork(Math.Max(Values.Work, Model.BudgetOf(ant) / 2) + Model.Size);
        return workspace.Offer(ant, workspace.Complete(walk.Best), cost);
    }

    /// <summary>Makes a few moves.</summary>
    protected abstract void Advance(Ant ant);

    /// <summary>Called when an ant takes the walk up, before the weights are applied.</summary>
    protected abstract void Enter(bool startsRound);

    /// <summary>
    /// Applies an aim's weight. At plain weights, a typical violation of a rule counts as much as a typical change of cost.
    /// </summary>
    protected void Weigh(int index)
    {
        ref Aim aim = ref Aims[index];
        double step = Model.Wiring.Gates[aim.Gate].Step;
        double plain = aim.IsRule ? 1 / step : (aim.Factor + (WishSlope * aim.Price / step)) / Memory.CostStep;
        Values.Weigh(aim, plain * Memory.Weights[index]);
    }

    /// <summary>
    /// Settles the move, and returns what it adds to the weighted violations and costs. Above a limit, it may stop short.
    /// </summary>
    protected double Worsening(double limit)
    {
        double leastViolationChange = Values.SettleQuick();
        double least = (Memory.Strictness * leastViolationChange) + Values.CostChange;
        if (least > limit)
        {
            return least;
        }

        Values.Settle();
        return (Memory.Strictness * Values.ViolationChange) + Values.CostChange;
    }

    protected void WeighAll()
    {
        Values.Work += Aims.Length;
        for (int aim = 0; aim < Aims.Length; aim++)
        {
            Weigh(aim);
        }
    }

    /// <summary>Makes a move that may help an aim.</summary>
    protected bool Repair(int aim)
    {
        (int decision, long? wanted) = Tracer.Trace(Aims[aim], Random);
        return decision >= 0 && Mover.Change(decision, ValueFor(decision, wanted), Random.NextBits());
    }

    protected long ValueFor(int decision, long? wanted)
    {
        long current = Values[decision];
        long open = wanted is long value ? Model.Moves.Choices[decision].Snap(value) : current;
        return open != current ? open : Mover.DrawValue(decision, Random);
    }

    private void Resume(Ant ant)
    {
        bool startsRound = Memory.RoundWork >= Memory.RoundLength;
        if (startsRound)
        {
            Memory.RoundWork = 0;
            Memory.RoundLength = Math.Max(FirstRound, (long)(Memory.RoundLength * RoundGrowth));
        }

        for (int decision = 0; decision < Memory.Place.Length; decision++)
        {
            long value = startsRound ? Model.ValueIn(Workspace.SolutionOf(ant), Model.Decisions[decision].Index) : Memory.Place[decision];
            Memory.Place[decision] = Model.Moves.Choices[decision].Snap(value);
        }

        walk.Start(Memory.Place);
        if (Memory.CostStep == 0)
        {
            Memory.CostStep = MeasureCostStep();
        }

        if (startsRound)
        {
            Drawn<double> drawn = setting.Draw(ant);
            Memory.Setting = drawn.Option;
            Memory.SettingDraw = drawn.Draw;
            Memory.RoundStart = walk.Standing;
            Memory.RoundMerit = 0;
        }

        Enter(startsRound);
        WeighAll();
    }

    /// <summary>A round's setting is good if its second half gets back to where the round started, and best if it gets further.</summary>
    private void JudgeRound(Ant ant)
    {
        if (2 * Memory.RoundWork > Memory.RoundLength && !Memory.RoundStart.IsBetterThan(walk.BestStanding))
        {
            Memory.RoundMerit = Math.Max(Memory.RoundMerit, walk.BestStanding == Memory.RoundStart ? MeritOfReturn : 1);
        }

        if (Memory.RoundWork >= Memory.RoundLength && ant.Memory is not null)
        {
            ant.Reward(setting.Parameter, Memory.SettingDraw, Memory.RoundMerit);
        }
    }

    private double MeasureCostStep()
    {
        Memory.CostStep = 1;
        WeighAll();
        double total = 0;
        int count = 0;
        for (int sample = 0; sample < Samples && Values.Work < 4 * FirstRound; sample++)
        {
            int decision = Mover.DrawDecision(Random);
            bool isTraced = sample % 2 == 1 && walk.Costly.Count > 0;
            if (isTraced)
            {
                Repair(walk.Costly.Draw(Random));
            }
            else
            {
                Mover.Change(decision, Mover.DrawValue(decision, Random), Random.NextBits());
            }

            Values.SettleQuick();
            total += Math.Abs(Values.CostChange);
            count += Values.CostChange == 0 ? 0 : 1;
            Values.Undo();
        }

        return count > 0 ? total / count : Math.Max(1, Aims.Select(aim => Math.Abs((double)aim.Factor)).DefaultIfEmpty().Max());
    }
}
