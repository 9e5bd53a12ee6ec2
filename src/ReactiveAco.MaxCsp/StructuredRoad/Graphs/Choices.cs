namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>The values open to a variable: a range, or if it has gaps, those on an axis.</summary>
internal readonly record struct Choices(long Min, long Max, Axis? Listed = null)
{
    public long Count => Listed?.Count ?? Max - Min + 1;

    public long this[long rank] => Listed is null ? Min + rank : Listed.Values[rank];

    /// <summary>From distinct values in rising order.</summary>
    public static Choices Of(long[] values)
    {
        bool hasGaps = values[^1] - values[0] >= values.Length;
        return new Choices(values[0], values[^1], hasGaps ? new Axis(values) : null);
    }

    public bool Contains(long value) => value >= Min && value <= Max && (Listed is null || Listed.PlaceOf(value) >= 0);

    /// <summary>The value itself if it is open, else the next above it, else the last.</summary>
    public long Snap(long value) => Listed?.Snap(value) ?? Math.Clamp(value, Min, Max);

    public long Draw(AntRandom random) => this[random.Next((int)Count)];
}
