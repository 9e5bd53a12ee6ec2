using System.Numerics;

namespace ReactiveAco;

/// <summary>A local search that a problem offers.</summary>
/// <param name="Name">The name by which settings select it and results report it.</param>
/// <param name="Create">Creates the search for one workspace, whose state it may share.</param>
public sealed record LocalSearch(string Name, Func<IConstruction, ILocalSearch> Create)
{
    private const int MostPooled = 1000;
    private const double MostWeight = 1000;

    /// <summary>The parameters that it leaves to the colony to learn. The default is none.</summary>
    public IReadOnlyList<SearchParameter> Parameters { get; init; } = [];

    /// <summary>
    /// Creates an empty <see cref="Ant.Memory"/>; the default, null, is none. A search that has one is also run after an ant's
    /// dead end, since it may have a solution of its own to go on with. Searches with the same delegate and count share their memories.
    /// </summary>
    public Func<ISearchMemory>? CreateMemory { get; init; }

    /// <summary>
    /// How many memories an island has, at least 1. The ants of a cycle take turns with them, so this is also the most threads that
    /// an island can use. The default, null, is one for each ant.
    /// </summary>
    public int? MemoryCount { get; init; }

    /// <summary>
    /// How many solutions an island keeps for it, up to 1,000, if it is an <see cref="IRecombiner"/>. The default, 0, is no pool.
    /// </summary>
    public int PoolSize { get; init => field = Checked(value, 0, MostPooled, nameof(PoolSize)); }

    /// <summary>
    /// Whether its pool takes only its own results, as a population that evolves by itself needs. By default the pool is also offered
    /// the best ant of every other cycle, and the solutions that the island adopts.
    /// </summary>
    public bool HasPrivatePool { get; init; }

    /// <summary>
    /// Its claim to the work beside the other searches, from 0.001 to 1,000; the default is 1. It multiplies both its even share
    /// and its gains. Raise it where the problem's structure shows that this search will win, though perhaps late.
    /// </summary>
    public double Weight { get; init => field = Checked(value, 1 / MostWeight, MostWeight, nameof(Weight)); } = 1;

    /// <summary>The greatest <see cref="Ant.Effort"/> that it has a use for, at least 1. By default only the settings limit it.</summary>
    public int MaxEffort { get; init => field = Checked(value, 1, int.MaxValue, nameof(MaxEffort)); } = int.MaxValue;

    /// <summary>
    /// Whether it goes beyond the published method and release 1.0. With <see cref="ColonySettings.UseExtras"/> off it runs only if
    /// it is named, and it joins in when a checkpoint of that release is resumed. List such searches after the others.
    /// </summary>
    public bool IsExtra { get; init; }

    /// <summary>How many of a cycle's ants can run at once.</summary>
    internal int LanesFor(int ants) => CreateMemory is null ? ants : Math.Min(ants, MemoryCount ?? ants);

    private static T Checked<T>(T value, double min, double max, string name)
        where T : INumber<T>
    {
        Ranges.Check(double.CreateChecked(value), min, max, name);
        return value;
    }
}
