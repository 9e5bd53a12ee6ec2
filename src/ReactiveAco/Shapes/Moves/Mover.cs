namespace ReactiveAco;

/// <summary>Where a move finds its second item, position or value.</summary>
internal enum Reach
{
    Anywhere,

    /// <summary>Close in the solution.</summary>
    Near,

    /// <summary>Among an item's neighbours, or where the heuristic points.</summary>
    Neighbours,

    /// <summary>Where accepted moves have lately put it: at a position, or with a value.</summary>
    Places,

    /// <summary>With an item that accepted moves have lately paired it with.</summary>
    Partners,

    /// <summary>Among the items whose moves have lately cost least.</summary>
    Promising,
}

/// <summary>What a batch of moves does.</summary>
/// <param name="Move">A kind of move of the shape's own.</param>
/// <param name="Reach">Where it looks.</param>
/// <param name="Size">The most items that it takes, or the farthest that it looks nearby.</param>
internal readonly record struct Tactic(int Move, Reach Reach, int Size);

/// <summary>
/// One thread's copy of a walk's solution, with a shape's moves. A move is a trial until it is accepted or undone.
/// The solution never has a choice that is refused, but after a dead end it lacks some.
/// </summary>
internal abstract class Mover
{
    public Cost Cost { get; protected set; }

    /// <summary>The number of choices that the solution lacks.</summary>
    public int Missing { get; protected set; }

    public Cost TrialCost { get; protected set; }

    public int TrialMissing { get; protected set; }

    /// <summary>What the trial does to a measure that guides the walk across plateaus of the cost; positive is worse.</summary>
    public double TrialBias { get; protected set; }

    /// <summary>
    /// Whether <see cref="TrialCost"/> is only the user's estimate, and the move has yet to be made by <see cref="Confirm"/>.
    /// </summary>
    public bool IsEstimate { get; protected set; }

    /// <summary>Whether moves that did badly last time may be skipped. Each trial must then be noted on the walk's screen.</summary>
    public bool IsScreened { get; set; }

    /// <summary>Whether what the ant rebuilds is drawn by the trails as well as by the heuristic.</summary>
    public bool FollowsTrails { get; set; }

    /// <summary>Whether the last move was one on a schedule's critical path.</summary>
    public bool IsCritical { get; protected set; }

    /// <summary>What the last move counts for, from 0 to 1, by how far it carried an item.</summary>
    public virtual double Stride => 1;

    /// <summary>The number of items or variables in the solution.</summary>
    public abstract int Size { get; }

    public long Work { get; set; }

    protected Ant Ant { get; private set; } = null!;

    protected AntRandom Random { get; private set; } = null!;

    protected Walk Walk { get; private set; } = null!;

    public void Begin(Ant ant, Walk walk)
    {
        Ant = ant;
        Random = ant.Random;
        Walk = walk;
        Work = 0;
    }

    /// <summary>Takes a solution, or what an ant built before its dead end. Refused choices are moved or dropped.</summary>
    public abstract void Load(ReadOnlySpan<int> solution);

    /// <summary>Writes the solution, without the trial.</summary>
    public abstract void CopyTo(List<int> solution);

    /// <summary>Makes a trial. False if the move is void or refused; it must be undone either way, unless accepted.</summary>
    public abstract bool Try(Tactic tactic);

    /// <summary>Makes a move that was only estimated, and settles its cost. False if it is refused.</summary>
    public virtual bool Confirm() => true;

    /// <param name="isTelling">Whether the move changed the cost, and so is worth remembering.</param>
    public abstract void Accept(bool isTelling);

    public abstract void Undo();

    /// <summary>Whether to accept a trial while choices are missing.</summary>
    public abstract bool JudgeInDeadEnd();

    /// <summary>Ends a trial that is not worth remembering.</summary>
    public void Decide(bool isAccepted)
    {
        if (isAccepted)
        {
            Accept(isTelling: false);
        }
        else
        {
            Undo();
        }
    }

    /// <summary>Lets the walk learn from a trial that is still open. A rise that is NaN is a refusal.</summary>
    public virtual void NoteOutcome(double rise, bool isAccepted)
    {
    }

    /// <summary>Lets the walk learn from the solution as it stands.</summary>
    public virtual void Observe()
    {
    }

    /// <summary>Scores the solution afresh, if estimates may have led its cost astray.</summary>
    public virtual void Settle()
    {
    }

    /// <summary>Whether a move is worth scoring. It is known by a small number for its kind and by two items or values.</summary>
    protected bool Admits(int kind, int first, int second, int surroundings) =>
        !IsScreened || Walk.Screen.Admits(((ulong)kind << 52) ^ ((ulong)first << 26) ^ (uint)second, surroundings, Random);

    /// <summary>Another number from 0 to below a count, which is at least 2.</summary>
    protected int OtherThan(int number, int count)
    {
        int other = Random.Next(count - 1);
        return other >= number ? other + 1 : other;
    }

    /// <summary>Another number at most so far away, or -1 if that falls outside the count.</summary>
    protected int Near(int number, int count, int farthest)
    {
        int offset = Random.Next(2 * farthest) - farthest;
        int other = number + (offset >= 0 ? offset + 1 : offset);
        return (uint)other < (uint)count ? other : -1;
    }

    /// <summary>One of the first so many neighbours, the nearer ones more often; -1 if there is none.</summary>
    protected int Among(ReadOnlySpan<int> neighbours, int most) =>
        neighbours.IsEmpty ? -1 : neighbours[Random.Next(1 + Random.Next(Math.Min(most, neighbours.Length)))];
}
