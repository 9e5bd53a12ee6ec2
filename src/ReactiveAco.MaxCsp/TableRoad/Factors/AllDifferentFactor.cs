using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>An all-different that charges its weight for each equal pair. A move touches only the labels of two codes.</summary>
internal sealed class AllDifferentFactor<T>(AllDifferentPiece piece, LabelCosts<T> costs, CostScale scale) : Factor<T>(piece, costs)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly long _weight = piece.Peak(scale);
    private readonly int[] _holders = new int[piece.GroupCount];
    private readonly int[] _trialHolders = new int[piece.GroupCount];
    private long _pairs;

    public override long Violations => _pairs;

    public override long CostOf(ReadOnlySpan<int> values)
    {
        Array.Clear(_trialHolders);
        foreach (int group in piece.Taken)
        {
            _trialHolders[group]++;
        }

        long pairs = 0;
        for (int position = 0; position < values.Length; position++)
        {
            pairs += piece.GroupOf(position, values[position]) is int group and >= 0 ? _trialHolders[group]++ : 0;
        }

        return _weight * pairs;
    }

    public override void Reset()
    {
        base.Reset();
        Array.Clear(_holders);
        foreach (int group in piece.Taken)
        {
            Hold(group, -1, +1);
        }

        _pairs = 0;
    }

    public override ReadOnlySpan<int> Assign(int position, int value)
    {
        Values[position] = value;
        Hold(piece.GroupOf(position, value), position, +1);
        return Scope;
    }

    public override long Activate()
    {
        Cost = _weight * _pairs;
        return 0;
    }

    public override long Move(int position, int value)
    {
        Hold(piece.GroupOf(position, Values[position]), position, -1);
        Values[position] = value;
        Hold(piece.GroupOf(position, value), position, +1);
        Cost = _weight * _pairs;
        return 4 * Scope.Length;
    }

    public override long SetPenalty(long penalty)
    {
        foreach (int group in piece.Taken)
        {
            Charge(group, -1, penalty - Penalty);
        }

        for (int position = 0; position < Scope.Length; position++)
        {
            Charge(piece.GroupOf(position, Values[position]), position, penalty - Penalty);
        }

        Penalty = penalty;
        return 2L * Scope.Length * Scope.Length;
    }

    private void Hold(int group, int holder, int sign)
    {
        if (group >= 0)
        {
            _pairs += sign > 0 ? _holders[group]++ : -(--_holders[group]);
            Charge(group, holder, sign * (_weight + Penalty));
        }
    }

    private void Charge(int group, int holder, long amount)
    {
        ReadOnlySpan<(int Position, int Value)> members = group < 0 ? [] : piece.MembersOf(group);
        Costs.Lookout.Spend(members.Length);
        foreach ((int position, int value) in members)
        {
            Costs.Add(ExtentAt(position).First + value, position == holder ? 0 : amount);
            Costs.Suspects.AddIf(Scope[position], Values[position] == value);
        }
    }
}
