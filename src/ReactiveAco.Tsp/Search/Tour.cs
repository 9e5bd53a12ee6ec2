using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// A tour as an array with its inverse. Every change is a reversal, and is logged so that it can be undone. To reverse a long
/// path it reverses the rest and reads the array the other way, so the direction of travel stays exact.
/// </summary>
internal sealed class Tour(int cityCount)
{
    private const int WorkPerReversal = 4;
    private const int CitiesMovedPerWork = 4;

    private readonly int[] _cities = new int[cityCount];
    private readonly int[] _places = new int[cityCount];
    private readonly List<Reversal> _log = new(1024);
    private bool _isMirrored;

    /// <summary>A point to return to with <see cref="UndoTo"/>.</summary>
    public int Mark => _log.Count;

    public long Work { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<int> cities)
    {
        cities.CopyTo(_cities);
        Reversals.Locate(_cities, _places, 0, cities.Length);
        _isMirrored = false;
        _log.Clear();
    }

    /// <summary>Writes the tour from city 0 on, so that equal tours are equal lists.</summary>
    public void CopyTo(List<int> solution)
    {
        int start = _places[0] + (_isMirrored ? 1 : 0);
        solution.Clear();
        solution.AddRange(_cities.AsSpan(start));
        solution.AddRange(_cities.AsSpan(0, start));
        if (_isMirrored)
        {
            solution.Reverse();
        }
    }

    /// <summary>The next city in the direction of travel, or against it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int city, bool backward)
    {
        int place = _places[city] + (backward == _isMirrored ? 1 : -1);
        if (place < 0)
        {
            return _cities[^1];
        }

        return _cities[place == _cities.Length ? 0 : place];
    }

    /// <summary>The number of steps from one city to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Steps(int from, int to, bool backward)
    {
        int steps = backward == _isMirrored ? _places[to] - _places[from] : _places[from] - _places[to];
        return steps + (_cities.Length & (steps >> 31));
    }

    public int Ahead(int city, int steps) => _cities[(_places[city] + (_isMirrored ? _cities.Length - steps : steps)) % _cities.Length];

    /// <summary>
    /// Reverses the path from <paramref name="first"/> to <paramref name="last"/>, which follows its neighbour <paramref name="before"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(int before, int first, int last)
    {
        bool runsUp = After(before, _isMirrored) == first;
        int lowest = runsUp ? first : last;
        int highest = runsUp ? last : first;
        int start = _places[lowest];
        int length = Steps(lowest, highest, _isMirrored) + 1;
        Reversal reversal = 2 * length <= _cities.Length
            ? new(start, length, Mirrors: false)
            : new((start + length) % _cities.Length, _cities.Length - length, Mirrors: true);
        _log.Add(reversal);
        Apply(reversal);
    }

    /// <summary>Turns before [a..b] [c..d] into before [c..d] [a..b], with both paths in their own direction.</summary>
    public void SwapPaths(int before, int a, int b, int c, int d)
    {
        Reverse(before, a, d);
        Reverse(before, d, c);
        Reverse(d, b, a);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UndoTo(int mark)
    {
        while (_log.Count > mark)
        {
            Apply(_log[^1]);
            _log.RemoveAt(_log.Count - 1);
        }
    }

    /// <summary>Makes the present tour mark 0.</summary>
    public void Commit() => _log.Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(Reversal reversal)
    {
        Reversals.Apply(_cities, _places, reversal.Start, reversal.Length);
        _isMirrored ^= reversal.Mirrors;
        Work += WorkPerReversal + (reversal.Length / CitiesMovedPerWork);
    }

    private readonly record struct Reversal(int Start, int Length, bool Mirrors);
}
