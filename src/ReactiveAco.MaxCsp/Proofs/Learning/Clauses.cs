using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// Disjunctions of atoms, each on a different view, watched by their first two. They lie end to end, each after a header of an atom's
/// size. One of two atoms exists only as its watches.
/// </summary>
internal sealed class Clauses(Timeline timeline)
{
    private const int Binary = -1;
    private const short Given = 0;
    private const int GlueKeptForGood = 2;
    private const int GlueKeptLonger = 6;

    private readonly ValueList<Atom> _atoms = new();
    private readonly ListsByKey<Watch> _watches = new();

    /// <summary>The number of atoms in learned clauses of three or more.</summary>
    public long LearnedSize { get; private set; }

    /// <summary>
    /// Adds a clause of two or more atoms, and returns the reason for its first. A learned one has a glue: the number of its levels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Reason Add(ReadOnlySpan<Atom> atoms, int glue = Given)
    {
        if (atoms.Length == 2)
        {
            WatchBoth(atoms[0], atoms[1], Binary);
            return Reason.Because(!atoms[1]);
        }

        int clause = _atoms.Count;
        _atoms.Add(default);
        _atoms.AddRange(atoms);
        HeaderOf(clause) = new Header { Size = atoms.Length, Cursor = 2, Glue = short.CreateSaturating(glue), Lives = 1 };
        LearnedSize += glue == Given ? 0 : atoms.Length;
        WatchBoth(atoms[0], atoms[1], clause);
        return new Reason(Reason.Clause, clause);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Follow(int view, long old, long bound)
    {
        Span<Watch> watches = _watches[view];
        long[] lows = timeline.Lows;
        int kept = 0;
        for (int at = 0; at < watches.Length; at++)
        {
            Watch watch = watches[at];
            if (lows[watch.Blocker.View] >= watch.Blocker.Bound || watch.Trigger > bound || watch.Trigger <= old)
            {
                watches[kept++] = watch;
                continue;
            }

            Reason reason = Reason.Because(new Atom(view, watch.Trigger));
            if (watch.Clause != Binary)
            {
                if (TryMove(ref watch, view, lows))
                {
                    continue;
                }

                reason = new Reason(Reason.Clause, watch.Clause);
            }

            watches[kept++] = watch;
            if (!timeline.Set(watch.Blocker, reason))
            {
                watches[(at + 1)..].CopyTo(watches[kept..]);
                _watches.Truncate(view, kept + watches.Length - at - 1);
                timeline.Work += at;
                return false;
            }
        }

        if (kept < watches.Length)
        {
            _watches.Truncate(view, kept);
        }

        timeline.Work += watches.Length;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explain(int clause, int view, ValueList<Atom> causes)
    {
        foreach (Atom atom in AtomsOf(clause))
        {
            if (atom.View != view)
            {
                causes.Add(!atom);
            }
        }
    }

    /// <summary>Notes that a clause took part in a conflict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Renew(int clause)
    {
        ref Header header = ref HeaderOf(clause);
        header.Lives = (short)(header.Glue <= GlueKeptLonger ? 2 : 1);
    }

    /// <summary>
    /// At a propagated root, drops what the facts have settled and the worse half of the idle learned clauses.
    /// If memory is short, none counts as busy.
    /// </summary>
    public void Reduce(bool isMemoryShort)
    {
        Condemn(isMemoryShort);
        DropLongWatches();
        int end = _atoms.Count;
        int kept = 0;
        LearnedSize = 0;
        for (int clause = 0; clause < end;)
        {
            Header header = HeaderOf(clause);
            int next = clause + 1 + header.Size;
            header.Size = header.Lives < 0 ? 0 : MoveOpenAtoms(clause, kept + 1);
            header.Cursor = 2;
            if (header.Size >= 2)
            {
                WatchBoth(_atoms[kept + 1], _atoms[kept + 2], header.Size == 2 ? Binary : kept);
            }

            if (header.Size > 2)
            {
                HeaderOf(kept) = header;
                kept += 1 + header.Size;
                LearnedSize += header.Glue == Given ? 0 : header.Size;
            }

            clause = next;
        }

        _atoms.Count = kept;
        timeline.Work += end + _watches.KeyCount;
    }

    public void Save(BinaryWriter writer)
    {
        _atoms.Save(writer);
        _watches.Save(writer);
        writer.Write(LearnedSize);
    }

    public void Restore(BinaryReader reader)
    {
        _atoms.Restore(reader);
        _watches.Restore(reader);
        LearnedSize = reader.ReadInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Header HeaderOf(int clause) => ref Unsafe.As<Atom, Header>(ref _atoms[clause]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Atom> AtomsOf(int clause) => _atoms.Items.AsSpan(clause + 1, HeaderOf(clause).Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WatchBoth(Atom first, Atom second, int clause)
    {
        _watches.Add(first.View ^ 1, new Watch(1 - first.Bound, second, clause));
        _watches.Add(second.View ^ 1, new Watch(1 - second.Bound, first, clause));
    }

    /// <summary>Watches another atom that is not false. If it does not, the watch's blocker is the clause's other watched atom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryMove(ref Watch watch, int view, long[] lows)
    {
        ref Header header = ref HeaderOf(watch.Clause);
        Span<Atom> atoms = _atoms.Items.AsSpan(watch.Clause + 1, header.Size);
        if (atoms[0].View == (view ^ 1))
        {
            (atoms[0], atoms[1]) = (atoms[1], atoms[0]);
        }

        Atom other = atoms[0];
        watch = watch with { Blocker = other };
        timeline.Work += 4;
        if (lows[other.View] >= other.Bound)
        {
            return false;
        }

        int at = header.Cursor;
        for (int tried = 2; tried < atoms.Length; tried++)
        {
            Atom atom = atoms[at];
            if (lows[atom.View ^ 1] <= -atom.Bound)
            {
                atoms[at] = atoms[1];
                atoms[1] = atom;
                header.Cursor = at;
                _watches.Add(atom.View ^ 1, new Watch(1 - atom.Bound, other, watch.Clause));
                timeline.Work += 2 + (tried >> 1);
                return true;
            }

            at = at + 1 == atoms.Length ? 2 : at + 1;
        }

        timeline.Work += atoms.Length >> 1;
        return false;
    }

    private void Condemn(bool isMemoryShort)
    {
        List<long> idle = [];
        for (int clause = 0; clause < _atoms.Count; clause += 1 + HeaderOf(clause).Size)
        {
            ref Header header = ref HeaderOf(clause);
            if (header.Glue != Given && (isMemoryShort || (header.Glue > GlueKeptForGood && header.Lives == 0)))
            {
                // The worst come last: those of most levels, and among them the oldest.
                idle.Add(((long)header.Glue << 32) | (uint)~clause);
            }

            header.Lives = (short)Math.Max(0, header.Lives - 1);
        }

        idle.Sort();
        foreach (long key in idle[(idle.Count / 2)..])
        {
            HeaderOf(~(int)key).Lives = -1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropLongWatches()
    {
        for (int view = 0; view < _watches.KeyCount; view++)
        {
            Span<Watch> watches = _watches[view];
            int kept = 0;
            foreach (Watch watch in watches)
            {
                if (watch.Clause == Binary && !timeline.IsTrue(watch.Blocker) && !timeline.IsFalse(new Atom(view, watch.Trigger)))
                {
                    watches[kept++] = watch;
                }
            }

            timeline.Work += watches.Length;
            _watches.Truncate(view, kept);
        }
    }

    /// <summary>Returns how many atoms it moved; 0 if the clause holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MoveOpenAtoms(int clause, int to)
    {
        int count = 0;
        foreach (Atom atom in AtomsOf(clause))
        {
            if (timeline.IsTrue(atom))
            {
                return 0;
            }

            if (!timeline.IsFalse(atom))
            {
                _atoms[to + count++] = atom;
            }
        }

        return count;
    }

    /// <summary>Wakes a clause when a view reaches the trigger, unless the blocker, another of its atoms, is true.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Watch(long Trigger, Atom Blocker, int Clause);

    private struct Header
    {
        public int Size;

        /// <summary>Where the last search for an atom to watch ended.</summary>
        public int Cursor;
        public short Glue;

        /// <summary>How many more reductions spare it; negative once it is to go.</summary>
        public short Lives;
    }
}
