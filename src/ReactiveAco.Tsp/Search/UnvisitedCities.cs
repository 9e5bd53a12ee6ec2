namespace ReactiveAco.Tsp;

/// <summary>
/// The cities that an ant has yet to visit, as a list in the map's spatial order, for when all of a city's candidates are taken.
/// </summary>
internal sealed class UnvisitedCities(RoadMap map)
{
    private const int LookEachWay = 64;

    private readonly int[] _next = new int[map.CityCount];
    private readonly int[] _previous = new int[map.CityCount];
    private readonly bool[] _isVisited = new bool[map.CityCount];

    public int Count { get; private set; }

    public bool Contains(int city) => !_isVisited[city];

    public void Reset()
    {
        Count = map.CityCount;
        Array.Clear(_isVisited);
        int previous = map.SpatialOrder?[Count - 1] ?? Count - 1;
        for (int at = 0; at < Count; at++)
        {
            int city = map.SpatialOrder?[at] ?? at;
            _next[previous] = city;
            _previous[city] = previous;
            previous = city;
        }
    }

    public void Remove(int city)
    {
        int previous = _previous[city];
        int next = _next[city];
        _next[previous] = next;
        _previous[next] = previous;
        _isVisited[city] = true;
        Count--;
    }

    /// <summary>The one that follows the city removed last in the list.</summary>
    public int NextTo(int city) => _next[city];

    /// <summary>The nearest of those around the city removed last; without coordinates, of them all.</summary>
    public int NearestTo(int city)
    {
        int nearest = -1;
        double least = double.PositiveInfinity;
        int looks = Math.Min((Count + 1) / 2, map.SpatialOrder is null ? Count : LookEachWay);
        int ahead = city;
        int behind = city;
        for (int look = 0; look < looks; look++)
        {
            ahead = _next[ahead];
            behind = _previous[behind];
            foreach (int other in (ReadOnlySpan<int>)[ahead, behind])
            {
                double distance = map.Distance(city, other);
                if (distance < least)
                {
                    nearest = other;
                    least = distance;
                }
            }
        }

        return nearest;
    }
}
