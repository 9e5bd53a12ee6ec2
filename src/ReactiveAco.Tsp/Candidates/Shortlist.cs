using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>The few cities with the lowest keys among those offered, in rising order.</summary>
internal sealed class Shortlist(int capacity)
{
    private readonly int[] _cities = new int[capacity];
    private readonly double[] _keys = new double[capacity];
    private int _count;

    public ReadOnlySpan<int> Cities => _cities.AsSpan(0, _count);

    /// <summary>The key that a city must beat.</summary>
    public double Worst
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _count < _keys.Length ? double.PositiveInfinity : _keys[^1];
    }

    public double KeyAt(int place) => _keys[place];

    public void Clear() => _count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int city, double key)
    {
        if (key < Worst)
        {
            _count = Math.Min(_count + 1, _keys.Length);
            int place = _count - 1;
            for (; place > 0 && _keys[place - 1] > key; place--)
            {
                _cities[place] = _cities[place - 1];
                _keys[place] = _keys[place - 1];
            }

            _cities[place] = city;
            _keys[place] = key;
        }
    }
}
