using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// Optimizes a new tour everywhere. On a copy of the guide it makes the ant's changes one by one, optimizes around each, and
/// keeps it unless the tour got more than a little longer. The best tour on the way is the result.
/// </summary>
internal sealed class FocusedSearch(TourConstruction construction, int edges, int depth) : ILocalSearch
{
    private const int FewestCities = 4;

    // In typical detours: the most that a change may lengthen the tour, up to so many cities. Beyond them it falls.
    private const double Tolerance = 1;
    private const double CitiesWithFullTolerance = 100;

    private readonly TourOptimizer _optimizer = new(construction.Map, construction.Tour, edges, depth);
    private readonly Lookout _lookout = new(construction);
    private readonly Ledger? _ledger = construction.Map.Scale.HasHugeDistances ? new Ledger(construction.Map) : null;

    public Cost Improve(Ant ant, Cost cost)
    {
        if (construction.Map.CityCount < FewestCities)
        {
            return cost;
        }

        _lookout.Begin(ant);
        if (construction.IsFocused)
        {
            TryChanges(ant);
        }
        else
        {
            _optimizer.Wake(construction.OnMap(CollectionsMarshal.AsSpan(ant.Solution)));
            _optimizer.Run(_lookout, commits: true, change: null);
        }

        return construction.Publish(ant);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryChanges(Ant ant)
    {
        Tour tour = construction.Tour;
        ReadOnlySpan<Wish> wishes = construction.Wishes;
        int count = wishes.Length / TourConstruction.WishesPerChange;
        double sizeFactor = Math.Min(1, Math.Sqrt(CitiesWithFullTolerance / construction.Map.CityCount));
        double tolerance = Tolerance * construction.Map.Scale.TypicalDetour * ant.Random.NextDouble() * sizeFactor;
        double excess = 0;
        tour.UndoTo(0);
        for (int change = 0; change < count && !_lookout.MustStop(); change++)
        {
            int mark = tour.Mark;
            ReadOnlySpan<Wish> own = wishes.Slice(change * TourConstruction.WishesPerChange, TourConstruction.WishesPerChange);
            double added = MakeChange(own, ant.Random);
            double allowed = tolerance * (count - change) / count * ant.Random.NextDouble();
            if (added > allowed)
            {
                tour.UndoTo(mark);
                continue;
            }

            excess += added;
            if (excess <= 0)
            {
                excess = 0;
                tour.Commit();
            }
        }

        tour.UndoTo(0);
    }

    /// <summary>Grants the wishes, optimizes around them, and returns the added length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MakeChange(ReadOnlySpan<Wish> wishes, AntRandom random)
    {
        _ledger?.Clear();
        double added = construction.Grant(wishes, TourConstruction.LongestMovedPath, random, _optimizer, _ledger);
        double gain = _optimizer.Run(_lookout, commits: false, _ledger);
        return _ledger?.Added ?? added - gain;
    }
}
