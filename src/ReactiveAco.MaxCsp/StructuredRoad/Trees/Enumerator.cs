using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>
/// Lists a model's feasible assignments by depth-first search, one for each combination of values of some shown variables.
/// It tries the values of a known one first, so that the near ones come early.
/// </summary>
internal sealed class Enumerator
{
    private readonly Assignment _known;
    private readonly int[] _shown;
    private readonly int[] _hidden;
    private readonly int[] _cells;
    private readonly Store _store;
    private readonly Blame _blame;
    private readonly float[] _counts;
    private readonly Stack<Step> _path = [];

    private Enumerator(Assignment known, int[] shown, int[] cells, Store store)
    {
        _known = known;
        _shown = shown;
        _hidden = [.. Enumerable.Range(0, cells.Length).Except(shown)];
        _cells = cells;
        _store = store;
        _blame = new Blame(store);
        _counts = new float[store.CellCount];
    }

    /// <summary>Hands over the others until it is told to stop. Returns whether it is proved that there are no more.</summary>
    public static bool ListOthers(Assignment known, int[] shown, Func<Assignment, bool> take, CancellationToken cancellationToken)
    {
        ModelCore core = ModelCore.Whole(known.Model, [.. known.Model.Terms]);
        ModelGraph graph = new(core.Domains, core.Terms, null, cancellationToken);
        PropagationModel propagation = new(graph, cancellationToken);
        if (propagation.Root is not { } root)
        {
            return false;
        }

        Store store = new(root) { ShouldStop = () => cancellationToken.IsCancellationRequested };
        return new Enumerator(known, shown, [.. graph.Variables.Select(propagation.CellOf)], store).Run(take, cancellationToken);
    }

    private bool Run(Func<Assignment, bool> take, CancellationToken cancellationToken)
    {
        bool hasMore = true;
        while (hasMore)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int shown = NextOf(_shown);
            int variable = shown >= 0 ? shown : NextOf(_hidden);
            if (variable >= 0)
            {
                hasMore = Try(variable, isShown: shown >= 0) || Backtrack();
                continue;
            }

            Assignment? found = Read();
            bool isOther = found is not null && Array.Exists(_shown, x => found.Indexes[x] != _known.Indexes[x]);
            if (isOther && !take(found!))
            {
                return false;
            }

            // One way to complete the shown values is enough.
            while (found is not null && _path.TryPeek(out Step step) && !step.IsShown)
            {
                _path.Pop();
            }

            hasMore = Backtrack();
        }

        return !_store.HasGivenUp;
    }

    /// <summary>The open variable with the most blame for its number of values, or -1.</summary>
    private int NextOf(int[] variables)
    {
        int best = -1;
        double bestScore = 0;
        foreach (int x in variables)
        {
            double score = _store.IsFixed(_cells[x]) ? 0 : (1.0 + _counts[_cells[x]]) / _store.Size(_cells[x]);
            best = score > bestScore ? x : best;
            bestScore = Math.Max(score, bestScore);
        }

        return best;
    }

    /// <summary>A cell without bits can lose only a bound, so it is halved.</summary>
    private bool Try(int variable, bool isShown)
    {
        int cell = _cells[variable];
        long wanted = _known.CodeAt(variable);
        long value = _store.Contains(cell, wanted) ? wanted : _store.Min(cell);
        (long low, long high) = _store.HasBits(cell) ? (value, value) : HalfWith(cell, value);
        _path.Push(new Step(cell, low, high, _store.Now, isShown));
        return Settle(_store.Restrict(cell, low, high), _path.Peek().Before);
    }

    private (long Low, long High) HalfWith(int cell, long value)

    {
        long middle = _store.Min(cell) + ((_store.Max(cell) - _store.Min(cell)) / 2);
        return value <= middle ? (_store.Min(cell), middle) : (middle + 1, _store.Max(cell));
    }

    private bool Refute(Step step)

    {
        if (_store.HasBits(step.Cell))

        {
            return _store.Remove(step.Cell, step.Low);
        }

        bool wasLowerHalf = step.Low == _store.Min(step.Cell);
        return wasLowerHalf ? _store.SetMin(step.Cell, step.High + 1) : _store.SetMax(step.Cell, step.Low - 1);
    }

    /// <summary>Returns false if no branch is left.</summary>
    private bool Backtrack()
    {
        while (_path.TryPop(out Step step))
        {
            _store.Undo(step.Before);
            if (Settle(Refute(step), step.Before))
            {
                return true;
            }
        }

        return false;
    }

    private bool Settle(bool holds, Mark before)
    {
        if (holds && _store.Propagate())
        {
            return true;
        }

        _blame.Assign(before, _counts);
        return false;
    }

    /// <summary>The assignment of a store in which all is fixed; null if the model's own terms refuse it.</summary>
    private Assignment? Read()
    {
        int[] indexes = [.. _cells.Select((cell, x) => _known.Model.Declared.Like(x).Domain.IndexOf((int)_store.Min(cell)))];
        if (indexes.AsSpan().Contains(-1))
        {
            return null;
        }

        Assignment found = new(_known.Model, indexes);
        return found.IsFeasible ? found : null;
    }

    private readonly record struct Step(int Cell, long Low, long High, Mark Before, bool IsShown);
}
