using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>One direction of a binary constraint: what a variable's value adds to the costs of another's.</summary>
/// <param name="Other">The other variable.</param>
/// <param name="First">Its first label.</param>
/// <param name="Size">Its number of values.</param>
/// <param name="Matrix">Where the matrix starts in its pool. It has a row for each of this variable's values.</param>
/// <param name="Weight">For a bit matrix, what a set bit costs.</param>
internal readonly record struct Arc<T>(int Other, int First, int Size, int Matrix, T Weight);

/// <summary>Arcs grouped by the variable that they leave.</summary>
internal readonly struct ArcList<T>
{
    private readonly Arc<T>[] _arcs;
    private readonly int[] _starts;

    public ArcList(int variableCount, List<int> sources, List<Arc<T>> arcs)
    {
        Grouping groups = new(variableCount);
        sources.ForEach(groups.Count);
        _arcs = new Arc<T>[groups.Close()];
        for (int at = 0; at < _arcs.Length; at++)
        {
            _arcs[groups.Place(sources[at])] = arcs[at];
        }

        _starts = groups.Starts;
    }

    /// <summary>A variable's arcs lie from its start to the next one's.</summary>
    public ArcList(Arc<T>[] arcs, int[] starts)
    {
        _arcs = arcs;
        _starts = starts;
    }

    public int Count => _arcs.Length;

    public ReadOnlySpan<Arc<T>> this[int x]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _arcs.AsSpan(_starts[x], _starts[x + 1] - _starts[x]);
    }

    /// <summary>For each variable, these arcs and then the others.</summary>
    public ArcList<T> Concat(ArcList<T> others, int variableCount)
    {
        if (Count == 0)
        {
            return others;
        }

        Arc<T>[] arcs = new Arc<T>[Count + others.Count];
        int[] starts = new int[variableCount + 1];
        for (int x = 0; x < variableCount; x++)
        {
            this[x].CopyTo(arcs.AsSpan(starts[x]));
            others[x].CopyTo(arcs.AsSpan(starts[x] + this[x].Length));
            starts[x + 1] = starts[x] + this[x].Length + others[x].Length;
        }

        return new ArcList<T>(arcs, starts);
    }
}
