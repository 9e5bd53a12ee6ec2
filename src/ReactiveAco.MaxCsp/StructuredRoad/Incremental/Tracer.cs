using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>
/// Follows a missed aim down to a decision that can help, and to the value that would. So a wide variable jumps straight to
/// where a rule holds, and no value in between is tried.
/// </summary>
internal sealed class Tracer(GateValues values)
{
    private const int Tries = 4;

    private readonly Gate[] _gates = values.Wiring.Gates;

    /// <summary>
    /// A decision, or -1 if the way ended at a constant, and a value if one is known to help. It may be outside the domain.
    /// </summary>
    public (int Decision, long? Value) Trace(in Aim aim, AntRandom random)
    {
        int gate = aim.Gate;
        long way = aim.Rest - values[gate];

        // A cost seldom reaches its bound, so a step toward it is asked for.
        long step = Math.Min(Math.Abs(way), 1 + (long)(_gates[gate].Step * random.NextDouble()));
        long? wanted = aim.IsRule ? aim.Rest : values[gate] + (Math.Sign(way) * step);
        while (_gates[gate].Inputs.Length > 0)
        {
            values.Work += 2;
            (gate, wanted) = StepDown(gate, wanted == values[gate] ? null : wanted, random);
        }

        return (gate < values.Wiring.Decisions.Length ? gate : -1, wanted);
    }

    private (int Gate, long? Wanted) StepDown(int index, long? wanted, AntRandom random)
    {
        ref Gate gate = ref _gates[index];
        Wire[] inputs = gate.Inputs;
        int anyInput = inputs[random.Next(inputs.Length)].Gate;
        return gate.Kind switch
        {
            GateKind.Element => random.Next(2) == 0
                ? (inputs[0].Gate, IndexFor(gate, wanted, random))
                : (inputs[((Node)gate.Detail!).Picked(values[inputs[0].Gate])].Gate, wanted),
            _ when wanted is null => (anyInput, null),
            GateKind.Extreme => (gate.Low * (wanted - values[index]) > 0 ? anyInput : HolderOf(index, random), wanted),
            GateKind.Clashes => (Clashing(index, random), null),
            GateKind.Grid or GateKind.General => gate.Detail is Overload ? Overlapping(inputs, random) : (anyInput, null),
            _ => Spread(inputs, SumFor(index, wanted.Value, random) - values.SumOf(index), random),
        };
    }

    /// <summary>A sum of a linear gate's inputs at which it has the wanted value, or is nearer to it.</summary>
    private long SumFor(int index, long wanted, AntRandom random)
    {
        ref Gate gate = ref _gates[index];
        long sum = values.SumOf(index);
        return gate.Kind switch
        {
            GateKind.Within when wanted <= 0 =>
                gate.High == Gate.Far || (gate.Low != -Gate.Far && random.Next(2) == 0) ? gate.Low - 1 : gate.High + 1,
            GateKind.Within or GateKind.Distance => Math.Clamp(sum, gate.Low, gate.High),
            GateKind.Abs => (sum < 0) == (random.Next(Tries) > 0) ? -wanted : wanted,
            GateKind.Lookup => gate.Low + PlaceFor((long[])gate.Detail!, (int)(sum - gate.Low), wanted, random),
            _ => wanted,
        };
    }

    private static int PlaceFor(long[] table, int place, long wanted, AntRandom random)
    {
        int direction = Math.Sign(wanted - table[place]);
        for (int attempt = 0; attempt < 2 * Tries; attempt++)
        {
            bool isFar = attempt % 2 == 0;
            int other = isFar ? random.Next(table.Length) : Math.Clamp(place + (2 * random.Next(2)) - 1, 0, table.Length - 1);
            if (Math.Sign(table[other] - table[place]) == direction)
            {
                return other;
            }
        }

        return place;
    }

    /// <summary>An input that can move the sum the right way, and the value at which it would move it far enough.</summary>
    private (int Gate, long? Wanted) Spread(Wire[] inputs, long need, AntRandom random)
    {
        int start = random.Next(inputs.Length);
        for (int tried = 0; need != 0 && tried < inputs.Length; tried++)
        {
            // The first tries are drawn afresh, or an input after many that cannot move would be favoured.
            if (tried < Tries && inputs.Length > Tries)
            {
                start = random.Next(inputs.Length);
            }

            (int input, long factor) = inputs[(start + tried) % inputs.Length];
            bool mustRise = (need > 0) == (factor > 0);
            long change = mustRise ? Rounding.Up(need, factor) : Rounding.Down(need, factor);
            long wanted = Math.Clamp(values[input] + change, _gates[input].Min, _gates[input].Max);
            values.Work++;
            if (wanted != values[input])
            {
                return (input, wanted);
            }
        }

        return (inputs[start].Gate, null);
    }

    private int HolderOf(int extreme, AntRandom random)
    {
        Wire[] inputs = _gates[extreme].Inputs;
        int at = random.Next(inputs.Length);
        values.Work += inputs.Length >> 3;
        while (values[inputs[at].Gate] != values[extreme])
        {
            at = at + 1 == inputs.Length ? 0 : at + 1;
        }

        return inputs[at].Gate;
    }

    private int Clashing(int clashes, AntRandom random)
    {
        Wire[] inputs = _gates[clashes].Inputs;
        int at = random.Next(inputs.Length);
        int tried = 0;
        for (; tried < inputs.Length && !values.Clashes(clashes, at); tried++)
        {
            at = at + 1 == inputs.Length ? 0 : at + 1;
        }

        values.Work += tried >> 1;
        return inputs[at].Gate;
    }

    private long? IndexFor(in Gate element, long? wanted, AntRandom random)
    {
        int count = element.Inputs.Length - 1;
        int at = random.Next(count);
        for (int tried = 0; wanted is not null && tried < count; tried++)
        {
            if (values[element.Inputs[1 + at].Gate] == wanted)
            {
                return ((Node)element.Detail!).Offset + at;
            }

            at = at + 1 == count ? 0 : at + 1;
        }

        return null;
    }

    /// <summary>A task's start, to just after or just before another task; or now and then any other operand.</summary>
    private (int Gate, long? Wanted) Overlapping(Wire[] inputs, AntRandom random)
    {
        int taskCount = inputs.Length / TaskOperands.Count;
        int task = TaskOperands.Count * random.Next(taskCount);
        int other = TaskOperands.Count * random.Next(taskCount);
        long start = values[inputs[other].Gate];
        return random.Next(Tries) switch
        {
            0 => (inputs[random.Next(inputs.Length)].Gate, null),
            1 => (inputs[task].Gate, start - values[inputs[task + TaskOperands.Length].Gate]),
            _ => (inputs[task].Gate, start + values[inputs[other + TaskOperands.Length].Gate]),
        };
    }
}
