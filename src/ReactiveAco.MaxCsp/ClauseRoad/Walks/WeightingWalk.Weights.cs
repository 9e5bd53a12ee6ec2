using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

// How the weights rise at a local optimum.
internal sealed partial class WeightingWalk
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RaiseWeights()
    {
        FlipState state = _state;
        long increment = (long)_scales.Increment;
        foreach (int clause in state.BrokenHard.Items)
        {
            state.Stress(clause, increment);
        }

        _scales.Load += increment;
        double paceWhileBroken = state.Cost >= Record.FeasibleCost ? _pressure : 0;
        double pace = state.BrokenHard.Count == 0 ? 1 : paceWhileBroken;
        if (pace > 0)
        {
            double rise = Set.HardCount == 0 ? _scales.Increment : pace * PriceGrowth * Math.Max(_scales.Price, _scales.Increment);
            _scales.OwedToAll += rise * (1 - _focus);
            _scales.OwedToBroken += rise * _focus;
            _scales.Price += rise;
            PaySoft();
        }

        _scales.Increment *= 1 + _fading;
        if (Math.Max(_scales.Load, _scales.Price * _shares.Greatest) > Heaviest)
        {
            Shrink();
        }
    }

    /// <summary>A pass over many soft clauses waits until the flips since the last have been as much work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PaySoft()
    {
        FlipState state = _state;
        if (_scales.OwedToBroken > 0 && state.Work - _scales.BrokenPaidAt > 2L * (state.Paying.Count + state.BrokenSoft.Count))
        {
            foreach (int variable in state.Paying.Items)
            {
                state.StressCost(variable, SoftShares.Part(_shares.OfVariable[variable], _scales.OwedToBroken));
            }

            foreach (int soft in state.BrokenSoft.Items)
            {
                state.Stress(Set.HardCount + soft, SoftShares.Part(_shares.OfClause[soft], _scales.OwedToBroken));
            }

            _scales.OwedToBroken = 0;
            _scales.BrokenPaidAt = state.Work;
        }

        if (_scales.OwedToAll > 0 && state.Work - _scales.AllPaidAt > 8L * (_shares.Costly.Length + _shares.OfClause.Length))
        {
            foreach (int variable in _shares.Costly)
            {
                state.StressCost(variable, SoftShares.Part(_shares.OfVariable[variable], _scales.OwedToAll));
            }

            for (int soft = 0; soft < _shares.OfClause.Length; soft++)
            {
                state.Stress(Set.HardCount + soft, SoftShares.Part(_shares.OfClause[soft], _scales.OwedToAll));
            }

            _scales.OwedToAll = 0;
            _scales.AllPaidAt = state.Work;
        }
    }

    /// <summary>Scales all weights down, long before a score could overflow.</summary>
    private void Shrink()
    {
        const double Factor = 1.0 / (1 << ShrinkBits);
        _state.Reweigh(
            clause => 1 + (_state.WeightOf(clause) >> ShrinkBits),
            variable => 1 + (_state.CostWeightOf(variable) >> ShrinkBits));
        _state.Load(_state.Values);
        _scales.Increment = Math.Max(_scales.Increment * Factor, Unit);
        _scales.Price *= Factor;
        _scales.Load *= Factor;
        _scales.OwedToAll *= Factor;
        _scales.OwedToBroken *= Factor;
    }

    private struct Scales
    {
        /// <summary>What a broken hard clause gains. It grows, so that old weights fade.</summary>
        public double Increment;

        /// <summary>The most that a hard clause can weigh.</summary>
        public double Load;

        /// <summary>The most that a soft clause of mean cost can weigh.</summary>
        public double Price;
        public double OwedToAll;
        public double OwedToBroken;
        public long AllPaidAt;
        public long BrokenPaidAt;
    }
}
