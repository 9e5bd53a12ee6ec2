using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

/// <summary>A search for a heavier independent set, from the ant's choices or else the guide's, less those that clash.</summary>
internal abstract class SetSearch(ConflictGraph graph, SolutionCodec codec) : ILocalSearch
{
    private readonly int[] _values = new int[graph.VertexCount];
    private readonly bool[] _isBest = new bool[graph.VertexCount];
    private readonly bool[] _isMember = new bool[graph.VertexCount];
    private readonly VariableSet _changed = new(graph.VertexCount);
    private long _nextLook;
    private bool _hasNews;

    protected ConflictGraph Graph => graph;

    /// <summary>The worth of the present set, which need not be independent.</summary>
    protected long Worth { get; private set; }

    protected long BestWorth { get; private set; }

    protected long Work { get; set; }

    public Cost Improve(Ant ant, Cost cost)
    {
        Work = 8L * graph.VertexCount;
        _nextLook = 0;
        _hasNews = false;
        Start(ant);
        Run(ant);
        ant.AddWork(Work);
        WriteBest(ant);
        return codec.CostOf(graph.TotalWorth - BestWorth);
    }

    /// <summary>Goes on from the set that <see cref="IsMember"/> tells, which is independent.</summary>
    protected abstract void Run(Ant ant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool IsMember(int vertex) => _isMember[vertex];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SetMember(int vertex, bool isMember)
    {
        _isMember[vertex] = isMember;
        Worth += isMember ? graph.Worths[vertex] : -graph.Worths[vertex];
        _changed.Add(vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Become(ReadOnlySpan<bool> isMember)
    {
        for (int vertex = 0; vertex < isMember.Length; vertex++)
        {
            if (isMember[vertex] != _isMember[vertex])
            {
                SetMember(vertex, isMember[vertex]);
            }
        }
    }

    protected void CopySets(Span<bool> isMember, Span<bool> isBest)
    {
        _isMember.CopyTo(isMember);
        _isBest.CopyTo(isBest);
    }

    /// <summary>Keeps the present set, which must be independent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void KeepAsBest()
    {
        foreach (int vertex in _changed.Items)
        {
            _isBest[vertex] = _isMember[vertex];
        }

        _changed.Clear();
        _hasNews |= Worth > BestWorth;
        BestWorth = Worth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool MayContinue(Ant ant) => Work < _nextLook || Look(ant);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Look(Ant ant)
    {
        _nextLook = Work + Lookout.WorkBetweenLooks;
        if (_hasNews && ant.IsReportDue)
        {
            _hasNews = false;
            ant.Report(WriteBest(ant));
        }

        return !ant.ShouldStop;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(Ant ant)
    {
        ReadOnlySpan<int> start = ant.Solution.Count > 0 ? CollectionsMarshal.AsSpan(ant.Solution) : ant.Guide;
        Array.Clear(_isMember);
        Array.Clear(_isBest);
        _changed.Clear();
        Worth = 0;
        BestWorth = 0;
        if (start.IsEmpty)
        {
            return;
        }

        codec.Read(start, _values);
        for (int vertex = 0; vertex < _values.Length; vertex++)
        {
            if (_values[vertex] == graph.ChosenValues[vertex] && !HasMemberNextTo(vertex))
            {
                SetMember(vertex, true);
            }
        }

        KeepAsBest();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasMemberNextTo(int vertex)
    {
        foreach (int neighbour in graph.Edges.NeighboursOf(vertex))
        {
            Work++;
            if (_isMember[neighbour])
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> WriteBest(Ant ant)
    {
        for (int vertex = 0; vertex < _values.Length; vertex++)
        {
            _values[vertex] = graph.ChosenValues[vertex] ^ (_isBest[vertex] ? 0 : 1);
        }

        return codec.Write(_values, ant);
    }
}
