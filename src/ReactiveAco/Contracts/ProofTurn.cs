namespace ReactiveAco;

/// <summary>
/// What the engine lends to an <see cref="IProver"/> for one turn, and where the prover leaves its findings. Do not keep it.
/// </summary>
public sealed class ProofTurn
{
    // Unlike any ant's number.
    private const int RandomStream = -2;

    private readonly Func<bool> _shouldStop;
    private readonly Goal _goal;
    private float[] _trails = [];
    private double _outlook;

    internal ProofTurn(Goal goal, Func<bool> shouldStop)
    {
        _goal = goal;
        _shouldStop = shouldStop;
    }

    /// <summary>The only source of chance that keeps a run repeatable.</summary>
    public AntRandom Random { get; } = new(0);

    /// <summary>The colony's best solution when the turn began, feasible or not. It is empty if there is none.</summary>
    public ReadOnlySpan<int> Best => Start.Solution;

    /// <summary>The cost of <see cref="Best"/>, or <see cref="Cost.DeadEnd"/> if there is none.</summary>
    public Cost BestCost => Start.Cost;

    /// <summary>The trail of each component on the first island when the turn began, to try the ants' favourites first.</summary>
    public ReadOnlySpan<float> Trails => _trails;

    /// <summary>
    /// The work that the turn may still do, in the units of <see cref="Ant.AddWork"/>. What it does beyond that delays the next.
    /// </summary>
    public long WorkLeft => Allowance - Work;

    /// <summary>Whether the turn's work is done.</summary>
    public bool IsOver => Work >= Allowance;

    /// <summary>
    /// Whether the solve has ended and cannot wait. It reads the clock, so ask every few thousand steps. Once it is true, return at once or
    /// throw <see cref="OperationCanceledException"/>, in any state: the prover is dropped, with all that this turn found.
    /// </summary>
    public bool ShouldStop => WasInterrupted = WasInterrupted || _shouldStop();

    /// <summary>
    /// How much of <see cref="ColonySettings.ProofShare"/> the prover deserves, from 0 to 1: much while a proof seems near, and little
    /// while it gets nowhere. At 0 it has no more turns. It starts at 1, and is kept from turn to turn.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of range.</exception>
    public double Outlook
    {
        get => _outlook;
        set
        {
            Ranges.Check(value, 0, 1, nameof(Outlook));
            _outlook = value;
        }
    }

    internal Incumbent Start { get; } = new();

    internal long Allowance { get; set; }

    internal long Work { get; private set; }

    internal bool WasInterrupted { get; private set; }

    /// <summary>The last solution offered. Its cost is left for the colony to work out.</summary>
    internal Incumbent Found { get; } = new();

    internal Cost? Bound { get; private set; }

    internal bool IsInfeasible { get; private set; }

    /// <summary>Counts work done.</summary>
    public void AddWork(long units) => Work += Math.Max(units, 0);

    /// <summary>Hands a solution to the colony. Of those of one turn, the last counts.</summary>
    public void Offer(ReadOnlySpan<int> solution) => Found.Set(solution, 0);

    /// <summary>
    /// States that no feasible solution is better than a cost. A search that has ruled out all that beat a known solution gives its cost.
    /// </summary>
    /// <exception cref="ArgumentException">The cost is infeasible or NaN.</exception>
    public void ProveBound(Cost bound)
    {
        if (!bound.IsFeasible || bound.IsNaN)
        {
            throw new ArgumentException($"A bound must be a finite number, but it is {bound}.", nameof(bound));
        }

        Bound = Bounds.Tighter(Bound, bound, _goal);
    }

    /// <summary>States that no feasible solution exists.</summary>
    public void ProveInfeasible() => IsInfeasible = true;

    internal void CopyTrails(ReadOnlySpan<float> trails)
    {
        Array.Resize(ref _trails, trails.Length);
        trails.CopyTo(_trails);
    }

    internal void Begin(long seed, long number, double outlook)
    {
        Random.Restart(seed, number, RandomStream);
        Outlook = outlook;
        Work = 0;
        WasInterrupted = false;
        Found.Clear();
        Bound = null;
        IsInfeasible = false;
    }

    internal void Save(BinaryWriter writer, bool withInputs)
    {
        writer.Write(Allowance);
        writer.Write(Work);
        writer.Write(Outlook);
        writer.Write(IsInfeasible);
        writer.WriteOptional(Bound);
        Found.Save(writer);
        writer.Write(withInputs);
        if (withInputs)
        {
            Start.Save(writer);
            writer.Write(_trails.Length);
            writer.WriteBlock<float>(_trails);
        }
    }

    internal void Restore(BinaryReader reader)
    {
        Allowance = reader.ReadInt64();
        Work = reader.ReadInt64();
        Outlook = reader.ReadDouble();
        IsInfeasible = reader.ReadBoolean();
        Bound = reader.ReadOptionalCost();
        Found.Restore(reader);
        if (reader.ReadBoolean())
        {
            Start.Restore(reader);
            Array.Resize(ref _trails, reader.ReadInt32());
            reader.ReadBlock<float>(_trails);
        }
    }
}
