using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Encodes all-different, peak loads, circuits and automata. What they leave open is for a plain check.</summary>
internal sealed class GlobalEncoder(Translation nodes, NetworkWriter writer, Comparisons comparisons)
{
    private const int MostValuesOfItem = 1 << 10;
    private const int MostFlagsOfClashes = 1 << 18;
    private const int MostItemsToPair = 128;
    private const int MostStops = 512;
    private const int MostTasksToPair = 64;
    private const long BytesPerTransition = 24;

    /// <summary>Returns whether the node needs no check.</summary>
    public bool TryEncode(Node node)
    {
        Quantity[] inputs = nodes.InputsOf(node);
        Quantity result = nodes.NewResult(node);
        Need need = nodes.Plan.NeedOf(node);
        switch (node.Detail)
        {
            case long[] exempt when node.Kind == NodeKind.Clashes:
                return TryClashes(result, [.. inputs.Select((input, at) => input + node.Numbers[at])], exempt, need);
            case PeakLoad when node.Inputs.Chunk(TaskOperands.Count).All(task => task[TaskOperands.Height].Min >= 0):
                AddPeak(result, [.. inputs.Chunk(TaskOperands.Count).Select(JobOf)]);
                return need == Need.NotBelow;
            case Circuit when inputs.Length <= MostStops && (need & Need.NotAbove) != 0:
                AddCircuit(result.AtLeast(1), inputs);
                return false;
            case Automaton automaton when (need & Need.NotAbove) != 0:
                AddAutomaton(result.AtLeast(1), inputs, automaton);
                return need == Need.NotAbove;
            default:
                return false;
        }
    }

    private static Job JobOf(Quantity[] task) => new(task[0], task[TaskOperands.Length], task[TaskOperands.Height]);

    private bool TryClashes(Quantity result, Quantity[] items, long[] exempt, Need need)
    {
        Atom guard = result.AtMost(0);
        if (Array.Exists(items, item => writer.CountOf(item) > MostValuesOfItem) || items.Sum(writer.CountOf) > MostFlagsOfClashes)
        {
            bool isPaired = exempt.Length == 0 && items.Length <= MostItemsToPair;
            for (int one = 0; isPaired && one < items.Length; one++)
            {
                Array.ForEach(items[..one], other => comparisons.Differ(guard, items[one], other));
            }

            return isPaired && writer.High(result) == 0;
        }

        List<Atom>[] takers = [.. TakersOf(items).Where(pair => !exempt.Contains(pair.Key)).Select(pair => pair.Value)];
        if (exempt.Length == 0 && takers.Length < items.Length)
        {
            writer.Clause(result.AtLeast(items.Length - takers.Length));
        }

        foreach (List<Atom> flags in takers)
        {
            comparisons.AtMostOne(guard, flags);
            if (exempt.Length == 0 && takers.Length == items.Length)
            {
                writer.Clause([!guard, .. flags]);
            }
        }

        if (writer.High(result) > 0)
        {
            CountClashes(result, takers, need);
        }

        return true;
    }

    private Dictionary<long, List<Atom>> TakersOf(Quantity[] items)
    {
        Dictionary<long, List<Atom>> takers = [];
        foreach (Quantity item in items)
        {
            foreach ((long value, Atom flag) in writer.ValuesOf(item))
            {
                takers.TryAdd(value, []);
                takers[value].Add(flag);
            }
        }

        return takers;
    }

    /// <summary>A value clashes once for each of its takers but the first.</summary>
    private void CountClashes(Quantity result, List<Atom>[] takers, Need need)
    {
        Summation total = new Summation().Add(result, -1);
        foreach (List<Atom> flags in takers.Where(flags => flags.Count > 1))
        {
            Quantity repeats = writer.NewVariable(0, flags.Count - 1);
            Summation count = new Summation().Add(repeats, -1);
            flags.ForEach(flag => count.Add(writer.QuantityOf(flag)));
            comparisons.AtMost(Atom.True, count, 1);
            comparisons.AtLeast((need & Need.NotAbove) != 0 ? repeats.AtLeast(1) : Atom.False, count, 1);
            total.Add(repeats);
        }

        nodes.Balance(total, need);
    }

    private void AddPeak(Quantity peak, Job[] jobs)
    {
        writer.Add(new TimetableInference(writer.Network, peak, jobs, writer.Causes), 2 * jobs.Length);
        Job[] sure = Array.FindAll(jobs, job => writer.Low(job.Length) > 0 && writer.Low(job.Height) > 0);
        if (sure.Length == 0)
        {
            return;
        }

        Int128 energy = sure.Aggregate(Int128.Zero, (sum, job) => sum + ((Int128)writer.Low(job.Length) * writer.Low(job.Height)));
        long firstStart = sure.Min(job => writer.Low(job.Start));
        long lastEnd = sure.Max(job => writer.High(job.Start) + writer.Low(job.Length));
        long span = lastEnd - firstStart;
        long meanLoad = (long)((energy + span - 1) / span);
        long tallest = sure.Max(job => writer.Low(job.Height));
        writer.Clause(peak.AtLeast(Math.Max(meanLoad, tallest)));
        for (int one = 0; sure.Length <= MostTasksToPair && one < sure.Length; one++)
        {
            foreach (Job other in sure[..one])
            {
                if (writer.Low(sure[one].Height) + writer.Low(other.Height) > writer.High(peak))
                {
                    AddApart(sure[one], other);
                }
            }
        }
    }

    private void AddApart(Job one, Job other)
    {
        Atom leads = writer.NewFlag();
        comparisons.AtMost(leads, new Summation().Add(one.Start).Add(one.Length).Add(other.Start, -1), 0);
        comparisons.AtMost(!leads, new Summation().Add(other.Start).Add(other.Length).Add(one.Start, -1), 0);
    }

    private void AddCircuit(Atom guard, Quantity[] successors)
    {
        Atom[] ArcsOf(Quantity next) => [.. Enumerable.Range(0, successors.Length).Select(to => writer.Is(next, to))];
        Atom[][] arcs = Array.ConvertAll(successors, ArcsOf);
        writer.Add(new CircuitInference(writer.Network, guard, successors, arcs, writer.Causes), successors.Length * successors.Length / 4);
    }

    /// <summary>Flags for the states and the transitions at each position mark a way from the start to a final state.</summary>
    private void AddAutomaton(Atom guard, Quantity[] symbols, Automaton automaton)
    {
        List<Transition>[] layers = UsefulTransitions(symbols, automaton);
        Dictionary<int, Atom> states = new() { [automaton.Start] = guard };
        for (int at = 0; at < symbols.Length; at++)
        {
            Dictionary<int, Atom> next = layers[at].Select(step => step.To).Distinct().ToDictionary(to => to, _ => writer.NewFlag());
            (Transition Step, Atom Flag)[] steps = [.. layers[at].Select(step => (step, writer.NewFlag()))];
            foreach ((Transition step, Atom flag) in steps)
            {
                writer.Clause(!flag, states[step.From]);
                writer.Clause(!flag, next[step.To]);
                writer.Clause(!flag, writer.Is(symbols[at], step.Symbol));
            }

            NeedOneEach(states, steps.ToLookup(step => step.Step.From, step => step.Flag));
            NeedOneEach(next, steps.ToLookup(step => step.Step.To, step => step.Flag));
            ILookup<long, Atom> readers = steps.ToLookup(step => step.Step.Symbol, step => step.Flag);
            bool isListable = writer.CountOf(symbols[at]) <= NetworkWriter.MostListed;
            foreach ((long value, Atom flag) in isListable ? writer.ValuesOf(symbols[at]) : [])
            {
                writer.Clause([!guard, !flag, .. readers[value]]);
            }

            states = next;
        }

        writer.Clause([!guard, .. states.Where(state => automaton.Finals.Contains(state.Key)).Select(state => state.Value)]);
    }

    private void NeedOneEach(Dictionary<int, Atom> states, ILookup<int, Atom> steps)
    {
        foreach ((int state, Atom flag) in states)
        {
            writer.Clause([!flag, .. steps[state]]);
        }
    }

    private List<Transition>[] UsefulTransitions(Quantity[] symbols, Automaton automaton)
    {
        List<Transition>[] layers = new List<Transition>[symbols.Length];
        HashSet<int> states = [automaton.Start];
        for (int at = 0; at < symbols.Length; at++)
        {
            layers[at] = [];
            foreach (int state in states)
            {
                layers[at].AddRange(automaton.From(state));
            }

            writer.Spend(BytesPerTransition * layers[at].Count);
            layers[at].RemoveAll(step => step.Symbol < writer.Low(symbols[at]) || step.Symbol > writer.High(symbols[at]));
            states = [.. layers[at].Select(step => step.To)];
        }

        states = [.. automaton.Finals];
        for (int at = symbols.Length - 1; at >= 0; at--)
        {
            layers[at].RemoveAll(step => !states.Contains(step.To));
            states = [.. layers[at].Select(step => step.From)];
        }

        return layers;
    }
}
