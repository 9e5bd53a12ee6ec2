using ReactiveAco.MaxCsp.StructuredRoad.Propagation;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

// Taking a step down the tree, and going back to take its other branch.
internal sealed partial class TreeSearch
{
    /// <summary>Returns whether the step held.</summary>
    private bool Try(Branch branch, int cell, Cut cut, long value)
    {
        Step step = new(branch, cell, cut, value, Store.Now, _agenda.Settled);
        _path.Push(step);
        long min = cut == Cut.AtMost ? long.MinValue : value;
        long max = cut == Cut.AtLeast ? long.MaxValue : value;
        if (Store.Restrict(cell, min, max) && Store.Propagate())
        {
            _troubled = branch == _troubled ? null : _troubled;
            return true;
        }

        _blame.Assign(step.Before, _counts);
        if (IsPostponed(step))
        {
            _troubled = null;
        }
        else
        {
            _troubled ??= branch;
        }

        Backtrack();
        return false;
    }

    private void Backtrack()
    {
        while (_path.TryPop(out Step step))
        {
            Store.Undo(step.Before);
            _agenda.Settled = step.Settled;
            _failures++;
            if (_failures > _tactics.MostFailures || IsOverdue || MustStop())
            {
                _isOver = true;
                return;
            }

            if (!Store.SetMax(_branching.Objective, _tactics.Ceiling))
            {
                // A solution has just outdone this whole subtree, which is no failure of the search.
                _failures--;
                continue;
            }

            if (Refute(step) && Store.Propagate())
            {
                return;
            }

            _blame.Assign(step.Before, _counts);
        }

        IsExhausted = true;
        _isOver = true;
    }

    private bool IsPostponed(in Step step) =>
        _tactics.Branches == BranchOrder.Earliest && step is { Branch.Kind: BranchKind.Task, Cut: Cut.Exactly };

    private bool Refute(in Step step) => step.Cut switch
    {
        Cut.AtMost => Store.SetMin(step.Cell, step.Value + 1),
        Cut.AtLeast => Store.SetMax(step.Cell, step.Value - 1),
        _ when IsPostponed(step) && step.Value == Store.Min(step.Cell) => Store.SetMin(step.Cell, NextEnd(step.Cell)),
        _ => Store.Remove(step.Cell, step.Value),
    };

    /// <summary>A task that does not start now gains nothing from starting before another can end.</summary>
    private long NextEnd(int start)
    {
        long next = long.MaxValue;
        foreach (Resource resource in _branching.Resources)
        {
            Store.Work += resource.Tasks.Length >> 1;
            foreach (TaskCells task in resource.Tasks)
            {
                long end = Store.Min(task.Start) + Store.Min(task.Length);
                if (task.Start != start && end > Store.Min(start))
                {
                    next = Math.Min(next, end);
                }
            }
        }

        _hasSkipped = true;
        return next == long.MaxValue ? Store.Min(start) + 1 : next;
    }
}
