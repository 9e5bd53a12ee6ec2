using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A task's quantities. Its height is never negative.</summary>
internal readonly record struct Job(Quantity Start, Quantity Length, Quantity Height);

/// <summary>
/// A peak is at least the load of the tasks that are sure to run at any one time, and tasks keep off the times where they do not fit.
/// A reason names the tasks at a single time where it can (Schutt, Feydy, Stuckey and Wallace, Constraints 2011).
/// </summary>
internal sealed class TimetableInference(Network network, Quantity peak, Job[] jobs, ValueList<Atom> causes) : Inference(network)
{
    private const int MostHops = 4;
    private const int NoJob = -1;

    private readonly SurePart[] _parts = new SurePart[jobs.Length];

    // The load from each of some rising times until the next.
    private readonly long[] _times = new long[2 * jobs.Length];
    private readonly long[] _loads = new long[2 * jobs.Length];
    private int _count;
    private long _capacity;

    public override bool IsSlow => true;

    public override void Subscribe()
    {
        WakeOn(peak.View ^ 1);
        foreach (Job job in jobs)
        {
            WakeOnBounds(job.Start);
            WakeOn(job.Length.View);
            WakeOn(job.Height.View);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        _capacity = Timeline.High(peak);
        int highest = BuildProfile();
        long top = highest < 0 ? 0 : _loads[highest];
        if (top > Timeline.Low(peak) && !RaisePeak(highest, Math.Min(top, _capacity + 1)))
        {
            return false;
        }

        for (int at = 0; at < jobs.Length; at++)
        {
            if (Timeline.High(jobs[at].Height) + top > _capacity && !Fit(at))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Returns the stretch with the highest load, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BuildProfile()
    {
        int events = 0;
        for (int at = 0; at < jobs.Length; at++)
        {
            (Quantity start, Quantity length, Quantity height) = jobs[at];
            SurePart part = new(Timeline.Low(start), Timeline.High(start), Timeline.Low(length), Timeline.Low(height));
            _parts[at] = part;
            if (part.Latest < part.End && part.Height > 0)
            {
                _times[events] = part.Latest;
                _loads[events++] = part.Height;
                _times[events] = part.End;
                _loads[events++] = -part.Height;
            }
        }

        Timeline.Work += (4 * jobs.Length) + (5 * events);
        _times.AsSpan(0, events).Sort(_loads.AsSpan(0, events));
        _count = 0;
        int highest = -1;
        long load = 0;
        for (int at = 0; at < events; at++)
        {
            load += _loads[at];
            if (at == events - 1 || _times[at + 1] != _times[at])
            {
                _times[_count] = _times[at];
                _loads[_count] = load;
                if (highest < 0 || load > _loads[highest])
                {
                    highest = _count;
                }

                _count++;
            }
        }

        return highest;
    }

    private bool RaisePeak(int stretch, long load)
    {
        long middle = _times[stretch] + ((_times[stretch + 1] - _times[stretch] - 1) / 2);
        causes.Clear();
        AddLoad(NoJob, middle, middle, load);
        return Timeline.Imply(peak.AtLeast(load), causes.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fit(int at)
    {
        SurePart part = _parts[at];
        Job job = jobs[at];
        if (part.Height > _capacity)
        {
            return Timeline.Imply(job.Length.AtMost(0), job.Height.AtLeast(_capacity + 1), peak.AtMost(_capacity));
        }

        bool mayMove = part.Earliest < part.Latest && part.Length > 0 && part.Height > 0;
        bool mayShrink = !Timeline.IsFixed(job.Height.View) || !Timeline.IsFixed(job.Length.View);
        if (mayMove && !(Delay(at, part) && Advance(at, part)))
        {
            return false;
        }

        return !mayShrink || Shrink(at, part);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Delay(int at, SurePart part)
    {
        Quantity start = jobs[at].Start;
        long earliest = part.Earliest;
        for (int stretch = 0; stretch < _count - 1 && _times[stretch] < earliest + part.Length; stretch++)
        {
            Timeline.Work++;
            long end = _times[stretch + 1];
            while (earliest < end && LoadBeside(part, stretch) + part.Height > _capacity)
            {
                long first = Math.Min(end, earliest + part.Length) - 1;
                long last = (end - earliest) / MostHops > part.Length ? end - 1 : first;
                NoteOverload(at, first, last, part.Height);
                causes.AddRange([start.AtLeast(first + 1 - part.Length), jobs[at].Length.AtLeast(part.Length)]);
                earliest = last + 1;
                if (!Timeline.Imply(start.AtLeast(earliest), causes.Span))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance(int at, SurePart part)
    {
        Quantity start = jobs[at].Start;
        long latest = part.Latest;
        for (int stretch = _count - 2; stretch >= 0 && _times[stretch + 1] > latest; stretch--)
        {
            Timeline.Work++;
            long begin = _times[stretch];
            while (latest + part.Length > begin && LoadBeside(part, stretch) + part.Height > _capacity)
            {
                long last = Math.Max(begin, latest);
                long first = (latest - begin) / MostHops > part.Length ? begin : last;
                NoteOverload(at, first, last, part.Height);
                causes.AddRange([start.AtMost(last), jobs[at].Length.AtLeast(part.Length)]);
                latest = first - part.Length;
                if (!Timeline.Imply(start.AtMost(latest), causes.Span))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Lowers a task where it is sure to run, and ends it before the first time after its start where it does not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Shrink(int at, SurePart part)
    {
        (Quantity start, Quantity length, Quantity height) = jobs[at];
        Timeline.Work += _count;
        for (int stretch = 0; stretch < _count - 1; stretch++)
        {
            long time = Math.Max(_times[stretch], part.Latest);
            long room = _capacity - LoadBeside(part, stretch);
            if (time >= _times[stretch + 1] || room >= Timeline.High(height))
            {
                continue;
            }

            if (time < part.End)
            {
                NoteOverload(at, time, time, 0, room + 1);
                causes.AddRange([start.AtMost(time), start.AtLeast(time + 1 - part.Length), length.AtLeast(part.Length)]);
                if (!Timeline.Imply(height.AtMost(room), causes.Span))
                {
                    return false;
                }
            }
            else if (room < part.Height && time - part.Earliest < Timeline.High(length))
            {
                NoteOverload(at, time, time, part.Height);
                causes.AddRange([start.AtMost(time), start.AtLeast(part.Earliest)]);
                return Timeline.Imply(length.AtMost(time - part.Earliest), causes.Span);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LoadBeside(SurePart part, int stretch) =>
        _loads[stretch] - (_times[stretch] >= part.Latest && _times[stretch] < part.End ? part.Height : 0);

    /// <summary>Starts the causes with why a task does not fit from one time to another, at its least height plus some more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteOverload(int job, long first, long last, long height, long more = 0)
    {
        causes.Clear();
        causes.Add(jobs[job].Height.AtLeast(height));
        long load = AddLoad(job, first, last, _capacity + 1 - height - more);
        causes.Add(peak.AtMost(load + height + more - 1));
    }

    /// <summary>Adds other tasks that run from one time to another until they make a wanted load, and returns theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long AddLoad(int skipped, long first, long last, long wanted)
    {
        long spare = -wanted;
        for (int at = 0; at < jobs.Length; at++)
        {
            spare += at != skipped && _parts[at].Covers(first, last) ? _parts[at].Height : 0;
        }

        Timeline.Work += 2 * jobs.Length;
        for (int at = 0; at < jobs.Length; at++)
        {
            SurePart part = _parts[at];
            if (at == skipped || !part.Covers(first, last))
            {
                continue;
            }

            if (part.Height <= spare)
            {
                spare -= part.Height;
                continue;
            }

            (Quantity start, Quantity length, Quantity height) = jobs[at];
            causes.AddRange([start.AtMost(first), start.AtLeast(last + 1 - part.Length)]);
            causes.AddRange([length.AtLeast(part.Length), height.AtLeast(part.Height)]);
        }

        return wanted + spare;
    }

    /// <summary>A task is sure to run from its latest start to its earliest end, at its least height.</summary>
    private readonly record struct SurePart(long Earliest, long Latest, long Length, long Height)
    {
        public long End => Earliest + Length;

        public bool Covers(long first, long last) => Latest <= first && last < End;
    }
}
