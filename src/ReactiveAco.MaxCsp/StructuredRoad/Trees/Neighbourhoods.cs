using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>Which decisions are rebuilt together.</summary>
internal enum NeighbourhoodKind
{
    Scattered,

    /// <summary>A few runs of decisions that were declared in a row.</summary>
    Stretches,

    /// <summary>Decisions that share rules.</summary>
    Related,

    /// <summary>Decisions with the same values, or for times and amounts, with near ones.</summary>
    Alike,

    /// <summary>Decisions behind a cost, and those that share rules with them.</summary>
    Costly,
}

/// <summary>Picks the decisions to rebuild among some that can move, which are in order.</summary>
internal sealed class Neighbourhoods(StructuredModel model, Branching branching, Reference reference, int[] movable)
{
    private const int Tries = 8;
    private const int MostStretches = 4;

    /// <summary>Related decisions come in bursts of one of so many powers of two.</summary>
    private const int BurstSizes = 6;

    private readonly bool _hasAll = movable.Length == model.Moves.Movable.Length;
    private readonly int[] _sorted = new int[movable.Length];
    private readonly double[] _keys = new double[movable.Length];

    public IndexSet Freed { get; } = new(model.Decisions.Length);

    public int MovableCount => movable.Length;

    /// <summary>Frees so many decisions, at most all that can move.</summary>
    public void Pick(NeighbourhoodKind kind, int count, AntRandom random)
    {
        Freed.Clear();
        if (count > 0 && (kind == NeighbourhoodKind.Alike || count == movable.Length))
        {
            PickAlike(count, random);
        }

        int burst = kind == NeighbourhoodKind.Stretches ? 1 + (count / (1 + random.Next(MostStretches))) : 1 << random.Next(BurstSizes);
        for (int stalls = 0; Freed.Count < count;)
        {
            int before = Freed.Count;
            int seed = Freed.Count == 0 || stalls >= Tries ? -1 : Freed.Draw(random);
            switch (kind)
            {
                case NeighbourhoodKind.Stretches:
                    AddStretch(Math.Min(burst, count - before), random);
                    break;
                case NeighbourhoodKind.Costly when stalls < Tries && (seed < 0 || random.Next(Tries) == 0):
                    AddCostly(count, random);
                    break;
                case NeighbourhoodKind.Related or NeighbourhoodKind.Costly when seed >= 0:
                    AddRelated(seed, Math.Min(burst, count - before), random);
                    break;
                default:
                    Add(movable[random.Next(movable.Length)]);
                    break;
            }

            stalls = Freed.Count > before ? 0 : stalls + 1;
        }
    }

    private long ValueOf(int decision) => reference[branching.Decisions[decision].Cell];

    private void Add(int decision)
    {
        if (decision >= 0 && IsMovable(decision))
        {
            Freed.Add(decision);
        }
    }

    private bool IsMovable(int decision) =>
        _hasAll ? model.Moves.Choices[decision].Count > 1 : movable.AsSpan().BinarySearch(decision) >= 0;

    private void AddStretch(int length, AntRandom random)
    {
        int start = random.Next(movable.Length);
        for (int at = 0; at < length; at++)
        {
            Add(movable[(start + at) % movable.Length]);
        }
    }

    private void AddRelated(int seed, int count, AntRandom random)
    {
        if (model.Moves.Groups[seed] is { IsCircuit: true } circuit && random.Next(2) == 0)
        {
            for (int added = 0; added < count; added++)
            {
                seed = circuit.Members[Math.Clamp(ValueOf(seed) + circuit.Shift, 0, circuit.Members.Length - 1)];
                Add(seed);
            }

            return;
        }

        int junction = model.Wiring.JunctionAbove(seed, random);
        for (int tried = 0; junction >= 0 && tried < count; tried++)
        {
            Add(model.Wiring.DecisionUnder(junction, random));
        }
    }

    private void AddCostly(int most, AntRandom random)
    {
        List<Summand> costs = model.Definitions.Costs;
        Node? costliest = null;
        double largest = 0;
        for (int tried = 0; tried < Math.Min(costs.Count, 4 * Tries); tried++)
        {
            (Node node, long factor) = costs[random.Next(costs.Count)];
            long best = factor > 0 ? node.Min : node.Max;
            double excess = ValueOf(node) is long value ? factor * (double)(value - best) * random.NextDouble() : 0;
            if (excess > largest)
            {
                costliest = node;
                largest = excess;
            }
        }

        for (int tried = 0; costliest is not null && tried < Tries / 2 && Freed.Count < most; tried++)
        {
            Add(DecisionBehind(costliest, random));
        }
    }

    private long? ValueOf(Node node) => model.Propagation.CellOf(node) is >= 0 and int cell ? reference[cell] : null;

    private int DecisionBehind(Node node, AntRandom random)
    {
        while (model.Definitions[node] is not null || node.Inputs.Length > 0)
        {
            long? extreme = node.Kind is NodeKind.Minimum or NodeKind.Maximum ? ValueOf(node) : null;
            Node? holder = extreme is not null && random.Next(2) == 0 ? Array.Find(node.Inputs, input => ValueOf(input) == extreme) : null;
            node = model.Definitions[node] ?? holder ?? node.Inputs[random.Next(node.Inputs.Length)];
        }

        return model.DecisionOf(node);
    }

    private void PickAlike(int count, AntRandom random)
    {
        int pivot = movable[random.Next(movable.Length)];
        bool isAmount = branching.IsLoose(branching.Decisions[pivot]);
        long second = ValueOf(isAmount && random.Next(2) == 0 ? pivot : movable[random.Next(movable.Length)]);
        long third = isAmount ? second : ValueOf(movable[random.Next(movable.Length)]);
        for (int at = 0; at < movable.Length; at++)
        {
            long value = ValueOf(movable[at]);
            double distance = Math.Min(Math.Abs(value - ValueOf(pivot)), Math.Abs(value - second));
            if (!isAmount && distance > 0)
            {
                // Labels are no nearer to each other for their numbers, but one more goes before the rest.
                distance = value == third ? 1 : 2;
            }

            _keys[at] = distance + random.NextDouble();
            _sorted[at] = movable[at];
        }

        Array.Sort(_keys, _sorted);
        foreach (int decision in _sorted.AsSpan(0, count))
        {
            Freed.Add(decision);
        }
    }
}
