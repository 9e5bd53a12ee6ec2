using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Keeps a cell without bits on the values of a domain with gaps.</summary>
internal sealed class MemberPropagator(int cell, Axis values) : Propagator([cell])
{
    public override Wake? WakeAt(int position) => Wake.OnBounds;

    public override bool Propagate(Store store)
    {
        int first = values.PlaceFrom(store.Min(cell));
        int last = values.PlaceFrom(store.Max(cell) + 1) - 1;
        return first <= last && store.Restrict(cell, values.Values[first], values.Values[last]);
    }
}
