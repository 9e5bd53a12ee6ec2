using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads the global functions of a cfn that are given by an automaton.</summary>
internal sealed class CfnAutomata(CfnSource source, CfnParameters parameters, Expression[] items)
{
    private int _states;

    /// <summary><c>sregular</c>: a cost for each variable that must change for the word to be accepted.</summary>
    public List<CfnPenalty> ReadSoft()
    {
        parameters.Choice("metric", "var");
        long cost = parameters.Cost();
        ReadStateCount();
        List<int> starts = parameters.List("starts", ReadState);
        List<int> ends = parameters.List("ends", ReadState);
        List<Transition> steps = parameters.Rows("transitions", ReadTransition);

        // The hard form has one start, so a new state stands for all of them.
        HashSet<int> isStart = [.. starts];
        IEnumerable<Transition> firstSteps = steps.Where(step => isStart.Contains(step.From)).Select(step => step with { From = _states });
        Expression rule = Globals.Accepts(new Automaton(_states, ends, steps.Concat(firstSteps)), items);
        PathCostRelation changes = new(_states, Free(starts), Free(ends), Free(steps)) { CountsChanges = true };
        return [new CfnPenalty(rule, cost) { Relation = changes, LargestCost = items.Length }];
    }

    /// <summary><c>wregular</c>: the start, the transitions and the end each have a cost of their own.</summary>
    public List<CfnPenalty> ReadWeighted()
    {
        ReadStateCount();
        Priced<int>[] starts = ReadPriced("starts", ReadState);
        Priced<int>[] ends = ReadPriced("ends", ReadState);
        Priced<Transition>[] steps = ReadPriced("transitions", ReadTransition);
        Int128 Most(Func<long, long> measure) => MostOf(starts, measure) + MostOf(ends, measure) + (items.Length * MostOf(steps, measure));

        Int128 largest = Most(Math.Abs);
        if (largest >= CfnCosts.Largest)
        {
            throw source.Draft.Input.OverLimit("the costs can add up to more than 64 bits hold");
        }

        PathCostRelation paths = new(_states, starts, ends, steps);
        return [new CfnPenalty(null, 1) { Relation = paths, LargestCost = (long)largest, Gain = -(long)Most(cost => -cost) }];
    }

    private static Priced<T>[] Free<T>(List<T> list) => [.. list.Select(item => new Priced<T>(item, 0))];

    private static Int128 MostOf<T>(Priced<T>[] list, Func<long, long> measure) => list.Select(item => measure(item.Cost)).Append(0).Max();

    private Priced<T>[] ReadPriced<T>(string tag, Func<T> readItem)
    {
        List<Priced<T>> rows = parameters.Rows(tag, () => new Priced<T>(readItem(), source.Costs.Read("a cost")));
        return [.. rows.Where(row => row.Cost != Relation.Forbidden)];
    }

    private void ReadStateCount()
    {
        source.Tokens.Tag("nb_states");
        _states = (int)source.Tokens.ReadInteger("a number of states", 1, int.MaxValue / 4);
        source.Draft.CountImplied(_states);
    }

    private int ReadState() => (int)source.Tokens.ReadInteger("a state", 0, _states - 1);

    private Transition ReadTransition() => new(ReadState(), parameters.Value(), ReadState());
}
