namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>How far a schedule is from keeping the hard rules, and its objective.</summary>
internal readonly record struct Outcome(double Violation, long Objective)
{
    /// <summary>Worse than that of any schedule.</summary>
    public static Outcome None => new(double.PositiveInfinity, 0);

    public bool IsBetterThan(Outcome other) => Violation < other.Violation || (Violation == other.Violation && Objective < other.Objective);
}
