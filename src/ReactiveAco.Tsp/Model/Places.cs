using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// The cities of an instance as the search numbers them: along a curve, so that neighbours are close in memory too.
/// If a place is crowded, each place counts as one city: twins would fill each other's candidate lists, and no move could find
/// the ends of their run in the tour.
/// </summary>
internal sealed class Places
{
    /// <summary>With the order along the curve, which is needed only to number them.</summary>
    public const int BytesPerCity = 48;

    // Fewer at one place leave room on the candidate lists.
    private const int SmallestCrowd = 5;

    private readonly int[] _placeOf;
    private readonly int[] _firstAt;

    // The next city at the same place, or -1; null if no place is crowded.
    private readonly int[]? _twinOf;

    public Places(TspInstance instance, CancellationToken cancellationToken)
    {
        int[] order = HilbertCurve.Sort(instance, cancellationToken);
        _placeOf = new int[order.Length];
        _twinOf = IsCrowded(instance, order) ? new int[order.Length] : null;
        int placeCount = Number(instance, order, cancellationToken);
        Array.Resize(ref order, placeCount);
        _firstAt = order;
        double[] heights = instance.Heights.Count == 0 ? [] : Array.ConvertAll(_firstAt, city => instance.Heights[city]);
        Instance = new TspInstance(Array.ConvertAll(_firstAt, city => instance.Points[city]), heights, instance.Metric!.Value);
    }

    /// <summary>An instance with one city for each place.</summary>
    public TspInstance Instance { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(int city) => _placeOf[city];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstAt(int place) => _firstAt[place];

    /// <summary>Writes the places in the order in which a tour comes to their first cities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToPlaces(ReadOnlySpan<int> cities, List<int> places)
    {
        places.Clear();
        foreach (int city in cities)
        {
            if (_twinOf is null || _firstAt[_placeOf[city]] == city)
            {
                places.Add(_placeOf[city]);
            }
        }
    }

    /// <summary>Writes the tour that visits all cities of each place in turn, from the place of city 0 on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToCities(List<int> places, List<int> cities)
    {
        ReadOnlySpan<int> tour = CollectionsMarshal.AsSpan(places);
        int start = tour.IndexOf(_placeOf[0]);
        cities.Clear();
        cities.EnsureCapacity(_placeOf.Length);
        AddCitiesAt(tour[start..], cities);
        AddCitiesAt(tour[..start], cities);
    }

    private static bool IsCrowded(TspInstance instance, int[] order)
    {
        for (int at = SmallestCrowd - 1; at < order.Length; at++)
        {
            if (instance.CompareCoordinates(order[at], order[at - SmallestCrowd + 1]) == 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives each city its place, moves each place's first city to the front, and returns the number of places.</summary>
    private int Number(TspInstance instance, int[] order, CancellationToken cancellationToken)
    {
        _twinOf?.AsSpan().Fill(-1);
        int count = 0;
        int previous = -1;
        foreach (int city in order)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (_twinOf is not null && previous >= 0 && instance.CompareCoordinates(city, previous) == 0)
            {
                _twinOf[previous] = city;
            }
            else
            {
                order[count++] = city;
            }

            _placeOf[city] = count - 1;
            previous = city;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCitiesAt(ReadOnlySpan<int> places, List<int> cities)
    {
        foreach (int place in places)
        {
            for (int city = _firstAt[place]; city >= 0; city = _twinOf?[city] ?? -1)
            {
                cities.Add(city);
            }
        }
    }
}
