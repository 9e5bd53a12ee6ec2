using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>Unit propagation with two watched literals in each clause.</summary>
internal sealed class Propagator(ClauseStore store, Trail trail)
{
    private const int WorkPerLiteral = 10;
    private const int WorkPerClause = 5;

    /// <summary>The number of literals on the trail whose consequences have been drawn.</summary>
    public int Done { get; set; }

    public long Work { get; set; }

    public void Exchange(StateFile file)
    {
        Done = file.Value(Done);
        Work = file.Value(Work);
    }

    /// <summary>Assigns all that follows. Returns a broken clause, <see cref="Trail.ByLimit"/> or <see cref="Trail.NoClause"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Propagate(CostLimit? limit)
    {
        while (Done < trail.Count)
        {
            int literal = trail[Done++];
            bool isWithinLimit = limit is null || limit.Charge(literal);
            int conflict = isWithinLimit ? VisitWatches(literal ^ 1) : Trail.ByLimit;
            if (conflict != Trail.NoClause)
            {
                return conflict;
            }
        }

        return Trail.NoClause;
    }

    /// <summary>The place in a clause of an unwatched literal that is not false, or 0. It goes on from where it last ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindWatch(ref int header, ref sbyte truths, ref int work)
    {
        ref int literals = ref Unsafe.Add(ref header, ClauseStore.HeaderLength);
        ref int start = ref Unsafe.Add(ref header, ClauseStore.SearchStart);
        int length = header;
        int at = start;
        for (int left = length - 2; left > 0; left--)
        {
            if (Unsafe.Add(ref truths, Unsafe.Add(ref literals, at)) >= 0)
            {
                start = at;
                work += (length - left) >> 1;
                return at;
            }

            at = at + 1 == length ? 2 : at + 1;
        }

        work += length >> 1;
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int VisitWatches(int falsified)
    {
        WatchLists watches = store.Watches;
        ref WatchLists.Stretch list = ref watches[falsified];
        ref sbyte truths = ref trail.Truths.DangerousGetReference();
        ref Watch pool = ref watches.Pool.DangerousGetReference();
        int kept = list.Start;
        int next = kept;
        int end = kept + list.Count;
        int work = WorkPerLiteral + list.Count;
        int conflict = Trail.NoClause;
        while (next < end)
        {
            Watch watch = Unsafe.Add(ref pool, next++);
            Unsafe.Add(ref pool, kept++) = watch;
            int other = watch.Blocker;
            if (Unsafe.Add(ref truths, other) > 0)
            {
                continue;
            }

            int clause = ~watch.Clause;
            if (watch.Clause >= 0)
            {
                clause = watch.Clause;
                work += WorkPerClause;
                ref int header = ref store.Cells.DangerousGetReferenceAt(clause);
                ref int literals = ref Unsafe.Add(ref header, ClauseStore.HeaderLength);
                other = literals ^ Unsafe.Add(ref literals, 1) ^ falsified;
                if (Unsafe.Add(ref truths, other) > 0)
                {
                    Unsafe.Add(ref pool, kept - 1) = new Watch(clause, other);
                    continue;
                }

                int at = FindWatch(ref header, ref truths, ref work);
                if (at > 0)
                {
                    int heir = Unsafe.Add(ref literals, at);
                    literals = other;
                    Unsafe.Add(ref literals, 1) = heir;
                    Unsafe.Add(ref literals, at) = falsified;
                    watches.Add(heir, new Watch(clause, other));
                    pool = ref watches.Pool.DangerousGetReference();
                    kept--;
                    continue;
                }
            }

            if (Unsafe.Add(ref truths, other) < 0)
            {
                conflict = clause;
                break;
            }

            trail.Assign(other, clause);
        }

        while (next < end)
        {
            Unsafe.Add(ref pool, kept++) = Unsafe.Add(ref pool, next++);
        }

        list.Count = kept - list.Start;
        Work += work;
        return conflict;
    }
}
