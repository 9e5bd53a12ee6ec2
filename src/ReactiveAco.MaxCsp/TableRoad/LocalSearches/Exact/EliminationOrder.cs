using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Orders a subproblem's variables for elimination, smallest table first. Whenever even the smallest would be too large,
/// the most linked variable is left out and keeps its value.
/// </summary>
internal sealed class EliminationOrder(int capacity)
{
    private readonly int _words = Bits.WordsFor(capacity);
    private readonly ulong[] _links = new ulong[capacity * Bits.WordsFor(capacity)];
    private readonly double[] _cells = new double[capacity];
    private readonly int[] _degrees = new int[capacity];
    private readonly int[] _remaining = new int[capacity];
    private readonly int[] _order = new int[capacity];
    private readonly int[] _neighbours = new int[capacity];

    public long Work { get; private set; }

    public void Clear(int count) => _links.AsSpan(0, count * _words).Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int from, int to) => _links[(from * _words) + (to >> 6)] |= from == to ? 0 : 1UL << to;

    /// <summary>The variables to eliminate, in order. Links must have been made in both directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(ReadOnlySpan<int> sizes, double mostCellsPerTable, double mostCells)
    {
        int count = 0;
        Work = 0;
        for (int node = 0; node < sizes.Length; node++)
        {
            _remaining[node] = node;
            Weigh(node, sizes);
        }

        for (int left = sizes.Length; left > 0; left--)
        {
            int smallest = 0;
            int mostLinked = 0;
            for (int place = 1; place < left; place++)
            {
                smallest = _cells[_remaining[place]] < _cells[_remaining[smallest]] ? place : smallest;
                mostLinked = _degrees[_remaining[place]] >= _degrees[_remaining[mostLinked]] ? place : mostLinked;
            }

            bool fits = _cells[_remaining[smallest]] <= Math.Min(mostCellsPerTable, mostCells);
            int chosen = fits ? smallest : mostLinked;
            int node = _remaining[chosen];
            _remaining[chosen] = _remaining[left - 1];
            Work += left;
            if (fits)
            {
                _order[count++] = node;
                mostCells -= _cells[node] / sizes[node];
            }

            Remove(node, joinNeighbours: fits, sizes);
        }

        return _order.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int node, bool joinNeighbours, ReadOnlySpan<int> sizes)
    {
        int count = 0;
        for (int word = 0; word < _words; word++)
        {
            for (ulong bits = _links[(node * _words) + word]; bits != 0; bits &= bits - 1)
            {
                _neighbours[count++] = (word * 64) + BitOperations.TrailingZeroCount(bits);
            }
        }

        foreach (int neighbour in _neighbours.AsSpan(0, count))
        {
            Span<ulong> links = _links.AsSpan(neighbour * _words, _words);
            for (int word = 0; joinNeighbours && word < _words; word++)
            {
                links[word] |= _links[(node * _words) + word];
            }

            links[node >> 6] &= ~(1UL << node);
            links[neighbour >> 6] &= ~(1UL << neighbour);
            Weigh(neighbour, sizes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int node, ReadOnlySpan<int> sizes)
    {
        double cells = sizes[node];
        int degree = 0;
        for (int word = 0; word < _words; word++)
        {
            for (ulong bits = _links[(node * _words) + word]; bits != 0; bits &= bits - 1, degree++)
            {
                cells *= sizes[(word * 64) + BitOperations.TrailingZeroCount(bits)];
            }
        }

        _cells[node] = cells;
        _degrees[node] = degree;
        Work += degree + _words;
    }
}
