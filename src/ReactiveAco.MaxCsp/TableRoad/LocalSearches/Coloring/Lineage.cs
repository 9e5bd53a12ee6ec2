using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

/// <summary>What one line of descent remembers: how long its walks are, and its best colorings of the last two eras.</summary>
internal sealed class Lineage(int vertexCount) : ISelfStarter
{
    private const int GenerationsPerEra = 10;
    private const int Patience = 20;

    private int[] _recent = new int[vertexCount];
    private int[] _earlier = new int[vertexCount];
    private int[] _elder = new int[vertexCount];
    private long _recentCost = long.MaxValue;
    private Cost _record = Cost.DeadEnd;
    private int _stalled;

    public bool NeedsNoConstruction { get; set; }

    /// <summary>How often its walks have been lengthened.</summary>
    public int Level { get; private set; }

    /// <summary>The generations since the last start.</summary>
    private int Age { get; set; }

    /// <summary>The best coloring of the era before last, if it is due to be a parent again; otherwise empty.</summary>
    public ReadOnlySpan<int> Elder => Age > GenerationsPerEra && Age % GenerationsPerEra == 0 ? _elder : [];

    public void Restart()
    {
        Level++;
        Age = 0;
        _stalled = 0;
        _record = Cost.DeadEnd;
        _recentCost = long.MaxValue;
    }

    /// <summary>Lengthens the walks if the population has stalled. Every lineage sees the same pool, so they keep in step.</summary>
    public void Observe(SolutionPool pool, Goal goal)
    {
        _stalled++;
        for (int member = 0; member < pool.Count; member++)
        {
            if (pool.CostOf(member).IsBetterThan(_record, goal))
            {
                _record = pool.CostOf(member);
                _stalled = 0;
            }
        }

        if (_stalled >= Patience)
        {
            Level++;
            _stalled = 0;
        }
    }

    public void Record(ReadOnlySpan<int> colors, long cost)
    {
        if (cost <= _recentCost)
        {
            colors.CopyTo(_recent);
            _recentCost = cost;
        }

        Age++;
        if (Age % GenerationsPerEra == 0)
        {
            (_elder, _earlier, _recent) = (_earlier, _recent, _elder);
            _recentCost = long.MaxValue;
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(NeedsNoConstruction);
        writer.Write(Level);
        writer.Write(_stalled);
        writer.Write(_record.ToInt64());
        writer.Write(_record.Violation);
        writer.Write(Age);
        writer.Write(_recentCost);
        writer.Write(MemoryMarshal.AsBytes(_recent.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(_earlier.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(_elder.AsSpan()));
    }

    public void Restore(BinaryReader reader)
    {
        NeedsNoConstruction = reader.ReadBoolean();
        Level = reader.ReadInt32();
        _stalled = reader.ReadInt32();
        _record = ((Cost)reader.ReadInt64()).WithViolation(reader.ReadDouble());
        Age = reader.ReadInt32();
        _recentCost = reader.ReadInt64();
        reader.ReadExactly(MemoryMarshal.AsBytes(_recent.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(_earlier.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(_elder.AsSpan()));
    }
}
