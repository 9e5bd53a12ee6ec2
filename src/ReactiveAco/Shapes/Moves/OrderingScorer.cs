namespace ReactiveAco;

/// <summary>Scores the trials of an ordering. An item that a move brings before its time waits until it is allowed.</summary>
internal abstract class OrderingScorer(OrderingProblem problem) : SequenceMover(problem)
{
    private readonly int[] _waiting = new int[problem.HasRules ? problem.MostSteps : 0];

    /// <summary>Where each item stands in the solution.</summary>
    protected int[] Positions { get; } = new int[problem.MostSteps];

    public override void Load(ReadOnlySpan<int> solution)
    {
        solution.CopyTo(Trial);
        if (solution.Length < Trial.Length)
        {
            AppendMissing(solution);
        }

        LoadTrial(Trial.Length);
    }

    public override void Accept(bool isTelling)
    {
        for (int position = Start; position < End; position++)
        {
            Positions[Trial[position]] = position;
        }

        base.Accept(isTelling);
    }

    protected override bool ScoreTrial() => Rewind() && PlayToEnd(Start);

    protected bool PlayToEnd(int step)
    {
        int made = PlayFrom(step, Count);
        while (made < End && Missing == 0 && TryPutAwaitedFirst(made))
        {
            made = PlayFrom(made + 1, Count);
        }

        if (made < Count && (Missing > 0 || !Walk.RepairFails.IsTrusted(Random)))
        {
            made = Repair(made);
            Walk.RepairFails.Note(wasRight: made < Count);
        }

        return Finish(made);
    }

    private void AppendMissing(ReadOnlySpan<int> placed)
    {
        Array.Fill(Positions, -1);
        foreach (int item in placed)
        {
            Positions[item] = 0;
        }

        for (int item = 0, next = placed.Length; item < Positions.Length; item++)
        {
            if (Positions[item] < 0)
            {
                Trial[next++] = item;
            }
        }
    }

    /// <summary>
    /// Lets a refused item change places with the first of those that it waits for. A job's steps then keep their order and their
    /// slots, which disturbs a schedule less than making them wait, and can be undone by a move of the same kind.
    /// </summary>
    private bool TryPutAwaitedFirst(int refused)
    {
        ReadOnlySpan<int> later = Trial.AsSpan((refused + 1)..End);
        int first = -1;
        for (int item = Walk.Awaited[Trial[refused]], links = 0; item >= 0 && links < later.Length; item = Walk.Awaited[item], links++)
        {
            int offset = later.IndexOf(item);
            if (offset < 0)
            {
                break;
            }

            first = refused + 1 + offset;
        }

        Work += 2;
        if (first < 0 || !Problem.CallIsAllowed(SoFar(refused), Trial[first]))
        {
            return false;
        }

        int awaited = Trial[first];
        Trial[first] = Trial[refused];
        Place(refused, awaited);
        return true;
    }

    /// <summary>
    /// Plays on from a refused item, which waits until it is allowed. Returns how many items are placed; the rest follow them.
    /// </summary>
    private int Repair(int refused)
    {
        int made = refused;
        int next = refused;
        int head = 0;
        int tail = 0;
        while (next < Count)
        {
            int item = Trial[next++];
            if (!TryPlace(item, ref made))
            {
                _waiting[tail++] = item;
                continue;
            }

            // Those behind the first usually wait for it, so it alone is asked.
            while (head < tail && TryPlace(_waiting[head], ref made))
            {
                Walk.Awaited[_waiting[head]] = Trial[made - 2];
                head++;
            }

            if (head == tail)
            {
                End = Math.Max(End, made);
                made = PlayFrom(made, Count);
                next = made;
            }
        }

        End = head < tail ? Count : End;
        return PlaceStragglers(_waiting.AsSpan(head..tail), made);
    }

    private int PlaceStragglers(Span<int> waiting, int made)
    {
        for (int before = int.MaxValue; waiting.Length > 0 && waiting.Length < before;)
        {
            before = waiting.Length;
            int left = 0;
            foreach (int item in waiting)
            {
                if (!TryPlace(item, ref made))
                {
                    waiting[left++] = item;
                }
            }

            waiting = waiting[..left];
        }

        waiting.CopyTo(Trial.AsSpan(made));
        return made;
    }

    private bool TryPlace(int item, ref int made)
    {
        PartialSolution soFar = SoFar(made);
        Work++;
        if (!Problem.CallIsAllowed(soFar, item))
        {
            return false;
        }

        Place(made++, item);
        return true;
    }
}
