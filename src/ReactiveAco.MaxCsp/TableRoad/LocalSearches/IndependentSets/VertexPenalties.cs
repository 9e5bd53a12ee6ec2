using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;
using static ReactiveAco.MaxCsp.TableRoad.Kernels.BlockMath;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

/// <summary>
/// After Pullan and Hoos's DLS-MC, for small sets in a dense graph whose vertices are all worth the same. It grows a set and swaps along
/// its plateau, always taking the least penalized vertex, then penalizes the members and starts again from the last one.
/// That finds sets whose vertices have unusually many neighbours, which greedy rules pass over.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="codec">Reads and writes solutions.</param>
/// <param name="matrix">What <see cref="MatrixOf"/> gives.</param>
internal sealed class VertexPenalties(ConflictGraph graph, SolutionCodec codec, Lazy<AlignedArray<byte>> matrix) : SetSearch(graph, codec)
{
    private const int MostMembers = 250;
    private const byte MostPenalty = 254;
    private const byte Closed = byte.MaxValue;
    private const int WorkPerStep = 12;
    private const int RoundsPerEffort = 256;

    private readonly int _stride = StrideOf(graph);

    // The number of members next to each vertex.
    private readonly AlignedArray<byte> _counts = new(StrideOf(graph));
    private readonly AlignedArray<byte> _penalties = new(StrideOf(graph));

    // Each vertex's penalty, or Closed once it has been a member in this round.
    private readonly AlignedArray<byte> _prices = new(StrideOf(graph));
    private readonly AlignedArray<byte> _offers = new(StrideOf(graph));
    private readonly ulong[] _ties = new ulong[StrideOf(graph) / Block.Bytes];
    private readonly int[] _members = new int[MostMembers];
    private AlignedArray<byte> _matrix;
    private int _size;

    public static int StrideOf(ConflictGraph graph) => Bits.WordsFor(graph.VertexCount) * Block.Bytes;

    /// <summary>A row for each vertex, with a 1 for each neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static AlignedArray<byte> MatrixOf(ConflictGraph graph)
    {
        AlignedArray<byte> rows = new(graph.VertexCount * StrideOf(graph));
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Span<byte> row = rows.Span[(vertex * StrideOf(graph))..];
            foreach (int neighbour in graph.Edges.NeighboursOf(vertex))
            {
                row[neighbour] = 1;
            }
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(Ant ant)
    {
        _matrix = matrix.Value;
        _penalties.Span.Clear();
        _size = 0;
        _penalties.Span[Graph.VertexCount..].Fill(Closed);
        int last = ant.Random.Next(Graph.VertexCount);
        TakeStart();
        int sinceFall = 0;
        for (int round = 0; round < RoundsPerEffort * ant.Effort && MayContinue(ant); round++)
        {
            last = Climb(last, ant.Random);
            sinceFall += _size;
            Disband();

            // Penalties fall as fast as they rise, which needs no delay tuned to the graph.
            if (sinceFall >= Graph.VertexCount)
            {
                sinceFall = 0;
                LowerPenalties();
            }

            Join(last);
        }
    }

    private void TakeStart()
    {
        _counts.Span.Clear();
        _penalties.Span.CopyTo(_prices.Span);
        for (int vertex = 0; vertex < Graph.VertexCount; vertex++)
        {
            if (IsMember(vertex))
            {
                SetMember(vertex, false);
                if (_size < MostMembers)
                {
                    Join(vertex);
                }
            }
        }
    }

    /// <summary>Returns the last vertex to join. The swaps end when they could have replaced the whole set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Climb(int last, AntRandom random)
    {
        int swaps = 0;
        while (_size < MostMembers && swaps <= _size)
        {
            Work += WorkPerStep + _ties.Length;
            int joiner = FindJoiner(neighbours: 0, random);
            if (joiner < 0)
            {
                joiner = FindJoiner(neighbours: 1, random);
                if (joiner < 0)
                {
                    break;
                }

                DropNeighbourOf(joiner);
                swaps++;
            }

            Join(joiner);
            last = joiner;
            if (Worth > BestWorth)
            {
                KeepAsBest();
            }
        }

        return last;
    }

    /// <summary>One of the cheapest open vertices that are next to so many members; -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindJoiner(byte neighbours, AntRandom random)
    {
        ref byte counts = ref _counts.DangerousFirst();
        ref byte prices = ref _prices.DangerousFirst();
        ref byte offers = ref _offers.DangerousFirst();
        Vector512<byte> wanted = Vector512.Create(neighbours);
        Vector512<byte> least = Vector512.Create(Closed);
        for (int at = 0; at < _stride; at += Block.Bytes)
        {
            Vector512<byte> offer = DangerousLoad(ref prices, at) | ~Vector512.Equals(DangerousLoad(ref counts, at), wanted);
            offer.StoreUnsafe(ref offers, (uint)at);
            least = Vector512.Min(least, offer);
        }

        return least == Vector512.Create(Closed) ? -1 : DangerousDraw(ref offers, _ties, Least(least), random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int vertex)
    {
        SetMember(vertex, true);
        _members[_size++] = vertex;
        _prices.Span[vertex] = Closed;
        ref byte counts = ref _counts.DangerousFirst();
        ref byte row = ref _matrix.Span[vertex * _stride];
        for (int at = 0; at < _stride; at += Block.Bytes)
        {
            (DangerousLoad(ref counts, at) + DangerousLoad(ref row, at)).StoreUnsafe(ref counts, (uint)at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropNeighbourOf(int vertex)
    {
        ReadOnlySpan<byte> isNeighbour = _matrix.Span.Slice(vertex * _stride, _stride);
        int place = 0;
        for (int at = 0; at < _size; at++)
        {
            place += at * isNeighbour[_members[at]];
        }

        ref byte counts = ref _counts.DangerousFirst();
        ref byte row = ref _matrix.Span[_members[place] * _stride];
        for (int at = 0; at < _stride; at += Block.Bytes)
        {
            (DangerousLoad(ref counts, at) - DangerousLoad(ref row, at)).StoreUnsafe(ref counts, (uint)at);
        }

        SetMember(_members[place], false);
        _members[place] = _members[--_size];
        Work += WorkPerStep + _ties.Length;
    }

    /// <summary>Penalizes the members, and empties the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Disband()
    {
        Span<byte> penalties = _penalties.Span;
        foreach (int member in _members.AsSpan(0, _size))
        {
            penalties[member] = (byte)Math.Min(penalties[member] + 1, MostPenalty);
            SetMember(member, false);
        }

        _size = 0;
        _counts.Span.Clear();
        penalties.CopyTo(_prices.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerPenalties()
    {
        ref byte penalties = ref _penalties.DangerousFirst();
        for (int at = 0; at < _stride; at += Block.Bytes)
        {
            Vector512.SubtractSaturate(DangerousLoad(ref penalties, at), Vector512<byte>.One).StoreUnsafe(ref penalties, (uint)at);
        }

        _penalties.Span[Graph.VertexCount..].Fill(Closed);
    }
}
