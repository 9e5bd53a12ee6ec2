using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>The pairs with no edge of a large sparse graph. Choosing a vertex charges all the others, and refunds its neighbours.</summary>
internal sealed class CliqueFactor<T>(CliquePiece piece, LabelCosts<T> costs, CostScale scale) : Factor<T>(piece, costs)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly long _weight = piece.Peak(scale);
    private readonly int[] _labels = Array.ConvertAll(piece.Scope, x => costs.Extents[x].First + 1);
    private readonly List<int> _chosen = [];
    private readonly List<int> _neighboursOfFirst = [];
    private long _pairs;

    public override long Violations => _pairs;

    public override long CostOf(ReadOnlySpan<int> values) => _weight * piece.Graph.Cost(values);

    public override void Reset()
    {
        base.Reset();
        Array.Clear(Values);
        _chosen.Clear();
        _pairs = 0;
    }

    public override ReadOnlySpan<int> Assign(int position, int value)
    {
        if (value == 0)
        {
            return [];
        }

        Flip(position);
        if (_chosen.Count > 1)
        {
            // The first choice has already ruled out all the others.
            return CollectionsMarshal.AsSpan(_neighboursOfFirst);
        }

        _neighboursOfFirst.Clear();
        foreach (int neighbour in piece.Graph.NeighboursOf(position))
        {
            _neighboursOfFirst.Add(Scope[neighbour]);
        }

        return Scope;
    }

    public override long Activate()
    {
        Cost = _weight * _pairs;
        return 0;
    }

    public override long Move(int position, int value)
    {
        Flip(position);
        Cost = _weight * _pairs;
        for (int at = 0; _pairs > 0 && at < _chosen.Count; at++)
        {
            Costs.Suspects.Add(Scope[_chosen[at]]);
        }

        return Scope.Length;
    }

    public override long SetPenalty(long penalty)
    {
        foreach (int vertex in _chosen)
        {
            Charge(vertex, penalty - Penalty);
        }

        Penalty = penalty;
        return (long)_chosen.Count * Scope.Length;
    }

    private void Flip(int vertex)
    {
        int sign = Values[vertex] == 0 ? +1 : -1;
        _chosen.Remove(vertex);
        _pairs += sign * (_chosen.Count - piece.Graph.CountChosenNeighbours(vertex, Values));
        Values[vertex] += sign;
        if (sign > 0)
        {
            _chosen.Add(vertex);
        }

        Charge(vertex, sign * (_weight + Penalty));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Charge(int vertex, long amount)
    {
        LabelCosts<T> labelCosts = Costs;
        labelCosts.Lookout.Spend(_labels.Length);
        Span<T> all = labelCosts.Span;
        T charge = Lane.Wrap<T>(amount);
        foreach (int label in _labels)
        {
            all[label] += charge;
        }

        labelCosts.Add(_labels[vertex], -amount);
        foreach (int neighbour in piece.Graph.NeighboursOf(vertex))
        {
            labelCosts.Add(_labels[neighbour], -amount);
        }
    }
}
