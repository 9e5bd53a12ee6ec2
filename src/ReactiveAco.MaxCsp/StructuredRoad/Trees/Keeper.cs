using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>How the rest of the reference is kept.</summary>
internal enum KeepMode
{
    /// <summary>All values at once.</summary>
    Values,

    /// <summary>Value by value in random order. One that no longer fits is rebuilt too.</summary>
    Stepwise,

    /// <summary>The labels' values and the order of the tasks, but not times and amounts.</summary>
    Orders,

    /// <summary>Only a circuit's successors, since times, loads and whatever else lies along it have to change with them.</summary>
    Route,
}

/// <summary>Narrows a store to what is kept of the reference.</summary>
internal sealed class Keeper(Branching branching, Store store, Reference reference)
{
    private readonly Branch[] _shuffled = new Branch[branching.Decisions.Length];
    private readonly List<TaskCells> _tasks = [];
    private readonly PriorityQueue<(TaskCells Task, long Amount), (long End, int Rank)> _finished = new();

    /// <summary>Keeps all but some decisions, and propagates. Returns false if that leaves nothing within the ceiling.</summary>
    public bool Keep(KeepMode mode, IndexSet freed, Ant ant)
    {
        store.Work += branching.Decisions.Length;
        if (mode == KeepMode.Stepwise)
        {
            KeepStepwise(freed, ant);
            return true;
        }

        // A value that the ceiling has ruled out already is rebuilt too.
        foreach (Branch decision in mode == KeepMode.Route ? branching.Successors : branching.Decisions)
        {
            if (!freed.Contains(decision.Decision) && (mode != KeepMode.Orders || !branching.IsLoose(decision)))
            {
                store.Fix(decision.Cell, reference[decision.Cell]);
            }
        }

        if (mode == KeepMode.Orders)
        {
            KeepOrders(freed);
            Array.ForEach(branching.Resources, resource => Chain(resource, freed));
        }

        return store.Propagate();
    }

    private void KeepStepwise(IndexSet freed, Ant ant)
    {
        for (int at = 0; at < _shuffled.Length; at++)
        {
            int other = ant.Random.Next(at + 1);
            _shuffled[at] = _shuffled[other];
            _shuffled[other] = branching.Decisions[at];
        }

        StopPoll poll = new(ant);
        foreach (Branch decision in _shuffled)
        {
            Mark before = store.Now;
            bool hasFailed = !freed.Contains(decision.Decision) && store.Fix(decision.Cell, reference[decision.Cell]) && !store.Propagate();
            if (hasFailed)
            {
                store.Undo(before);
            }

            if (poll.MustStop(store.Work))
            {
                return;
            }
        }
    }

    private void KeepOrders(IndexSet freed)
    {
        store.Work += 2L * branching.Orders.Length;
        foreach (Branch order in branching.Orders)
        {
            bool isKept = true;
            foreach (int owner in order.Owners)
            {
                isKept &= !freed.Contains(owner);
            }

            if (isKept)
            {
                KeepWay(order);
            }
        }
    }

    /// <summary>Fixes the first way that holds in the reference and is still open to it.</summary>
    private void KeepWay(Branch order)
    {
        foreach (Way way in order.Ways)
        {
            if (reference[way.Flag] == way.Value && store.Fix(way.Flag, way.Value))
            {
                return;
            }
        }
    }

    /// <summary>
    /// Lets each kept task take its share of a resource from tasks that ended before it, and come after those
    /// (a partial order schedule: Policella et al., ICAPS 2004).
    /// </summary>
    private void Chain(Resource resource, IndexSet freed)
    {
        _tasks.Clear();
        _tasks.AddRange(resource.Tasks.Where(task =>
            (task.Owner < 0 || !freed.Contains(task.Owner)) && reference[task.Length] > 0 && reference[task.Height] > 0));
        _tasks.Sort((one, other) => (reference[one.Start], one.Start).CompareTo((reference[other.Start], other.Start)));
        _finished.Clear();
        store.Work += 16L * _tasks.Count;
        long unused = reference[resource.Peak];
        for (int rank = 0; rank < _tasks.Count; rank++)
        {
            TaskCells task = _tasks[rank];
            long need = Math.Max(0, reference[task.Height] - unused);
            unused -= reference[task.Height] - need;
            while (need > 0 && _finished.TryDequeue(out (TaskCells Task, long Amount) giver, out (long, int) place))
            {
                long gap = Math.Min(reference[giver.Task.Length], store.Min(giver.Task.Length));
                store.Order(giver.Task.Start, gap, task.Start);
                if (giver.Amount > need)
                {
                    _finished.Enqueue((giver.Task, giver.Amount - need), place);
                }

                need -= giver.Amount;
            }

            long end = reference[task.Start] + reference[task.Length];
            _finished.Enqueue((task, reference[task.Height]), (end, rank));
        }
    }
}
