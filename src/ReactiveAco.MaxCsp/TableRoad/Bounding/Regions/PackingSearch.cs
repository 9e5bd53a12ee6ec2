using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.LocalSearches;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Anneals a <see cref="Packing"/>. A move chooses an item and drops those in its way, so no constraint is ever broken. The heat
/// lingers where many items are in doubt, and ignores those too light to matter yet, so gains of very different sizes each get their turn.
/// </summary>
internal sealed class PackingSearch(Packing packing) : IImprover
{
    private const int TriesPerItem = 40;
    private const double Cooling = 0.9;

    // An item is in doubt while its gain is so many times the heat. Each ant draws the first up to twice as high.
    private const double LeastGainPerHeat = 3;
    private const double MostGainPerHeat = 10;

    private readonly Item[] _items = packing.Items;
    private readonly bool[] _isChosen = new bool[packing.Items.Length];

    // For each item, the gain of its chosen rivals.
    private readonly long[] _losses = new long[packing.Items.Length];
    private readonly List<int> _dropped = [];
    private long _steps;

    public void Improve(int[] values, RegionSolver solver, Ant ant)
    {
        Array.Clear(_isChosen);
        Array.Clear(_losses);
        for (int item = 0; item < _items.Length; item++)
        {
            if (values[_items[item].Variable] == _items[item].Value)
            {
                TryChoose(item, allowance: 0);
            }
        }

        double gainPerHeat = LeastGainPerHeat * Chance.Octaves(ant.Random, 1);
        for (double heat = _items[0].Gain / gainPerHeat; heat * MostGainPerHeat >= _items[^1].Gain; heat *= Cooling)
        {
            int count = CountAtLeast(heat * gainPerHeat / 2);
            long tries = (long)TriesPerItem * ant.Effort * (count - CountAtLeast(heat * MostGainPerHeat));
            Anneal(count, heat, tries, solver.Meter, ant.Random);
        }

        for (int item = 0; item < _items.Length; item++)
        {
            TryChoose(item, allowance: 0);
        }

        packing.Fallbacks.CopyTo(values, 0);
        for (int item = 0; item < _items.Length; item++)
        {
            if (_isChosen[item])
            {
                values[_items[item].Variable] = _items[item].Value;
            }
        }

        solver.Meter.Spend(_steps + (20L * _items.Length));
        _steps = 0;
    }

    private int CountAtLeast(double gain)
    {
        int low = 0;
        for (int high = _items.Length; low < high;)
        {
            int middle = (low + high) / 2;
            if (_items[middle].Gain >= gain)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Tries the first so many items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Anneal(int count, double heat, long tries, WorkMeter meter, AntRandom random)
    {
        for (; tries > 0; tries -= count)
        {
            for (int left = (int)Math.Min(tries, count); left > 0; left--)
            {
                int item = random.Next(count);
                long allowance = (long)(heat * Chance.Exponential(random));
                if (_losses[item] - _items[item].Gain <= allowance)
                {
                    TryChoose(item, allowance);
                }
            }

            long steps = _steps + (4 * Math.Min(tries, count));
            _steps = 0;
            meter.Spend(steps);
        }
    }

    /// <summary>Chooses an item, unless that loses more than an allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryChoose(int item, long allowance)
    {
        long slack = allowance + _items[item].Gain - _losses[item];
        if (_isChosen[item] || slack < 0)
        {
            return;
        }

        _dropped.Clear();
        int[] rivals = packing.Rivals[item];
        long unseen = _losses[item];
        for (int at = 0; unseen > 0; at++)
        {
            if (_isChosen[rivals[at]])
            {
                unseen -= _items[rivals[at]].Gain;
                Lift(rivals[at]);
            }
        }

        foreach (int[] group in packing.Groups[item])
        {
            if (LightestOf(group) is int lightest and >= 0)
            {
                slack -= _items[lightest].Gain;
                Lift(lightest);
            }
        }

        _steps += 10 + rivals.Length + (3 * packing.Groups[item].Length);
        if (slack < 0)
        {
            foreach (int dropped in _dropped)
            {
                _isChosen[dropped] = true;
            }

            return;
        }

        foreach (int dropped in _dropped)
        {
            Spread(dropped, -_items[dropped].Gain);
        }

        _isChosen[item] = true;
        Spread(item, _items[item].Gain);
    }

    /// <summary>Takes an item out on trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lift(int item)
    {
        _isChosen[item] = false;
        _dropped.Add(item);
    }

    /// <summary>-1 unless all of a group are chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LightestOf(int[] group)
    {
        int lightest = -1;
        foreach (int member in group)
        {
            if (!_isChosen[member])
            {
                return -1;
            }

            lightest = Math.Max(lightest, member);
        }

        return lightest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(int item, long change)
    {
        long[] losses = _losses;
        foreach (int rival in packing.Rivals[item])
        {
            losses[rival] += change;
        }

        _steps += packing.Rivals[item].Length;
    }
}
