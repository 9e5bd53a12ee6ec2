using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>
/// A resource's peak load, by time-tabling: the times at which a task is sure to run make a profile, and tasks are moved off the parts
/// of it where they do not fit under the greatest peak allowed. No height is negative. Its work does not depend on the horizon.
/// </summary>
internal sealed class PeakPropagator(StoreLayout layout, Node node, int[] inputs, int result)
    : GlobalPropagator(layout, node, inputs, result)
{
    // In the scratch room, each task has a sure part, and two times with a change of load at each.
    private const int WordsPerPart = 5;
    private const int EventsPerTask = 2;
    private const double RoundingMargin = 1e-9;

    private readonly int _taskCount = inputs.Length / TaskOperands.Count;

    public override Wake? WakeAt(int position) => Wake.OnBounds;

    protected override bool Narrow(Store store, int firstOpen)
    {
        int partWords = WordsPerPart * _taskCount;
        int mostEvents = EventsPerTask * _taskCount;
        Span<long> scratch = store.Scratch(partWords + (2 * mostEvents));
        Span<SurePart> parts = MemoryMarshal.Cast<long, SurePart>(scratch[..partWords]);
        Span<long> times = scratch.Slice(partWords, mostEvents);
        Span<long> loads = scratch[(partWords + mostEvents)..];
        int count = 0;
        long peak = 0;
        for (int task = 0; task < _taskCount; task++)
        {
            int first = TaskOperands.Count * task;
            int start = Inputs[first];
            long length = store.Min(Inputs[first + TaskOperands.Length]);
            long leastHeight = store.Min(Inputs[first + TaskOperands.Height]);
            SurePart part = new(store.Max(start), store.Min(start) + length, leastHeight, length, store.Min(start));
            parts[task] = part;
            peak = Math.Max(peak, length > 0 ? part.Height : 0);
            if (part.From < part.To && part.Height > 0)
            {
                times[count] = part.From;
                loads[count++] = part.Height;
                times[count] = part.To;
                loads[count++] = -part.Height;
            }
        }

        store.Work += _taskCount + (2L * count);
        Profile profile = new(times[..count], loads[..count]);
        if (!store.SetMin(Result, Math.Max(Math.Max(peak, profile.Peak), MeanLoad(parts))))
        {
            return false;
        }

        long capacity = store.Max(Result);
        for (int task = firstOpen / TaskOperands.Count; task < _taskCount; task++)
        {
            SurePart part = parts[task];
            int start = Inputs[TaskOperands.Count * task];
            int height = Inputs[(TaskOperands.Count * task) + TaskOperands.Height];
            bool mayOverload = part.Length > 0 && store.Max(height) + profile.Peak > capacity;
            if (mayOverload && !(Move(store, start, part, profile, capacity) && Lower(store, height, part, profile, capacity)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The work that is sure to be done, spread over all the time that there is for it, less a margin for rounding.</summary>
    private static long MeanLoad(ReadOnlySpan<SurePart> parts)
    {
        double energy = 0;
        long first = long.MaxValue;
        long last = long.MinValue;
        foreach (SurePart part in parts)
        {
            if (part.Length > 0 && part.Height > 0)
            {
                energy += (double)part.Length * part.Height;
                first = Math.Min(first, part.Earliest);
                last = Math.Max(last, part.From + part.Length);
            }
        }

        return energy == 0 ? 0 : (long)Math.Ceiling(energy / (last - first) * (1 - RoundingMargin));
    }

    private static bool Move(Store store, int start, SurePart part, Profile profile, long capacity)
    {
        if (part.Earliest == part.From || part.Height == 0)
        {
            return true;
        }

        long earliest = part.Earliest;
        int first = Math.Max(0, profile.StretchAt(earliest));
        int at = first;
        for (; at < profile.Count - 1 && profile.Times[at] < earliest + part.Length; at++)
        {
            if (profile.LoadBeside(part, at) + part.Height > capacity)
            {
                earliest = profile.Times[at + 1];
            }
        }

        long latest = part.From;
        int last = Math.Min(profile.Count - 2, profile.StretchAt(latest + part.Length - 1));
        store.Work += 4 + ((at - first) >> 1);
        for (at = last; at >= 0 && profile.Times[at + 1] > latest; at--)
        {
            if (profile.LoadBeside(part, at) + part.Height > capacity)
            {
                latest = profile.Times[at] - part.Length;
            }
        }

        store.Work += (last - at) >> 1;
        return store.Restrict(start, earliest, latest);
    }

    private static bool Lower(Store store, int height, SurePart part, Profile profile, long capacity)
    {
        long room = capacity;
        if (!store.IsFixed(height) && part.From < part.To)
        {
            for (int at = Math.Max(0, profile.StretchAt(part.From)); at < profile.Count && profile.Times[at] < part.To; at++)
            {
                room = Math.Min(room, capacity - profile.LoadBeside(part, at));
            }
        }

        return store.SetMax(height, room);
    }

    /// <summary>A task is sure to run from its latest start to its earliest end, at its least height.</summary>
    private readonly record struct SurePart(long From, long To, long Height, long Length, long Earliest);

    /// <summary>The load from each of some rising times until the next. After the last it is 0.</summary>
    private readonly ref struct Profile
    {
        private readonly ReadOnlySpan<long> _loads;

        /// <summary>Builds it in place from times and the changes of load at them.</summary>
        public Profile(Span<long> times, Span<long> changes)
        {
            times.Sort(changes);
            long load = 0;
            for (int at = 0; at < times.Length; at++)
            {
                load += changes[at];
                if (at == times.Length - 1 || times[at + 1] != times[at])
                {
                    times[Count] = times[at];
                    changes[Count++] = load;
                    Peak = Math.Max(Peak, load);
                }
            }

            Times = times[..Count];
            _loads = changes[..Count];
        }

        public int Count { get; }

        public long Peak { get; }

        public ReadOnlySpan<long> Times { get; }

        /// <summary>The last stretch that starts at or before a time; -1 if none does.</summary>
        public int StretchAt(long time)
        {
            int place = Times.BinarySearch(time);
            return place >= 0 ? place : ~place - 1;
        }

        public long LoadBeside(SurePart part, int stretch) =>
            _loads[stretch] - (Times[stretch] >= part.From && Times[stretch] < part.To ? part.Height : 0);
    }
}
