using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

/// <summary>
/// After Cai, Su, Luo and Sattar's NuMVC. It holds a set that is worth more than the best, and tries to rid it of its inner edges:
/// the outsider with the lightest edges into the set joins, an end of a random inner edge leaves, and the inner edges grow heavier.
/// </summary>
internal sealed class EdgeWeighting : SetSearch
{
    private const int Member = JoinerRanking.Member;
    private const int MostAddedWeight = 1 << 28;
    private const float KeptWeight = 0.3f;
    private const int WorkPerStep = 16;
    private const int StepsPerVertex = 8;
    private const int MostSteps = 1 << 17;

    private readonly int[] _heads;
    private readonly int[] _twins;
    private readonly List<int> _innerArcs = [];
    private readonly JoinerRanking _ranking;
    private readonly AlignedArray<int> _loads;
    private readonly AlignedArray<float> _inverseWorths;
    private readonly AlignedArray<int> _movedAt;

    // Whether a neighbour has moved since a member joined. If not, leaving would only undo that.
    private readonly bool[] _mayLeave;
    private WeightingMemory _memory = new(0, 0);
    private int[] _weights = [];

    public EdgeWeighting(ConflictGraph graph, SolutionCodec codec)
        : base(graph, codec)
    {
        _heads = graph.Edges.Heads;
        _twins = graph.Edges.Twins;
        _ranking = new JoinerRanking(graph.VertexCount);
        _loads = _ranking.Loads;
        _inverseWorths = _ranking.InverseWorths;
        _movedAt = _ranking.MovedAt;
        _mayLeave = new bool[graph.VertexCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            _inverseWorths.Span[vertex] = 1f / graph.Worths[vertex];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(Ant ant)
    {
        Resume((WeightingMemory)ant.Memory!, ant.Random);
        long mostAdded = Math.Min(MostAddedWeight, (long)_heads.Length * Graph.VertexCount / 4);
        long steps = Math.Min(MostSteps, (long)StepsPerVertex * Graph.VertexCount);
        int lastToLeave = -1;
        for (int step = 0; step < steps && MayContinue(ant); step++)
        {
            Work += WorkPerStep;
            int joiner = FindJoiner(lastToLeave);
            lastToLeave = -1;
            if (joiner >= 0)
            {
                Join(joiner, step);
            }

            while (_innerArcs.Count > 0)
            {
                int leaver = ChooseEnd(_innerArcs[ant.Random.Next(_innerArcs.Count)]);
                if (Worth - Graph.Worths[leaver] <= BestWorth)
                {
                    break;
                }

                Leave(leaver, step);
                lastToLeave = leaver;
            }

            if (_innerArcs.Count == 0)
            {
                KeepAsBest();
            }

            WeighInnerEdges();
            if (_memory.AddedWeight > mostAdded)
            {
                Forget();
            }
        }

        CopySets(_memory.IsMember, _memory.IsBest);
        _memory.BestWorth = BestWorth;
    }

    /// <summary>The walk goes on where it was, unless the ant brings a better set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resume(WeightingMemory memory, AntRandom random)
    {
        _memory = memory;
        _weights = memory.Weights;
        if (memory.BestWorth >= BestWorth)
        {
            Become(memory.IsBest);
            KeepAsBest();
            Become(memory.IsMember);
        }

        Array.Fill(_mayLeave, true);
        foreach (ref int movedAt in _movedAt.Span)
        {
            movedAt = ~random.Next(int.MaxValue);
        }

        Work += _weights.Length / Block.Length<int>();
        SumLoads();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forget()
    {
        _memory.AddedWeight = 0;
        foreach (ref int weight in _weights.AsSpan())
        {
            weight = 1 + (int)(weight * KeptWeight);
            _memory.AddedWeight += weight - 1;
        }

        _memory.AddedWeight /= 2;
        Work += _weights.Length;
        SumLoads();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumLoads()
    {
        Span<int> loads = _loads.Span[..Graph.VertexCount];
        loads.Clear();
        _innerArcs.Clear();
        _ranking.TouchAll();
        for (int vertex = 0; vertex < Graph.VertexCount; vertex++)
        {
            if (IsMember(vertex))
            {
                loads[vertex] += Member;
                for (int arc = Graph.Edges.FirstArcOf(vertex); arc < Graph.Edges.FirstArcOf(vertex + 1); arc++)
                {
                    loads[_heads[arc]] += _weights[arc];
                    Work++;
                    if (_heads[arc] < vertex && IsMember(_heads[arc]))
                    {
                        _innerArcs.Add(arc);
                    }
                }
            }
        }
    }

    /// <summary>Returns -1 if there is no outsider but the barred one, which may be -1 too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindJoiner(int barred)
    {
        ReadOnlySpan<int> bars = barred < 0 ? [] : new ReadOnlySpan<int>(in barred);
        long work = 0;
        AddToLoads(bars, Member);
        int joiner = _ranking.Find(ref work);
        AddToLoads(bars, -Member);
        Work += work;
        return joiner;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToLoads(ReadOnlySpan<int> vertices, int amount)
    {
        foreach (int vertex in vertices)
        {
            _loads.Span[vertex] += amount;
        }

        _ranking.Touch(vertices);
    }

    /// <summary>Of the ends that may leave, the one with the greater load for its worth, or else the one that has stayed longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChooseEnd(int arc)
    {
        int one = _heads[arc];
        int other = _heads[_twins[arc]];
        if (_mayLeave[one] != _mayLeave[other])
        {
            return _mayLeave[one] ? one : other;
        }

        float lead = PriceOfMember(one) - PriceOfMember(other);
        return lead > 0 || (lead == 0 && _movedAt.Span[one] < _movedAt.Span[other]) ? one : other;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float PriceOfMember(int vertex) => (_loads.Span[vertex] - Member) * _inverseWorths.Span[vertex];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int vertex, int step)
    {
        SetMember(vertex, true);
        AddToLoads([vertex], Member);
        _movedAt.Span[vertex] = step;
        _mayLeave[vertex] = false;
        int first = Graph.Edges.FirstArcOf(vertex);
        ReadOnlySpan<int> neighbours = Graph.Edges.NeighboursOf(vertex);
        ref int weights = ref _weights.DangerousGetReferenceAt(first);
        ref int loads = ref _loads.DangerousFirst();
        for (int at = 0; at < neighbours.Length; at++)
        {
            ref int load = ref Unsafe.Add(ref loads, (uint)neighbours[at]);
            load += Unsafe.Add(ref weights, at);
            if (load >= Member)
            {
                _mayLeave[neighbours[at]] = true;
                _innerArcs.Add(first + at);
            }
        }

        _ranking.Touch(neighbours);
        Work += neighbours.Length / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int vertex, int step)
    {
        SetMember(vertex, false);
        AddToLoads([vertex], -Member);
        _movedAt.Span[vertex] = step;
        ReadOnlySpan<int> neighbours = Graph.Edges.NeighboursOf(vertex);
        ref int weights = ref _weights.DangerousGetReferenceAt(Graph.Edges.FirstArcOf(vertex));
        ref int loads = ref _loads.DangerousFirst();
        for (int at = 0; at < neighbours.Length; at++)
        {
            Unsafe.Add(ref loads, (uint)neighbours[at]) -= Unsafe.Add(ref weights, at);
        }

        _ranking.Touch(neighbours);
        Work += (neighbours.Length / 2) + _innerArcs.Count;
        for (int at = _innerArcs.Count - 1; at >= 0; at--)
        {
            int one = _heads[_innerArcs[at]];
            int other = _heads[_twins[_innerArcs[at]]];
            if (one == vertex || other == vertex)
            {
                _mayLeave[one + other - vertex] = true;
                _innerArcs[at] = _innerArcs[^1];
                _innerArcs.RemoveAt(_innerArcs.Count - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WeighInnerEdges()
    {
        Span<int> loads = _loads.Span;
        foreach (int arc in _innerArcs)
        {
            int twin = _twins[arc];
            _weights[arc]++;
            _weights[twin]++;
            loads[_heads[arc]]++;
            loads[_heads[twin]]++;
        }

        _memory.AddedWeight += _innerArcs.Count;
        Work += 2 * _innerArcs.Count;
    }
}
