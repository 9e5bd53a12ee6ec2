namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>The bounds of a maximum, or with a sign of -1, of a minimum: the maximum of the negatives.</summary>
internal sealed class ExtremePropagator(int[] inputs, int result, int sign) : Propagator([.. inputs, result])
{
    private const int MostQuickInputs = 32;

    public override bool IsSlow => inputs.Length > MostQuickInputs;

    public override Wake? WakeAt(int position) => Wake.OnBounds;

    public override bool Propagate(Store store)
    {
        long floor = Low(store, result);
        long ceiling = High(store, result);
        long low = long.MinValue;
        long high = long.MinValue;
        int reachers = 0;
        int reacher = -1;
        store.Work += inputs.Length >> 1;
        foreach (int input in inputs)
        {
            if (!Cap(store, input, ceiling))
            {
                return false;
            }

            low = Math.Max(low, Low(store, input));
            high = Math.Max(high, High(store, input));
            if (High(store, input) >= floor)
            {
                reachers++;
                reacher = input;
            }
        }

        return Cap(store, result, high) && Raise(store, result, low) && (reachers != 1 || Raise(store, reacher, floor));
    }

    private long Low(Store store, int cell) => sign > 0 ? store.Min(cell) : -store.Max(cell);

    private long High(Store store, int cell) => sign > 0 ? store.Max(cell) : -store.Min(cell);

    private bool Cap(Store store, int cell, long high) => sign > 0 ? store.SetMax(cell, high) : store.SetMin(cell, -high);

    private bool Raise(Store store, int cell, long low) => sign > 0 ? store.SetMin(cell, low) : store.SetMax(cell, -low);
}
