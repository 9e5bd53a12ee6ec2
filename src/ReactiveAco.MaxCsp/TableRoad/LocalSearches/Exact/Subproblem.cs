using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Some variables of a board, each with a few candidate values, as tables for the bucket solver. A label's cost on the board
/// already holds every constraint at the present values, so each constraint among the free variables is taken out of it again.
/// </summary>
internal sealed class Subproblem<T, TLanes>(Board<T, TLanes> board, int capacity)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    public const int MostCandidates = 64;

    private readonly Network<T> _network = board.Network;
    private readonly int[] _variables = new int[capacity];
    private readonly int[] _sizes = new int[capacity];
    private readonly int[] _candidates = new int[capacity * MostCandidates];

    // For each variable of the board: its node, or its rank once the order is known, plus 1; 0 if it keeps its value.
    private readonly int[] _numbers = new int[board.Labels.Length];
    private readonly int[] _nodesByRank = new int[capacity];
    private readonly int[] _tuple = new int[board.Factors.Select(factor => factor.Scope.Length).DefaultIfEmpty().Max()];
    private readonly EliminationOrder _order = new(capacity);
    private int _count;

    public int FreeCount { get; private set; }

    public void Clear()
    {
        Unnumber();
        _count = 0;
    }

    public void Add(int x, ReadOnlySpan<int> values)
    {
        values.CopyTo(_candidates.AsSpan(_count * MostCandidates));
        _variables[_count] = x;
        _sizes[_count] = values.Length;
        _numbers[x] = ++_count;
    }

    public int VariableAt(int rank) => _variables[_nodesByRank[rank]];

    public ReadOnlySpan<int> CandidatesAt(int rank) => _candidates.AsSpan(_nodesByRank[rank] * MostCandidates, _sizes[_nodesByRank[rank]]);

    /// <summary>
    /// Frees as many of the variables as the limits allow and states their tables. Returns false if the solver has no room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryState(BucketSolver solver, int mostCellsPerTable, int mostCells)
    {
        LinkNodes();
        ReadOnlySpan<int> order = _order.Find(_sizes.AsSpan(0, _count), mostCellsPerTable, mostCells);
        board.Work += _order.Work;
        order.CopyTo(_nodesByRank);
        FreeCount = order.Length;
        Unnumber();
        solver.Clear();
        for (int rank = 0; rank < FreeCount; rank++)
        {
            _numbers[VariableAt(rank)] = rank + 1;
            Span<long> unary = solver.AddVariable(CandidatesAt(rank).Length);
            for (int at = 0; at < unary.Length; at++)
            {
                unary[at] = board.Costs[board.Extents[VariableAt(rank)].First + CandidatesAt(rank)[at]];
            }
        }

        bool hasRoom = true;
        for (int rank = 0; hasRoom && rank < FreeCount; rank++)
        {
            int x = VariableAt(rank);
            hasRoom = TryStateArcs(solver, rank, _network.PackedArcs[x], isDense: false)
                && TryStateArcs(solver, rank, _network.LooseArcs[x], isDense: false)
                && TryStateArcs(solver, rank, _network.DenseArcs[x], isDense: true);
            foreach (Membership membership in _network.FactorsOf(x))
            {
                hasRoom = hasRoom && TryStateFactor(solver, rank, board.Factors[membership.Factor]);
            }
        }

        return hasRoom;
    }

    private void Unnumber()
    {
        foreach (int x in _variables.AsSpan(0, _count))
        {
            _numbers[x] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkNodes()
    {
        _order.Clear(_count);
        for (int node = 0; node < _count; node++)
        {
            Link(node, board.Neighbourhood[_variables[node]]);
            foreach (Membership membership in _network.FactorsOf(_variables[node]))
            {
                Link(node, board.Factors[membership.Factor].Scope);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int node, ReadOnlySpan<int> others)
    {
        board.Work += others.Length;
        board.Costs.Lookout.Spend(others.Length);
        foreach (int y in others)
        {
            _order.Link(node, _numbers[y] > 0 ? _numbers[y] - 1 : node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryStateArcs(BucketSolver solver, int rank, ReadOnlySpan<Arc<T>> arcs, bool isDense)
    {
        ReadOnlySpan<int> values = CandidatesAt(rank);
        int present = board.ValueOf(VariableAt(rank));
        foreach (ref readonly Arc<T> arc in arcs)
        {
            int otherRank = _numbers[arc.Other] - 1;
            if (otherRank <= rank)
            {
                continue;
            }

            Span<long> cells = solver.TryAddTable([rank, otherRank]);
            Span<long> unary = solver.UnaryOf(rank);
            Span<long> otherUnary = solver.UnaryOf(otherRank);
            if (cells.IsEmpty)
            {
                return false;
            }

            ReadOnlySpan<int> otherValues = CandidatesAt(otherRank);
            board.Work += 8 + cells.Length;
            for (int v = 0; v < values.Length; v++)
            {
                unary[v] -= CostOf(arc, isDense, values[v], board.ValueOf(arc.Other));
            }

            for (int w = 0; w < otherValues.Length; w++)
            {
                otherUnary[w] -= CostOf(arc, isDense, present, otherValues[w]);
                for (int v = 0; v < values.Length; v++)
                {
                    cells[(w * values.Length) + v] = CostOf(arc, isDense, values[v], otherValues[w]);
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOf(in Arc<T> arc, bool isDense, int value, int otherValue) =>
        Lane.ToCost(isDense ? _network.DenseCost(arc, value, otherValue) : _network.BitCost(arc, value, otherValue));

    /// <summary>States a factor when its first free variable comes to it, if it has another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryStateFactor(BucketSolver solver, int rank, Factor<T> factor)
    {
        Span<int> ranks = stackalloc int[BucketSolver.MostArity];
        Span<int> positions = stackalloc int[BucketSolver.MostArity];
        Span<int> digits = stackalloc int[BucketSolver.MostArity];
        int arity = 0;
        for (int position = 0; position < factor.Scope.Length; position++)
        {
            ranks[arity] = _numbers[factor.Scope[position]] - 1;
            positions[arity] = position;
            arity += ranks[arity] >= 0 ? 1 : 0;
        }

        ranks[..arity].Sort(positions[..arity]);
        if (arity < 2 || ranks[0] != rank)
        {
            return true;
        }

        board.Costs.Lookout.Spend((long)factor.Scope.Length * arity);
        Span<int> tuple = _tuple.AsSpan(0, factor.Scope.Length);
        factor.Values.CopyTo(tuple);
        for (int digit = 0; digit < arity; digit++)
        {
            Span<long> unary = solver.UnaryOf(ranks[digit]);
            for (int at = 0; at < unary.Length; at++)
            {
                tuple[positions[digit]] = CandidatesAt(ranks[digit])[at];
                unary[at] -= factor.CostOf(tuple);
            }

            tuple[positions[digit]] = factor.Values[positions[digit]];
        }

        Span<long> cells = solver.TryAddTable(ranks[..arity]);
        board.Work += (long)cells.Length * (8 + (3 * tuple.Length));
        foreach (ref long cell in cells)
        {
            for (int digit = 0; digit < arity; digit++)
            {
                tuple[positions[digit]] = CandidatesAt(ranks[digit])[digits[digit]];
            }

            cell = factor.CostOf(tuple);
            board.Costs.Lookout.Spend(tuple.Length);
            for (int digit = 0; digit < arity; digit++)
            {
                digits[digit]++;
                if (digits[digit] < CandidatesAt(ranks[digit]).Length)
                {
                    break;
                }

                digits[digit] = 0;
            }
        }

        return !cells.IsEmpty;
    }
}
