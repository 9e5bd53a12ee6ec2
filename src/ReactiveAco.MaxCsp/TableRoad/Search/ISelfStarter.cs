namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>The memory of a search that can start without its ant's solution, which then need not be built.</summary>
internal interface ISelfStarter : ISearchMemory
{
    bool NeedsNoConstruction { get; }
}
