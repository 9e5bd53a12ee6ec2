using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>Where a gate's changes go.</summary>
/// <param name="Level">One more than that of any input.</param>
/// <param name="First">Its first wire out. Up to <paramref name="FirstSpecial"/> they add to a sum.</param>
/// <param name="FirstSpecial">Its first wire to an extreme or an all-different, which need the old value and the new.</param>
/// <param name="End">Where its wires end.</param>
/// <param name="Tests">For each value from its least, the gate that tests for it, or 0. They get no wire. Null if there are few.</param>
internal readonly record struct Fanout(int Level, int First, int FirstSpecial, int End, int[]? Tests);

/// <summary>The gates that the aims depend on, with the decisions first, laid out so that a change visits only what it affects.</summary>
internal sealed class Wiring
{
    private const int FewestTests = 3;
    private const int WidestTested = 1 << 12;

    public Wiring(ModelGraph graph, DefinitionSet definitions, CancellationToken cancellationToken)
    {
        GateBuilder builder = new(graph, definitions, cancellationToken);
        Decisions = builder.Decisions;
        TermCount = graph.TermCount;
        int[] places = KeepUseful(builder, out List<Gate> gates, cancellationToken);
        Gates = [.. gates];
        Aims = [.. builder.Aims.Select(aim => aim with { Gate = places[aim.Gate] })];
        AimOf = new int[Gates.Length];
        Array.Fill(AimOf, -1);
        for (int aim = 0; aim < Aims.Length; aim++)
        {
            AimOf[Aims[aim].Gate] = aim;
        }

        List<(int Source, int Target)> links = [];
        List<long> factors = [];
        for (int gate = 0; gate < Gates.Length; gate++)
        {
            ref Gate target = ref Gates[gate];
            for (int at = 0; at < target.Inputs.Length; at++)
            {
                links.Add((target.Inputs[at].Gate, gate));
                factors.Add(target.Kind == GateKind.Clashes ? ((Node)target.Detail!).Numbers[at] : target.Inputs[at].Factor);
            }

            if (target.Kind == GateKind.Clashes)
            {
                int width = (int)(target.High - target.Low + 1);
                target = target with { High = CounterCount };
                CounterCount += width;
            }
        }

        cancellationToken.ThrowIfCancellationRequested();
        Users = new Adjacency(Gates.Length, links);
        Adjacency outgoing = new(Gates.Length, links.Select((link, at) => (link.Source, at)));
        Fanouts = new Fanout[Gates.Length];
        List<Wire> wires = [];
        List<Wire> own = [];
        for (int gate = 0; gate < Gates.Length; gate++)
        {
            own.Clear();
            foreach (int link in outgoing[gate])
            {
                own.Add(new Wire(links[link].Target, factors[link]));
            }

            Fanouts[gate] = Connect(gate, own, wires);
            LastLevel = Math.Max(LastLevel, Fanouts[gate].Level + 1);
        }

        foreach (Aim aim in Aims.Where(aim => aim.IsRule && Gates[aim.Gate].Detail is Function && Users[aim.Gate].IsEmpty))
        {
            Fanouts[aim.Gate] = Fanouts[aim.Gate] with { Level = LastLevel };
        }

        Wires = [.. wires];
    }

    /// <summary>The variable of each of the first gates.</summary>
    public Node[] Decisions { get; }

    public Gate[] Gates { get; }

    public Fanout[] Fanouts { get; }

    /// <summary>To an all-different, a wire's factor is what is added to the value.</summary>
    public Wire[] Wires { get; }

    /// <summary>For each gate, those that it is an input of.</summary>
    public Adjacency Users { get; }

    public Aim[] Aims { get; }

    /// <summary>For each gate, its aim or -1.</summary>
    public int[] AimOf { get; }

    /// <summary>The level of the rules that are measured from scratch, so that a move can be refused before they are.</summary>
    public int LastLevel { get; } = 1;

    public int CounterCount { get; }

    public int TermCount { get; }

    /// <summary>A random decision that a gate depends on; -1 if the way down ended at a constant.</summary>
    public int DecisionUnder(int gate, AntRandom random)
    {
        while (Gates[gate].Inputs is { Length: > 0 } inputs)
        {
            gate = inputs[random.Next(inputs.Length)].Gate;
        }

        return gate < Decisions.Length ? gate : -1;
    }

    /// <summary>A random gate above another that has more than one input; -1 if the way up ended before one.</summary>
    public int JunctionAbove(int gate, AntRandom random)
    {
        while (Users[gate] is { Length: > 0 } users)
        {
            gate = users[random.Next(users.Length)];
            if (Gates[gate].Inputs.Length > 1)
            {
                return gate;
            }
        }

        return -1;
    }

    /// <summary>Drops the gates that no aim needs, and moves each sum that is needed once, or is a negation, into its users.</summary>
    private static int[] KeepUseful(GateBuilder builder, out List<Gate> kept, CancellationToken cancellationToken)
    {
        List<Gate> gates = builder.Gates;
        int[] uses = new int[gates.Count];
        bool[] mustStay = new bool[gates.Count];
        builder.Aims.ForEach(aim => mustStay[aim.Gate] = true);
        for (int gate = gates.Count - 1; gate >= 0; gate--)
        {
            bool isNeeded = uses[gate] > 0 || mustStay[gate];
            foreach (Wire input in isNeeded ? gates[gate].Inputs : [])
            {
                uses[input.Gate]++;
                mustStay[input.Gate] |= !gates[gate].IsLinear;
            }
        }

        bool IsMoved(int gate) =>
            gates[gate].Kind == GateKind.Sum && !mustStay[gate] && (uses[gate] == 1 || gates[gate].Inputs.Length <= 1);

        kept = [];
        int[] places = new int[gates.Count];
        List<Wire> inputs = [];
        Stack<Wire> open = [];
        for (int gate = 0; gate < gates.Count; gate++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (gate >= builder.Decisions.Length && (IsMoved(gate) || (uses[gate] == 0 && !mustStay[gate])))
            {
                continue;
            }

            long offset = gates[gate].Offset;
            inputs.Clear();
            Open(gates[gate], 1);
            while (open.TryPop(out Wire wire))
            {
                if (IsMoved(wire.Gate))
                {
                    offset += wire.Factor * gates[wire.Gate].Offset;
                    Open(gates[wire.Gate], wire.Factor);
                }
                else
                {
                    inputs.Add(wire with { Gate = places[wire.Gate] });
                }
            }

            places[gate] = kept.Count;
            kept.Add(gates[gate] with { Inputs = [.. inputs], Offset = offset });
        }

        return places;

        void Open(Gate gate, long factor)
        {
            for (int at = gate.Inputs.Length - 1; at >= 0; at--)
            {
                open.Push(gate.Inputs[at] with { Factor = factor * gate.Inputs[at].Factor });
            }
        }
    }

    private Fanout Connect(int source, List<Wire> own, List<Wire> wires)
    {
        Gate gate = Gates[source];
        int level = 0;
        foreach (Wire input in gate.Inputs)
        {
            level = Math.Max(level, Fanouts[input.Gate].Level + 1);
        }

        bool hasTests = own.Count >= FewestTests
            && gate.Max - gate.Min < WidestTested
            && own.Count(wire => Gates[wire.Gate].IsValueTest) >= FewestTests;
        int[]? tests = hasTests ? new int[gate.Max - gate.Min + 1] : null;
        int first = wires.Count;
        foreach (Wire wire in own)
        {
            long place = Gates[wire.Gate].Low - gate.Min;
            if (tests is not null && Gates[wire.Gate].IsValueTest && (ulong)place < (ulong)tests.Length && tests[place] == 0)
            {
                tests[place] = wire.Gate;
            }
            else if (!IsSpecial(wire))
            {
                wires.Add(wire);
            }
        }

        int firstSpecial = wires.Count;
        wires.AddRange(own.Where(IsSpecial));
        return new Fanout(level, first, firstSpecial, wires.Count, tests);
    }

    private bool IsSpecial(Wire wire) => Gates[wire.Gate].Kind is GateKind.Extreme or GateKind.Clashes;
}
