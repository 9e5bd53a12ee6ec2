namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>Distinct values in rising order, with a quick way from a value to its place among them.</summary>
internal sealed class Axis
{
    private const int WidestMap = 1 << 12;

    private readonly int[]? _places;

    public Axis(long[] values)
    {
        Values = values;
        if (values.Length > 0 && values[^1] - values[0] < Math.Max(WidestMap, 4L * values.Length))
        {
            _places = new int[values[^1] - values[0] + 1];
            Array.Fill(_places, -1);
            for (int place = 0; place < values.Length; place++)
            {
                _places[values[place] - values[0]] = place;
            }
        }
    }

    public long[] Values { get; }

    public int Count => Values.Length;

    /// <summary>A value's place, or a negative number.</summary>
    public int PlaceOf(long value)
    {
        if (_places is null)
        {
            return Values.AsSpan().BinarySearch(value);
        }

        long distance = value - Values[0];
        return (ulong)distance < (ulong)_places.Length ? _places[distance] : -1;
    }

    /// <summary>The place of the first value that is at least this one; <see cref="Count"/> if there is none.</summary>
    public int PlaceFrom(long value)
    {
        int place = Values.AsSpan().BinarySearch(value);
        return place >= 0 ? place : ~place;
    }

    /// <summary>The value itself if it is listed, else the next above it, else the last.</summary>
    public long Snap(long value) => PlaceOf(value) >= 0 ? value : Values[Math.Min(PlaceFrom(value), Count - 1)];
}
