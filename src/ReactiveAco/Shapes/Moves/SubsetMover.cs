namespace ReactiveAco;

/// <summary>The moves of a subset.</summary>
internal sealed class SubsetMover(SubsetProblem problem) : SubsetScorer(problem)
{
    private const int MostHabitDraws = 8;

    // The items of the trial, if it is an exchange.
    private (int Leaver, int Entrant)? _exchange;

    private enum Kind
    {
        Exchange,

        /// <summary>An item goes in, and pushes out what no longer fits.</summary>
        Add,
        TwoForOne,
        OneForTwo,
        TwoForTwo,

        /// <summary>Items go out, and the ant fills their room.</summary>
        Rebuild,
    }

    public static Repertoire RepertoireFor(SubsetProblem problem) => new(
        Enum.GetNames<Kind>(),
        [Reach.Anywhere, Reach.Neighbours, Reach.Places, Reach.Partners, Reach.Promising],
        problem.MostChoices)
    {
        Turnover = 2.5,
        LeavesTrailsAlone = problem.HasHeuristic,
    };

    public override bool Try(Tactic tactic)
    {
        Work += WorkPerMove;
        BeginTrial();
        _exchange = null;
        return (Kind)tactic.Move switch
        {
            Kind.Exchange => FindExchange(tactic, out int position, out int item)
                && Admits(0, Choices[position], item, 0)
                && Try(new Move(MoveKind.Change, position, item)),
            Kind.Add => TryTrade(tactic, leaving: 0, entering: 1),
            Kind.TwoForOne => TryTrade(tactic, leaving: 2, entering: 1),
            Kind.OneForTwo => TryTrade(tactic, leaving: 1, entering: 2),
            Kind.TwoForTwo => TryTrade(tactic, leaving: 2, entering: 2),
            _ => TryTrade(tactic, leaving: 1 + Random.Next(tactic.Size / 2), entering: 0),
        };
    }

    public override void NoteOutcome(double rise, bool isAccepted)
    {
        if (_exchange is var (leaver, entrant))
        {
            Walk.Marginals.Note(leaver, entrant, rise, isAccepted);
        }
    }

    private bool FindExchange(Tactic tactic, out int position, out int item)
    {
        position = -1;
        item = -1;
        if (Count == 0 || Outside.IsEmpty)
        {
            return false;
        }

        for (int draw = 0; tactic.Reach == Reach.Partners && draw < MostHabitDraws && position < 0; draw++)
        {
            if (Walk.Partners.TryRecall(Random, out int one, out int other) && IsOutside(one) != IsOutside(other))
            {
                item = IsOutside(one) ? one : other;
                position = Array.IndexOf(Choices, one + other - item, 0, Count);
            }
        }

        position = position < 0 ? Array.IndexOf(Choices, FindLeaver(tactic), 0, Count) : position;
        item = item < 0 ? FindEntrant(tactic) : item;
        NoteDropped(Choices[position]);
        NoteEntered(item);
        _exchange = (Choices[position], item);
        return true;
    }

    private int FindLeaver(Tactic tactic) => Habitual(tactic, isOutside: false) ?? DrawFrom(Items, tactic);

    private int FindEntrant(Tactic tactic)
    {
        int item = Habitual(tactic, isOutside: true) ?? DrawFrom(Outside, tactic);
        if (tactic.Reach != Reach.Neighbours)
        {
            return item;
        }

        // The ant chooses among a sample, as it would for a first item.
        RewindTo(0);
        Work += (4 * tactic.Size) + Repertoire.WorkPerDraw;
        Candidates.Clear();
        for (int draw = Math.Min(2 * tactic.Size, Outside.Length); draw > 0; draw--)
        {
            Candidates.AddIfAllowed(SoFar(0), Outside[Random.Next(Outside.Length)]);
        }

        return Candidates.Count == 0 ? item : Candidates.DrawBy(Ant, 0, FollowsTrails);
    }

    private int DrawFrom(ReadOnlySpan<int> items, Tactic tactic)
    {
        int sampleSize = tactic.Reach == Reach.Promising ? tactic.Size : 1;
        Work += sampleSize / 2;
        return Walk.Marginals.BestOf(items, sampleSize, Random);
    }

    /// <summary>An item on one side that accepted moves have lately moved.</summary>
    private int? Habitual(Tactic tactic, bool isOutside)
    {
        for (int draw = 0; tactic.Reach is Reach.Places or Reach.Partners && draw < MostHabitDraws; draw++)
        {
            if (Walk.Places.TryRecall(Random, out int item, out _) && IsOutside(item) == isOutside)
            {
                return item;
            }
        }

        return null;
    }

    private bool TryTrade(Tactic tactic, int leaving, int entering)
    {
        if (Count < leaving || Outside.Length < entering)
        {
            return false;
        }

        int leavers = 0;
        int entrants = 0;
        Start = Count;
        End = Math.Min(Count + entering, Trial.Length);
        for (int left = 0; left < leaving; left++)
        {
            int item = FindLeaver(tactic);
            if (Array.IndexOf(Trial, item, 0, TrialCount) is int position and >= 0)
            {
                Drop(position);
                leavers += Digest(item);
            }
        }

        for (int entered = 0; entered < entering; entered++)
        {
            // Only items after a newcomer can be pushed out by it.
            int item = FindEntrant(tactic);
            int position = leaving > 0 && Random.Next(2) == 0 ? TrialCount : Random.Next(TrialCount + 1);
            if (!HasEntered(item))
            {
                NoteEntered(item);
                Trial.AsSpan(position..TrialCount).CopyTo(Trial.AsSpan(position + 1));
                Trial[position] = item;
                TrialCount++;
                entrants += Digest(item);
                Start = Math.Min(Start, position);
            }
        }

        return Admits(tactic.Move, leavers, entrants, 0) && ScoreTrial();
    }

    /// <summary>Sums of these tell sets of items apart.</summary>
    private static int Digest(int item) => (int)(AntRandom.Mix((ulong)item) >> 40);
}
