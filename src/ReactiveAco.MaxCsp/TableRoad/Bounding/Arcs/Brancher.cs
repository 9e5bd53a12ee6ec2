using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Chooses the next branch: on the variable of the last conflict, or else on the one with the most failures in its costs for each
/// value that it has left.
/// </summary>
internal sealed class Brancher(SoftArcs arcs)
{
    // Larger domains are halved, since neighbouring values tend to fail alike.
    private const int MostValuesToTry = 10;

    private readonly NodeState _node = arcs.Node;
    private readonly long[] _failures = new long[arcs.Wide.Count];
    private int _lastConflict = -1;

    /// <summary>Null if no open variable depends on another, so that their favourites are a best assignment.</summary>
    /// <param name="hints">A value for each variable, which comes first if it is free.</param>
    public Choice? Choose(ReadOnlySpan<int> hints)
    {
        if (_lastConflict >= 0 && !_node.IsOpen(_lastConflict))
        {
            _lastConflict = -1;
        }

        int x = _lastConflict >= 0 ? _lastConflict : ChooseVariable();
        if (x < 0)
        {
            return null;
        }

        int value = _node.IsFree(x, hints[x]) ? hints[x] : arcs.Favourites.Of(x);
        if (_node.SizeOf(x) <= MostValuesToTry)
        {
            return new Choice(x, value, value, IsInside: true);
        }

        int least = int.MaxValue;
        int most = 0;
        foreach (int other in _node.ValuesOf(x))
        {
            least = Math.Min(least, other);
            most = Math.Max(most, other);
        }

        int middle = least + ((most - least) / 2);
        return new Choice(x, least, middle, IsInside: value <= middle);
    }

    public void NoteFailure(Choice choice)
    {
        _failures[arcs.Links.Culprit]++;
        _lastConflict = choice.Variable;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteItems<long>(_failures);
        writer.Write(_lastConflict);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadItems<long>().CopyTo(_failures, 0);
        _lastConflict = reader.ReadInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseVariable()
    {
        int best = -1;
        double bestScore = 0;
        _node.Meter.Spend(_node.VariableCount);
        for (int x = 0; x < _node.VariableCount; x++)
        {
            double score = _node.IsOpen(x) ? (double)WeightOf(x) / _node.SizeOf(x) : 0;
            if (score > bestScore || (score == bestScore && best >= 0 && _node.PeakOf(x) > _node.PeakOf(best)))
            {
                best = x;
                bestScore = score;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WeightOf(int x)
    {
        long weight = 0;
        foreach (ref readonly Link link in _node.LinksOf(x))
        {
            weight += _node.IsOpen(link.Other) ? 1 + _failures[link.Table] : 0;
        }

        foreach (int index in arcs.Wide.CostsOf(x))
        {
            // A table with two open variables is among the links by now.
            int mostOpenOfNarrow = arcs.Wide.IsLate(index) ? 1 : 2;
            weight += arcs.Wide.CountOpen(index) > mostOpenOfNarrow ? 1 + _failures[index] : 0;
        }

        _node.Meter.Spend(8 + (2 * _node.LinksOf(x).Length));
        return weight;
    }
}
