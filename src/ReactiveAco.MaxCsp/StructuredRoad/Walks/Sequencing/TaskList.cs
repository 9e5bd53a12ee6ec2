using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>An order of the tasks in which each comes after its predecessors.</summary>
internal sealed class TaskList(ScheduleModel schedule)
{
    private readonly int[] _tasks = new int[schedule.Origin];
    private readonly int[] _places = new int[schedule.Origin + 1];
    private readonly IndexSet _moving = new(schedule.Origin);
    private readonly IndexSet _tied = new(schedule.Origin);

    public ReadOnlySpan<int> Tasks => _tasks;

    /// <summary>A task's position; 0 for the origin.</summary>
    public int PlaceOf(int task) => _places[task];

    public void Load(ReadOnlySpan<int> tasks)
    {
        for (int place = 0; place < tasks.Length; place++)
        {
            Put(tasks[place], place);
        }
    }

    /// <summary>Moves a task to a place, and with it those that it may not pass. Returns the first place that changes.</summary>
    public int Shift(int task, int target)
    {
        int origin = _places[task];
        int step = target < origin ? -1 : 1;
        Adjacency ties = step < 0 ? schedule.Predecessors : schedule.Successors;
        _moving.Clear();
        _tied.Clear();
        _tied.Add(task);
        int free = origin;
        for (int place = origin; place != target + step; place += step)
        {
            int met = _tasks[place];
            if (!_tied.Contains(met))
            {
                Put(met, free);
                free += step;
                continue;
            }

            _moving.Add(met);
            foreach (int other in ties[met])
            {
                _tied.Add(other);
            }
        }

        foreach (int moved in _moving.Items)
        {
            Put(moved, free);
            free += step;
        }

        return Math.Min(origin, target);
    }

    /// <summary>Sorts by start, so that a short shift is one to a near time. The list is nearly in that order already.</summary>
    public void Sort(long[] starts)
    {
        for (int place = 1; place < _tasks.Length; place++)
        {
            int task = _tasks[place];
            int to = place;
            for (; to > 0 && starts[_tasks[to - 1]] > starts[task]; to--)
            {
                Put(_tasks[to - 1], to);
            }

            Put(task, to);
        }
    }

    private void Put(int task, int place)
    {
        _tasks[place] = task;
        _places[task] = place;
    }
}
