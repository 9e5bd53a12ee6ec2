using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The XCSP3 constraints that an automaton decides. The constraints of a group share theirs.</summary>
internal sealed class LanguageRules
{
    /// <summary>A transition, with the names of its states and its copies, takes as much memory as this many items of a list.</summary>
    private const int ItemsPerTransition = 6;

    private (Element Constraint, Automaton Automaton)? _last;

    public Expression Accepts(Xcsp3Constraint constraint)
    {
        Element element = constraint.Element;
        Expression[] items = constraint.Items();
        if (element.Name == "stretch")
        {
            return Globals.Accepts(Stretches(constraint, items.Length), items);
        }

        if (_last?.Constraint != element || constraint.Part("transitions").Text.Contains('%', StringComparison.Ordinal))
        {
            _last = (element, Read(constraint));
        }

        return Globals.Accepts(_last.Value.Automaton, items);
    }

    private static Automaton Read(Xcsp3Constraint constraint)
    {
        Dictionary<string, int> states = [];
        int StateOf(string name)
        {
            if (name.Length == 0 || name.AsSpan().ContainsAny("% \t\n"))
            {
                throw constraint.Input.Malformed($"expected the name of a state, but found {InputReader.Quote(name)}");
            }

            states.TryAdd(name, states.Count);
            return states[name];
        }

        Element listed = constraint.Part("transitions");
        List<Transition> transitions = [];
        foreach (string row in Xcsp3Text.SplitRows(listed.Text, constraint.Input))
        {
            int firstComma = row.IndexOf(',', StringComparison.Ordinal);
            int lastComma = row.LastIndexOf(',');
            if (firstComma == lastComma)
            {
                throw constraint.Input.Malformed($"expected a transition such as (a,0,b), but found {InputReader.Quote(row)}");
            }

            int from = StateOf(row[..firstComma].Trim());
            int to = StateOf(row[(lastComma + 1)..].Trim());
            long[] symbols = constraint.ValuesOf(constraint.Lists.Choices(row[(firstComma + 1)..lastComma].Trim()), listed);
            constraint.Draft.CountImplied((long)ItemsPerTransition * symbols.Length);
            transitions.AddRange(symbols.Select(symbol => new Transition(from, symbol, to)));
        }

        if (constraint.Element.Name == "mdd")
        {
            return Diagram(transitions, constraint.Input);
        }

        int start = StateOf(constraint.Part("start").Text);
        return new Automaton(start, XcspValues.Words(constraint.Part("final").Text).Select(StateOf), transitions);
    }

    /// <summary>The root is the node that no arc enters, and the terminal the one that no arc leaves.</summary>
    private static Automaton Diagram(List<Transition> arcs, InputReader input)
    {
        IEnumerable<int> sources = arcs.Select(arc => arc.From);
        IEnumerable<int> targets = arcs.Select(arc => arc.To);
        int[] roots = [.. sources.Except(targets)];
        int[] terminals = [.. targets.Except(sources)];
        return roots.Length == 1 && terminals.Length == 1
            ? new Automaton(roots[0], terminals, arcs)
            : throw input.Malformed($"<mdd> needs one root and one terminal node, but has {roots.Length} and {terminals.Length}");
    }

    /// <summary>State 0 is the start; each other one is a value and the width of its stretch so far.</summary>
    private static Automaton Stretches(Xcsp3Constraint constraint, int length)
    {
        Element listed = constraint.Part("values");
        long[] values = constraint.ValuesOf(constraint.Items(listed), listed);
        Xcsp3Condition[] widths = constraint.Counted(constraint.Lists.Amounts(constraint.Part("widths")), "widths", values.Length);
        Func<long, long, bool> mayFollow = Patterns(constraint);
        (long Least, long Most)[] limits = Array.ConvertAll(widths, width => LimitsOf(width, constraint.Input));
        double states = limits.Sum(limit => (double)Math.Clamp(limit.Most, 0, length));
        constraint.Draft.CountImplied((long)Math.Min(ItemsPerTransition * (states + 1) * values.Length, long.MaxValue));

        // The first width of value i is the state i + 1, so a transition can name it before it is laid out.
        List<Transition> transitions = [.. values.Select((value, at) => new Transition(0, value, at + 1))];
        List<int> finals = [];
        int stateCount = values.Length + 1;
        for (int at = 0; at < values.Length; at++)
        {
            int state = at + 1;
            long widest = Math.Min(limits[at].Most, length);
            for (int width = 1; width <= widest; width++)
            {
                if (width >= limits[at].Least)
                {
                    finals.Add(state);
                    IEnumerable<int> followers = Enumerable.Range(0, values.Length).Where(next => mayFollow(values[at], values[next]));
                    transitions.AddRange(followers.Select(next => new Transition(state, values[next], next + 1)));
                }

                if (width < widest)
                {
                    transitions.Add(new Transition(state, values[at], stateCount));
                    state = stateCount++;
                }
            }
        }

        return new Automaton(0, finals, transitions);
    }

    private static Func<long, long, bool> Patterns(Xcsp3Constraint constraint)
    {
        if (constraint.Find("patterns") is not Element listed)
        {
            return (value, next) => value != next;
        }

        HashSet<(long, long)> allowed = [];
        foreach (Expression[] row in constraint.Lists.Rows(listed))
        {
            long[] pair = constraint.Counted(constraint.ValuesOf(row, listed), "patterns", 2);
            allowed.Add((pair[0], pair[1]));
        }

        return (value, next) => value != next && allowed.Contains((value, next));
    }

    private static (long Least, long Most) LimitsOf(Xcsp3Condition width, InputReader input) => width.Operand switch
    {
        { IsConstant: true, Value: long only } => (only, only),
        { Operator: Operator.Set, Operands: [{ Operator: Operator.Range } range] } => (range.Operands[0].Value, range.Operands[1].Value),
        _ => throw input.Malformed("<widths> takes only ranges"),
    };
}
