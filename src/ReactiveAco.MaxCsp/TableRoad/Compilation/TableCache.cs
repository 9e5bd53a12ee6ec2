using System.Diagnostics.CodeAnalysis;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// What is known of the tables met so far. Once there are very many small ones it keeps only the latest of those:
/// looking them up among millions would take more time and memory than making a few of them twice.
/// If even those are seldom met again, it ignores small tables for a while.
/// </summary>
internal sealed class TableCache<TKey, TValue>(IEqualityComparer<TKey>? comparer = null)
    where TKey : notnull
{
    private const int MostCellsOfSmall = 1 << 8;
    private const int MostSmallAtFirst = 1 << 17;
    private const int MostSmallLater = 1 << 10;
    private const int TablesPerUsefulHit = 16;
    private const int IgnoredPerRest = 1 << 15;

    private readonly Dictionary<TKey, TValue> _large = new(comparer);
    private Dictionary<TKey, TValue> _small = new(comparer);
    private int _mostSmall = MostSmallAtFirst;
    private long _smallHits;
    private int _leftToIgnore;

    public bool TryGet(TKey key, double cells, [MaybeNullWhen(false)] out TValue value)
    {
        if (cells > MostCellsOfSmall)
        {
            return _large.TryGetValue(key, out value);
        }

        value = default;
        bool isHit = _small.Count > 0 && _small.TryGetValue(key, out value);
        _smallHits += isHit ? 1 : 0;
        return isHit;
    }

    public void Set(TKey key, double cells, TValue value)
    {
        if (_small.Count >= _mostSmall)
        {
            ForgetSmall();
        }

        if (cells > MostCellsOfSmall)
        {
            _large[key] = value;
        }
        else if (_leftToIgnore > 0)
        {
            _leftToIgnore--;
        }
        else
        {
            _small[key] = value;
        }
    }

    private void ForgetSmall()
    {
        _leftToIgnore = _smallHits * TablesPerUsefulHit < _small.Count ? IgnoredPerRest : 0;
        _smallHits = 0;
        _mostSmall = MostSmallLater;
        _small = new Dictionary<TKey, TValue>(_mostSmall, _small.Comparer);
    }
}
