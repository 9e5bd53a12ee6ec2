using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>Keeps the cost of a solver's true literals within a limit, and explains what it forbids only when asked.</summary>
internal sealed class CostLimit(Objective objective, Trail trail)
{
    private readonly List<Payment> _payments = [];
    private readonly long[] _costs = objective.Costs;
    private readonly int[] _costly = objective.Costly;
    private long _slack;

    // The costly literals before this one have values.
    private int _nextDear;

    /// <summary>Starts at level 1, before any literal of that level is charged. Returns whether the limit can be kept.</summary>
    public bool Start(long limit)
    {
        _payments.Clear();
        _nextDear = 0;
        _slack = limit;
        for (int position = 0; position < trail.Count; position++)
        {
            _slack -= _costs[trail[position]];
        }

        return ForbidDear();
    }

    /// <summary>Pays for a literal that has become true. Returns whether the limit is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Charge(int literal)
    {
        if (_costs[literal] == 0)
        {
            return true;
        }

        _payments.Add(new Payment(literal, _nextDear));
        _slack -= _costs[literal];
        return ForbidDear();
    }

    /// <summary>Takes back the payments for literals that have been undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refund()
    {
        while (_payments.Count > 0 && trail.Truths[_payments[^1].Literal] == 0)
        {
            _slack += _costs[_payments[^1].Literal];
            _nextDear = _payments[^1].NextDear;
            _payments.RemoveAt(_payments.Count - 1);
        }
    }

    /// <summary>The false literals of a clause that forces a variable, or with -1 of one that is broken now. Returns the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Explain(int variable, List<int> clause)
    {
        int count = _payments.Count;
        long excess = -_slack - 1;
        if (variable >= 0)
        {
            int position = trail.Origins[variable].Position;
            while (count > 0 && trail.Origins[_payments[count - 1].Literal >> 1].Position > position)
            {
                count--;
                excess -= _costs[_payments[count].Literal];
            }

            excess += _costs[2 * variable] + _costs[(2 * variable) + 1];
        }

        clause.Clear();
        clause.Add(objective.Switch ^ 1);
        for (int at = count - 1; at >= 0; at--)
        {
            int literal = _payments[at].Literal;
            if (_costs[literal] <= excess)
            {
                excess -= _costs[literal];
            }
            else
            {
                clause.Add(literal ^ 1);
            }
        }

        return _payments.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ForbidDear()
    {
        if (_slack < 0)
        {
            return false;
        }

        for (; _nextDear < _costly.Length && _costs[_costly[_nextDear]] > _slack; _nextDear++)
        {
            if (trail.Truths[_costly[_nextDear]] == 0)
            {
                trail.Assign(_costly[_nextDear] ^ 1, Trail.ByLimit);
            }
        }

        return true;
    }

    private readonly record struct Payment(int Literal, int NextDear);
}
