using System.Globalization;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>What takes memory in a compiled model.</summary>
internal enum MemoryUse
{
    Variables,
    Values,
    Constraints,
    Tables,
    Matrices,
    Factors,
}

/// <summary>The memory that a model needs, held against the limit. It is complete once the model is compiled.</summary>
/// <param name="limit">The user's limit in bytes, or null.</param>
/// <param name="workspaces">The number of threads that will search, where that is known; otherwise 1.</param>
internal sealed class Footprint(long? limit, int workspaces = 1)
{
    // A trail, its logarithm and a counter. The colony checks its own memory, but only once the model is compiled.
    private const int ColonyBytesPerValue = 12;

    // The collector cannot fill its heap to the brim.
    private const double Headroom = 1.15;

    private readonly Share[] _shares = new Share[Enum.GetValues<MemoryUse>().Length];

    /// <summary>The size of one cost in the search's tables; the least possible until the costs are known.</summary>
    public int LaneBytes { get; set; } = 1;

    /// <summary>The memory that is left beside the model, the workspaces and the trails.</summary>
    public long Spare => MemoryBudget.Available(limit) - (long)WithTrails;

    private double WithTrails => Total(workspaces) + (ColonyBytesPerValue * _shares[(int)MemoryUse.Values].Count);

    /// <summary>Counts some things, with the bytes that all threads share and those that each takes.</summary>
    public void Add(MemoryUse use, double count, double shared, double each = 0)
    {
        ref Share share = ref _shares[(int)use];
        share.Count += count;
        share.Shared += shared;
        share.Each += each;
    }

    /// <summary>Counts costs of <see cref="LaneBytes"/> each.</summary>
    public void AddLanes(MemoryUse use, double shared, double each = 0)
    {
        ref Share share = ref _shares[(int)use];
        share.SharedLanes += shared;
        share.EachLanes += each;
    }

    /// <summary>Corrects the forecast of the cost matrices, where constraints on the same two variables add up to new ones.</summary>
    /// <exception cref="InsufficientMemoryException">They cannot fit.</exception>
    public void RequireMatrices(int count, double lanes)
    {
        ref Share share = ref _shares[(int)MemoryUse.Matrices];
        if (lanes > share.SharedLanes)
        {
            share.Count = count;

            // A little ahead, so that not every matrix needs a check.
            share.SharedLanes = lanes * 1.05;
            Require();
        }
    }

    public long Total(int threads) => (long)(Headroom * Enum.GetValues<MemoryUse>().Sum(use => BytesOf(use, threads)));

    /// <exception cref="InsufficientMemoryException">What is counted so far cannot fit.</exception>
    public void Require()
    {
        MemoryUse largest = Enum.GetValues<MemoryUse>().MaxBy(use => BytesOf(use, workspaces));
        MemoryBudget.Require(WithTrails, limit, Describe(largest));
    }

    private double BytesOf(MemoryUse use, int threads)
    {
        Share share = _shares[(int)use];
        return share.Shared + (share.SharedLanes * LaneBytes) + (threads * (share.Each + (share.EachLanes * LaneBytes)));
    }

    private string Describe(MemoryUse use)
    {
        string count = _shares[(int)use].Count.ToString("N0", CultureInfo.InvariantCulture);
        string onThreads = workspaces > 1 ? string.Create(CultureInfo.InvariantCulture, $" on {workspaces} threads") : "";
        return use switch
        {
            MemoryUse.Variables => $"searching {count} variables{onThreads}",
            MemoryUse.Values => $"searching the variables' {count} values{onThreads}",
            MemoryUse.Constraints => $"{count} constraints",
            MemoryUse.Tables => $"constraint tables with {count} entries",
            MemoryUse.Matrices => $"{count} cost matrices",
            _ => $"tracking {count} large constraints{onThreads}",
        };
    }

    private struct Share
    {
        public double Count;
        public double Shared;
        public double Each;
        public double SharedLanes;
        public double EachLanes;
    }
}
