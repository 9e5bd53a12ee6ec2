using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// Proves bounds and infeasibility by a search that learns clauses, and shares its best solution with the colony.
/// Where every rule is wanted, it first asks whether all can hold. Inside, a cost is the sum of the terms, which is minimized.
/// </summary>
/// <param name="subject">The model.</param>
/// <param name="pace">How it shares the time with the ants.</param>
internal sealed class LearningProver(Subject subject, Pace pace) : IProver
{
    private const int BytesPerWork = 2;
    private const int WorkPerTerm = 100;

    private readonly OutlookJudge _judge = new(pace);
    private Optimizer? _optimizer;
    private Stage _stage;
    private Cost _guideCost = Cost.DeadEnd;

    /// <summary>The least cost that is known to be reached, or else the least that is infeasible.</summary>
    private long _best = subject.Core.UpperBound;
    private long _bound = long.MinValue;

    /// <summary>Work that was spent idly, toward the next set-up.</summary>
    private long _savings;

    private enum Stage
    {
        /// <summary>Nothing is set up.</summary>
        New,

        /// <summary>The soft rules are imposed as well.</summary>
        EveryRule,
        Costs,
        Over,
    }

    private Timeline Timeline => _optimizer!.Formulation.Solver.Network.Timeline;

    private bool HasObjective => _stage == Stage.Costs && !subject.HasOnlyHardTerms;

    private Goal Goal => subject.Core.Maximizes ? Goal.Maximize : Goal.Minimize;

    public void Advance(ProofTurn turn)
    {
        _judge.BeginTurn(turn.BestCost);
        try
        {
            while (_stage != Stage.Over && !turn.IsOver)
            {
                if (_optimizer is null && !TrySetUp(turn))
                {
                    break;
                }

                Search(turn);
            }
        }
        catch (OutOfReachException)
        {
            _stage = Stage.Over;
        }

        if (_stage == Stage.Over)
        {
            _optimizer = null;
            turn.Outlook = 0;
            return;
        }

        turn.Outlook = _judge.OutlookWhen(isBlind: !turn.BestCost.IsFeasible || _stage == Stage.EveryRule);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write((int)_stage);
        writer.Write(_best);
        writer.Write(_bound);
        writer.Write(_savings);
        writer.WriteCost(_guideCost);
        _judge.Save(writer);
        writer.Write(_optimizer is not null);
        if (_optimizer is not null)
        {
            writer.Write(_optimizer.Formulation.Signature);
            writer.WriteSized(_optimizer.Save);
        }
    }

    public void Restore(BinaryReader reader)
    {
        _stage = (Stage)reader.ReadInt32();
        _best = reader.ReadInt64();
        _bound = reader.ReadInt64();
        _savings = reader.ReadInt64();
        _guideCost = reader.ReadCost();
        _judge.Restore(reader);
        _optimizer = null;
        if (reader.ReadBoolean())
        {
            _optimizer = TryFormulateAgain(reader.ReadInt64());
            reader.ReadSized(_optimizer is null ? null : _optimizer.Restore);
            _stage = _optimizer is null ? Stage.New : _stage;
        }
    }

    private Cost CostOf(long sum) => subject.Core.Maximizes ? -sum : sum;

    /// <summary>A set-up cannot be cut into turns, so it waits until it has been paid for.</summary>
    private bool TrySetUp(ProofTurn turn)
    {
        long price = pace.Entry + (long)(pace.UnitPrice * subject.Price);
        if (_savings + turn.WorkLeft < price)
        {
            _savings += turn.WorkLeft;
            turn.AddWork(turn.WorkLeft);
            return false;
        }

        ModelGraph graph = subject.GetGraph(() => turn.ShouldStop);
        bool wantsEveryRule = graph.WantsEveryRule && graph.Demands.TrueForAll(demand => demand.Weight > 0);
        _stage = _stage == Stage.New && wantsEveryRule ? Stage.EveryRule : Stage.Costs;
        _optimizer = Formulate(graph, () => turn.ShouldStop);
        _guideCost = Cost.DeadEnd;
        long priceBySize = (long)(pace.UnitPrice * _optimizer.Formulation.Writer.Bytes / BytesPerWork);
        turn.AddWork(Math.Max(price, priceBySize) - _savings);
        _savings = pace.Entry;
        return true;
    }

    private Optimizer Formulate(ModelGraph graph, Func<bool> shouldStop)
    {
        Literal[] imposed = [.. graph.Demands.Where(demand => demand.IsHard || _stage == Stage.EveryRule).Select(demand => demand.Literal)];
        Node? objective = HasObjective ? graph.Objective : null;
        Formulation formulation = new(graph, imposed, [], objective, subject.MostBytes, shouldStop);
        formulation.Stress(subject.Choices);
        return new Optimizer(formulation);
    }

    /// <summary>Null if it would differ from the saved one, as it may in another release or with less memory.</summary>
    private Optimizer? TryFormulateAgain(long signature)
    {
        try
        {
            Optimizer optimizer = Formulate(subject.GetGraph(() => false), () => false);
            return optimizer.Formulation.Signature == signature ? optimizer : null;
        }
        catch (OutOfReachException)
        {
            return null;
        }
    }

    private void Search(ProofTurn turn)
    {
        Timeline timeline = Timeline;
        long start = timeline.Work;
        _optimizer!.Formulation.Solver.Network.ShouldStop = () => turn.ShouldStop;
        TakeNews(turn);
        Outcome outcome = _optimizer.Run(timeline.Work + 1 + (long)(turn.WorkLeft / pace.UnitPrice));
        if (outcome == Outcome.Solved)
        {
            TakeSolution(turn);
        }
        else if (outcome == Outcome.Refuted)
        {
            TakeRefutation(turn);
        }
        else if (HasObjective)
        {
            RaiseBound(turn, _optimizer.Bound);
        }

        turn.AddWork(1 + (long)(pace.UnitPrice * (timeline.Work - start)));
        _judge.Count(timeline.Work - start);
    }

    private void TakeNews(ProofTurn turn)
    {
        if (turn.BestCost.IsFeasible)
        {
            _best = Math.Min(_best, subject.Core.Maximizes ? -turn.BestCost.ToInt64() : turn.BestCost.ToInt64());
        }

        if (!turn.Best.IsEmpty && turn.BestCost.IsBetterThan(_guideCost, Goal))
        {
            _guideCost = turn.BestCost;
            _optimizer!.Formulation.Suggest(subject.VariablesIn(turn.Best), isGuide: true);
        }

        if (_optimizer!.WantsSuggestion && !turn.Best.IsEmpty && turn.Random.Next(2) == 0)
        {
            long[] favourites = subject.VariablesIn(turn.Best);
            subject.FollowTrails(turn.Trails, favourites);
            Timeline.Work += 4L * turn.Trails.Length;
            _optimizer.Formulation.Solver.Network.GoBackTo(0);
            _optimizer.Formulation.Suggest(favourites, isGuide: false);
        }

        _optimizer.WantsSuggestion = false;
        if (HasObjective)
        {
            _optimizer.Cap(_best - 1);
        }
    }

    /// <summary>The model's own terms score it. If they do not bear the search out, the search ends and claims nothing more.</summary>
    private void TakeSolution(ProofTurn turn)
    {
        long[] variables = _optimizer!.Formulation.ReadVariables();
        (int[] solution, Tally tally) = subject.Score(variables);
        Timeline.Work += WorkPerTerm * (long)subject.Core.Terms.Length;
        bool isBetter = tally.Hard == 0 && tally.Soft < _best;
        if (isBetter)
        {
            _best = tally.Soft;
            _guideCost = CostOf(_best);
            turn.Offer(solution);
            _judge.NoteOffer(_guideCost);
        }

        if (isBetter && HasObjective)
        {
            _optimizer.Formulation.Suggest(variables, isGuide: true);
            _optimizer.Cap(_best - 1);
        }
        else if (_stage == Stage.EveryRule && tally == default)
        {
            Finish(turn, 0);
        }
        else
        {
            _stage = Stage.Over;
        }
    }

    private void TakeRefutation(ProofTurn turn)
    {
        _optimizer = null;
        if (_stage == Stage.EveryRule)
        {
            // The terms have one weight, and one of them must be paid.
            RaiseBound(turn, subject.Core.Terms.Max(term => term.Weight));
        }
        else
        {
            Finish(turn, subject.HasOnlyHardTerms ? long.MaxValue : _best);
        }
    }

    private void RaiseBound(ProofTurn turn, long bound)
    {
        if (bound >= _best)
        {
            Finish(turn, bound);
        }
        else if (bound > _bound)
        {
            if (_best < subject.Core.UpperBound && _bound > long.MinValue)
            {
                _judge.NoteBound((double)_best - bound);
            }

            _bound = bound;
            turn.ProveBound(CostOf(bound));
        }
    }

    /// <summary>Ends with a bound that leaves nothing better than the best.</summary>
    private void Finish(ProofTurn turn, long bound)
    {
        _stage = Stage.Over;
        if (bound >= subject.Core.UpperBound && _best == subject.Core.UpperBound)
        {
            turn.ProveInfeasible();
        }
        else
        {
            turn.ProveBound(CostOf(Math.Min(bound, _best)));
        }
    }
}
