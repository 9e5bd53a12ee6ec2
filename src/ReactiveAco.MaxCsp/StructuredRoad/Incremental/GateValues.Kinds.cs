using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

// How each kind of gate is worked out.
internal sealed partial class GateValues
{
    /// <summary>Passes a change on to an all-different or an extreme.</summary>
    private void UpdateSpecial(Wire wire, long old, long value)
    {
        ref Gate gate = ref _gates[wire.Gate];
        ref State state = ref Touch(wire.Gate);
        if (gate.Kind == GateKind.Clashes)
        {
            state.Sum += Count(gate, old + wire.Factor, -1);
            state.Sum += Count(gate, value + wire.Factor, 1);
        }
        else if (gate.Low * value >= state.Sum)
        {
            state.Sum = gate.Low * value;
        }
        else if (gate.Low * old == state.Sum)
        {
            state.Sum = MustRescan;
        }
    }

    /// <summary>Counts a value of an all-different in or out, and returns the change in its clashes.</summary>
    private int Count(in Gate gate, long value, int change)
    {
        long[] exempt = (long[])((Node)gate.Detail!).Detail!;
        if (exempt.Length > 0 && exempt.AsSpan().Contains(value))
        {
            return 0;
        }

        int counter = (int)(gate.High + value - gate.Low);
        int before = _counters[counter];
        _counters[counter] = before + change;
        _counts.Push((counter, change));
        return Math.Min(before, before + change) > 0 ? change : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Compute(in Gate gate, ref State state)
    {
        long sum = state.Sum;
        return gate.Kind switch
        {
            GateKind.Sum or GateKind.Clashes => sum,
            GateKind.Within => sum >= gate.Low & sum <= gate.High ? 1 : 0,
            GateKind.Distance => Math.Max(0, Math.Max(gate.Low - sum, sum - gate.High)),
            GateKind.Lookup => ((long[])gate.Detail!)[sum - gate.Low],
            _ => ComputeRare(gate, ref state),
        };
    }

    private long ComputeRare(in Gate gate, ref State state) => gate.Kind switch
    {
        GateKind.Grid => ((PairTable)gate.Detail!)[this[gate.Inputs[0].Gate], this[gate.Inputs[1].Gate]],
        GateKind.Abs => Math.Abs(state.Sum),
        GateKind.Snap => gate.Detail is Axis axis ? axis.Snap(state.Sum) : Math.Clamp(state.Sum, gate.Low, gate.High),
        GateKind.Extreme => gate.Low * (state.Sum == MustRescan ? Rescan(gate, ref state) : state.Sum),
        GateKind.Element => PickedValue(gate),
        _ => Evaluate(gate),
    };

    private long PickedValue(in Gate element)

    {
        int position = ((Node)element.Detail!).Picked(this[element.Inputs[0].Gate]);
        return this[element.Inputs[position].Gate];
    }

    private long Rescan(in Gate gate, ref State state)
    {
        state.Sum = long.MinValue;
        Work += gate.Inputs.Length >> 2;
        foreach (Wire input in gate.Inputs)
        {
            state.Sum = Math.Max(state.Sum, gate.Low * this[input.Gate]);
        }

        return state.Sum;
    }

    private long Evaluate(in Gate gate)
    {
        Span<long> operands = _operands.AsSpan(0, gate.Inputs.Length);
        for (int at = 0; at < operands.Length; at++)
        {
            operands[at] = this[gate.Inputs[at].Gate];
        }

        Function? function = gate.Detail as Function ?? ((Node)gate.Detail!).Detail as Function;
        Work += function is null ? operands.Length >> 1 : function.WorkFor(operands.Length);
        return function?.Evaluate(operands) ?? ((Node)gate.Detail!).Evaluate(operands);
    }
}
