using System.Diagnostics.CodeAnalysis;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// What is known of the tables met so far. Once there are very many small ones it keeps only the latest of those:
/// looking them up among millions would take more time and memory than making a few of them twice.
/// </summary>
internal sealed class TableCache<TKey, TValue>(IEqualityComparer<TKey>? comparer = null)
    where TKey : notnull
{
    private const int MostCellsOfSmall = 1 << 8;
    private const int MostSmallAtFirst = 1 << 17;
    private const int MostSmallLater = 1 << 10;

    private readonly Dictionary<TKey, TValue> _large = new(comparer);
    private Dictionary<TKey, TValue> _small = new(comparer);
    private int _mostSmall = MostSmallAtFirst;

    public bool TryGet(TKey key, double cells, [MaybeNullWhen(false)] out TValue value) =>
        (cells > MostCellsOfSmall ? _large : _small).TryGetValue(key, out value);

    public void Set(TKey key, double cells, TValue value)
    {
        if (_small.Count >= _mostSmall)
        {
            _mostSmall = MostSmallLater;
            _small = new Dictionary<TKey, TValue>(_mostSmall, _small.Comparer);
        }

        (cells > MostCellsOfSmall ? _large : _small)[key] = value;
    }
}
