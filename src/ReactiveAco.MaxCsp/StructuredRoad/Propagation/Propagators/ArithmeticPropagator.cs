using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>The bounds of an absolute value, a product, a quotient or a remainder.</summary>
internal sealed class ArithmeticPropagator(Node node, int x, int y, int result) : Propagator([x, y, result])
{
    public override Wake? WakeAt(int position) => Wake.OnBounds;

    public override bool Propagate(Store store)
    {
        store.Work += 3;
        if (store.IsFixed(x) && store.IsFixed(y))
        {
            return store.RetireAndFix(result, node.Evaluate([store.Min(x), store.Min(y)]));
        }

        return node.Kind switch
        {
            NodeKind.Abs => Abs(store),
            NodeKind.Product => Product(store),
            NodeKind.Quotient => store.Min(y) <= 0 || Quotient(store),
            _ => store.Min(y) <= 0 || store.Min(x) < 0 || Remainder(store),
        };
    }

    private static long Root(long square)
    {
        long root = (long)Math.Sqrt(square) + 1;
        while (root * root > square)
        {
            root--;
        }

        return root;
    }

    private static long Saturate(Int128 value) => (long)Int128.Clamp(value, -2 * Node.Limit, 2 * Node.Limit);

    private bool Abs(Store store)
    {
        long nearest = Math.Max(0, Math.Max(store.Min(x), -store.Max(x)));
        if (!store.Restrict(result, nearest, Math.Max(store.Max(x), -store.Min(x))))
        {
            return false;
        }

        long least = store.Min(result);
        return store.Restrict(x, -store.Max(result), store.Max(result))
            && (store.Min(x) <= -least || store.SetMin(x, least))
            && (store.Max(x) >= least || store.SetMax(x, -least));
    }

    private bool Product(Store store)
    {
        long lowLow = store.Min(x) * store.Min(y);
        long lowHigh = store.Min(x) * store.Max(y);
        long highLow = store.Max(x) * store.Min(y);
        long highHigh = store.Max(x) * store.Max(y);
        long min = Math.Min(Math.Min(lowLow, lowHigh), Math.Min(highLow, highHigh));
        long max = Math.Max(Math.Max(lowLow, lowHigh), Math.Max(highLow, highHigh));
        if (!store.Restrict(result, min, max))
        {
            return false;
        }

        if (store.Min(result) == min && store.Max(result) == max)
        {
            return true;
        }

        if (x == y && store.Min(x) >= 0)
        {
            long leastRoot = store.Min(result) == 0 ? 0 : Root(store.Min(result) - 1) + 1;
            return store.Restrict(x, leastRoot, Root(store.Max(result)));
        }

        return Factor(store, x, y) && Factor(store, y, x);
    }

    private bool Factor(Store store, int factor, int other)
    {
        if (!store.Contains(result, 0) && !store.Remove(other, 0))
        {
            return false;
        }

        long low = store.Min(other);
        long high = store.Max(other);
        if (low <= 0 && high >= 0)
        {
            return true;
        }

        long first = low > 0 ? store.Min(result) : store.Max(result);
        long last = low > 0 ? store.Max(result) : store.Min(result);
        long min = Math.Min(Rounding.Up(first, low), Rounding.Up(first, high));
        long max = Math.Max(Rounding.Down(last, low), Rounding.Down(last, high));
        return store.Restrict(factor, min, max);
    }

    private bool Quotient(Store store)
    {
        long low = store.Min(y);
        long high = store.Max(y);
        long leastQuotient = Math.Min(store.Min(x) / low, store.Min(x) / high);
        long greatestQuotient = Math.Max(store.Max(x) / low, store.Max(x) / high);
        if (!store.Restrict(result, leastQuotient, greatestQuotient))
        {
            return false;
        }

        Int128 least = store.Min(result);
        Int128 greatest = store.Max(result);
        long min = Saturate(least > 0 ? least * low : ((least - 1) * high) + 1);
        long max = Saturate(greatest < 0 ? greatest * low : ((greatest + 1) * high) - 1);
        return store.Restrict(x, min, max);
    }

    private bool Remainder(Store store)
    {
        if (!store.Restrict(result, 0, Math.Min(store.Max(x), store.Max(y) - 1)))
        {
            return false;
        }

        if (!store.IsFixed(y))
        {
            return true;
        }

        long divisor = store.Min(y);
        long firstLap = store.Min(x) - (store.Min(x) % divisor);
        long lastLap = store.Max(x) - (store.Max(x) % divisor);
        if (firstLap == lastLap && !store.Restrict(result, store.Min(x) - firstLap, store.Max(x) - firstLap))
        {
            return false;
        }

        firstLap += store.Min(x) - firstLap > store.Max(result) ? divisor : 0;
        lastLap -= store.Max(x) - lastLap < store.Min(result) ? divisor : 0;
        return store.Restrict(x, firstLap + store.Min(result), lastLap + store.Max(result));
    }
}
