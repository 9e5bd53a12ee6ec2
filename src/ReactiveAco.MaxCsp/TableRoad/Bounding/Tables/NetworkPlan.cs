using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// How a compiled model becomes a <see cref="CostNetwork"/>, and what that takes. Costs that are too large for the network are
/// rounded down, so its bounds still hold for the model, though they may fall short of the optimum.
/// </summary>
internal sealed class NetworkPlan
{
    private const long MostBytes = 96 << 20;
    private const int BytesPerSummand = 400;
    private const int BytesPerVariable = 200;

    // The cost that has been moved from a summand to a value, and the value's support there.
    private const int BytesPerSummandValue = 12;
    private const int BytesPerValue = 32;

    private const int StepsPerSummand = 500;
    private const int StepsPerStoredCell = 8;
    private const int StepsPerEvaluation = 40;
    private const int StepsPerArgument = 8;

    private readonly CompiledModel _model;
    private readonly int _shift;
    private readonly long _forbidden;

    private NetworkPlan(CompiledModel model, UInt128 softTotal, long hardCount)
    {
        _model = model;
        _forbidden = CostNetwork.MostTotal / (hardCount + 1);
        while (softTotal >> _shift >= (ulong)_forbidden)
        {
            _shift++;
        }

        Int128 room = model.AlwaysBroken > 0 ? 0 : Int128.Max(model.UpperBound - model.Offset, 0);
        Int128 roomRoundedUp = (room + (Int128.One << _shift) - 1) >> _shift;
        Top = (long)Int128.Min(roomRoundedUp, (Int128)(softTotal >> _shift) + 1);
    }

    /// <summary>Every feasible assignment costs less than this in the network.</summary>
    public long Top { get; }

    /// <summary>Whether no cost is rounded.</summary>
    public bool IsExact => _shift == 0;

    public bool HasLateCosts { get; private init; }

    /// <summary>About the memory of the network and of a search's state on it.</summary>
    public long Bytes { get; private init; }

    /// <summary>About the work of building the network and of one pass over it.</summary>
    public long Steps { get; private init; }

    /// <summary>Null if the model is too large, if a term's least cost is unknown, or if its costs can leave 64 bits.</summary>
    public static NetworkPlan? TryMake(CompiledModel model)
    {
        bool isLarge = model.Pieces.Count > MostBytes / BytesPerSummand || Summands.IsLargeGraph(model);
        if (isLarge || !model.HasBound || model.Offset <= long.MinValue)
        {
            return null;
        }

        int[] sizes = model.Sizes;
        double bytes = sizes.Sum(size => BytesPerVariable + ((double)BytesPerValue * size));
        double steps = bytes;
        UInt128 softTotal = 0;
        long hardCount = 0;
        bool hasLateCosts = false;
        foreach (Summand summand in Summands.Of(model))
        {
            double cells = summand.GetsTable(sizes) ? Table.CountTuples(summand.Scope, sizes) : 0;
            bytes += BytesPerSummand + (sizeof(long) * cells) + summand.Scope.Sum(x => (double)BytesPerSummandValue * sizes[x]);
            steps += StepsPerSummand + (cells * StepsPerCell(summand));
            softTotal += UInt128.Min(summand.Span, ulong.MaxValue);
            hardCount += summand.MayForbid ? 1 : 0;
            hasLateCosts |= cells == 0;
            if (bytes > MostBytes)
            {
                return null;
            }
        }

        bool fits = bytes <= MostBytes && model.Offset + (Int128)softTotal < long.MaxValue;
        return fits
            ? new NetworkPlan(model, softTotal, hardCount) { Bytes = (long)bytes, Steps = (long)steps, HasLateCosts = hasLateCosts }
            : null;
    }

    /// <summary>What an assignment costs at least in the model, given its cost in the network, which must be less than the top.</summary>
    public Cost ToCost(long cost) => _model.ToCost(new Tally(0, (long)(_model.Offset + ((Int128)cost << _shift))));

    public CostNetwork Build(WorkMeter meter)
    {
        CostNetwork network = new(_model.Sizes, [], []);
        foreach (Summand summand in Summands.Of(_model))
        {
            meter.Spend(StepsPerSummand / 2);
            if (summand.GetsTable(_model.Sizes))
            {
                network.Tables.Add(Tabulate(summand, meter));
            }
            else
            {
                network.LateCosts.Add(new LateCost(summand.Scope, values => Evaluate(summand, values, meter)));
            }
        }

        return network;
    }

    private static int StepsPerCell(Summand summand) =>
        summand.IsStored ? StepsPerStoredCell : StepsPerEvaluation + (StepsPerArgument * summand.Scope.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Table Tabulate(Summand summand, WorkMeter meter)
    {
        int[] scope = summand.Scope;
        int[] sizes = _model.Sizes;
        int[] values = new int[scope.Length];
        Table table = Table.Over(scope, sizes);
        foreach (ref long cell in table.Cells.AsSpan())
        {
            cell = Evaluate(summand, values, meter);
            Table.Advance(values, scope, sizes);
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Evaluate(Summand summand, ReadOnlySpan<int> values, WorkMeter meter)
    {
        meter.Spend(StepsPerCell(summand));
        if (!summand.IsStored)
        {
            // A user's lambda can take any time.
            meter.Look();
        }

        ulong excess = summand.ExcessOf(values);
        return excess == Piece.ForbiddenExcess ? _forbidden : (long)(excess >> _shift);
    }
}
