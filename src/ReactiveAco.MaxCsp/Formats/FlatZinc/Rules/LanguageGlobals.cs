using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>MiniZinc's global constraints that a table or an automaton decides. Those with the same named array share theirs.</summary>
internal sealed class LanguageGlobals
{
    /// <summary>A transition and its copies take as much memory as this many items of a list.</summary>
    private const int ItemsPerTransition = 4;

    private readonly Dictionary<(Datum Rows, int Arity), TableRelation> _tables = [];
    private readonly Dictionary<(Datum Steps, IntSet Symbols, long Start, IntSet Finals), Automaton> _automata = [];

    /// <summary>Null for another's predicate.</summary>
    public Expression? RuleOf(string name, Call call) => name switch
    {
        "reactive_aco_table_int" or "reactive_aco_table_bool" or "fzn_table_int" or "fzn_table_bool" => Table(call),
        "reactive_aco_regular" or "reactive_aco_regular_set" or "fzn_regular" => Regular(call, isDeterministic: true),
        "reactive_aco_regular_nfa" or "reactive_aco_regular_nfa_set" => Regular(call, isDeterministic: false),
        "fzn_mdd" or "fzn_mdd_nondet" => Diagram(call),
        _ => null,
    };

    private static int StateOf(long number, long count, Call call) => number >= 0 && number <= count
        ? (int)number
        : throw call.Malformed(FormattableString.Invariant($"names the state {number}, but has only {count}"));

    /// <summary>Node 1 is the root, and node 0 the terminal.</summary>
    private static Expression Diagram(Call call)
    {
        long nodes = call.Counted(call.Numbers(2), 2, call.Number(1)).Length;
        long[] sources = call.Counted(call.Numbers(4), 4, call.Number(3));
        IntSet[] labels = call.Counted(call.Sets(5), 5, sources.Length);
        long[] targets = call.Counted(call.Numbers(6), 6, sources.Length);
        call.Draft.CountImplied(sources.Length + nodes);
        List<Transition> arcs = [];
        for (int arc = 0; arc < sources.Length; arc++)
        {
            int from = StateOf(sources[arc], nodes, call);
            int to = StateOf(targets[arc], nodes, call);
            arcs.AddRange(call.List(labels[arc]).Select(symbol => new Transition(from, symbol, to)));
        }

        return Globals.Accepts(new Automaton(1, [0], arcs), call.Items(0));
    }

    /// <summary>State 0 is the one that fails.</summary>
    private static Automaton AutomatonOf(Call call, IntSet symbols, bool isDeterministic)
    {
        long states = call.Number(1);
        IntSet[] targets = isDeterministic ? Array.ConvertAll(call.Numbers(3), state => IntSet.Range(state, state)) : call.Sets(3);
        if (states < 1 || symbols.IsEmpty)
        {
            throw call.Malformed("needs a state and a symbol");
        }

        call.Counted(targets, 3, states * symbols.Count);
        call.Draft.CountImplied((long)ItemsPerTransition * targets.Length);
        long[] alphabet = call.List(symbols);
        List<Transition> transitions = [];
        for (int at = 0; at < targets.Length; at++)
        {
            (int row, int column) = Math.DivRem(at, alphabet.Length);
            IEnumerable<int> reached = call.List(targets[at]).Select(state => StateOf(state, states, call)).Where(state => state != 0);
            transitions.AddRange(reached.Select(state => new Transition(row + 1, alphabet[column], state)));
        }

        IEnumerable<int> finals = call.List(call.Set(5)).Select(state => StateOf(state, states, call));
        return new Automaton(StateOf(call.Number(4), states, call), finals, transitions);
    }

    private static TableRelation TableOf(Call call, int arity)
    {
        long[] numbers = call.Numbers(1);
        if (numbers.Length % arity != 0)
        {
            throw call.Malformed("has a table whose size is no multiple of its number of variables");
        }

        if (numbers.AsSpan().ContainsAnyExceptInRange(-int.MaxValue, int.MaxValue))
        {
            throw call.Draft.Input.Unsupported("a table with a number beyond 32 bits");
        }

        for (int end = arity; end <= numbers.Length; end += arity)
        {
            call.Draft.CountTuple(end);
        }

        call.Draft.Footprint.Keep(ReadPart.Tables, (double)sizeof(int) * numbers.Length);
        return new TableRelation(arity, Array.ConvertAll(numbers, number => (int)number), listedCost: 0, defaultCost: 1);
    }

    private Expression Table(Call call)
    {
        Expression[] items = call.Items(0);
        if (items.Length == 0)
        {
            call.Constants(1, 0);
            return Expression.Constant(1);
        }

        if (!_tables.TryGetValue((call.Argument(1), items.Length), out TableRelation? table))
        {
            table = TableOf(call, items.Length);
            _tables[(call.Argument(1), items.Length)] = table;
        }

        return Globals.Holds(table, items);
    }

    private Expression Regular(Call call, bool isDeterministic)
    {
        IntSet symbols = call.Argument(2) as IntSet ?? IntSet.Range(1, call.Number(2));
        (Datum, IntSet, long, IntSet) key = (call.Argument(3), symbols, call.Number(4), call.Set(5));
        if (!_automata.TryGetValue(key, out Automaton? automaton))
        {
            automaton = AutomatonOf(call, symbols, isDeterministic);
            _automata[key] = automaton;
        }

        return Globals.Accepts(automaton, call.Items(0));
    }
}
