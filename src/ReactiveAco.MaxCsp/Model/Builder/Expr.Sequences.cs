using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp;

// Runs and successions are made of many small rules, as the search then sees how far a sequence is from keeping them.
public static partial class Expr
{
    private const long MostSuccessions = 1 << 22;

    /// <summary>Whether each run of neighbouring conditions that hold has a length between two bounds, both included.</summary>
    /// <param name="conditions">The conditions in their order, such as whether someone works on each day.</param>
    /// <param name="min">The least length of a run.</param>
    /// <param name="max">The greatest length of a run; by default there is none.</param>
    /// <param name="openEnds">Whether a run at either end may be shorter than <paramref name="min"/>, as it may go on outside.</param>
    /// <exception cref="ArgumentException">A bound is negative, or the bounds are crossed.</exception>
    public static BoolExpression Runs(IEnumerable<BoolExpression> conditions, int min = 0, int max = int.MaxValue, bool openEnds = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(min);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        BoolExpression[] holds = Operands.Listed(conditions);
        List<BoolExpression> rules = [];
        for (int first = 0; first < holds.Length; first++)
        {
            int left = holds.Length - first;
            if (max < left)
            {
                rules.Add(Sum(holds[first..(first + max + 1)]) <= max);
            }

            for (int end = first + 1; end - first < min && end <= holds.Length; end++)
            {
                if (!openEnds || (first > 0 && end < holds.Length))
                {
                    rules.Add(IsNoRun(holds, first, end));
                }
            }
        }

        return All(rules);
    }

    /// <summary>Whether no variable's value is followed, in the next variable, by a value that may not follow it.</summary>
    /// <param name="variables">The variables in their order.</param>
    /// <param name="isForbidden">Whether the second value may not come directly after the first. It must be pure.</param>
    /// <exception cref="ArgumentException">Two neighbours have more than 2^22 pairs of values.</exception>
    public static BoolExpression NoSuccession<T>(IEnumerable<Variable<T>> variables, Func<T, T, bool> isForbidden)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(isForbidden);
        Variable<T>[] listed = Operands.Listed(variables);
        List<BoolExpression> rules = [];
        foreach ((Variable<T> earlier, Variable<T> later) in listed.Zip(listed.Skip(1)))
        {
            if ((long)earlier.ValueCount * later.ValueCount > MostSuccessions)
            {
                string reason = $"'{earlier.Name}' and '{later.Name}' have too many pairs of values to try. Compare them with operators.";
                throw new ArgumentException(reason, nameof(variables));
            }

            foreach (T value in earlier.AllValues)
            {
                BoolExpression[] barred = [.. later.AllValues.Where(next => isForbidden(value, next)).Select(later.Is)];
                if (barred.Length > 0)
                {
                    rules.Add(!earlier.Is(value) | !(barred is [BoolExpression only] ? only : Any(barred)));
                }
            }
        }

        return All(rules);
    }

    /// <summary>Whether an automaton that reads the values in their order can end in a final state.</summary>
    /// <param name="items">What it reads.</param>
    /// <param name="start">Its first state. States are any values, compared by their default equality.</param>
    /// <param name="transitions">The steps that it may take. A state may have several for one value, or none.</param>
    /// <param name="finals">The states in which it may end.</param>
    public static BoolExpression Accepts<TState>(
        IEnumerable<IntExpression> items,
        TState start,
        IEnumerable<(TState From, int Value, TState To)> transitions,
        IEnumerable<TState> finals)
        where TState : notnull
    {
        ArgumentNullException.ThrowIfNull(start);
        Dictionary<TState, int> numbers = new() { [start] = 0 };
        int NumberOf(TState state)
        {
            numbers.TryAdd(state ?? throw new ArgumentException("A transition has a null state.", nameof(transitions)), numbers.Count);
            return numbers[state];
        }

        Transition[] steps =
            [.. Operands.Listed(transitions).Select(step => new Transition(NumberOf(step.From), step.Value, NumberOf(step.To)))];
        Automaton automaton = new(0, Operands.Listed(finals).Select(NumberOf), steps);
        return IntExpression.Condition(nodes => Globals.Accepts(automaton, nodes), items);
    }

    /// <summary>Whether an automaton that reads the variables' values in their order can end in a final state.</summary>
    /// <param name="variables">What it reads.</param>
    /// <param name="start">Its first state. States are any values, compared by their default equality.</param>
    /// <param name="transitions">The steps that it may take. A state may have several for one value, or none.</param>
    /// <param name="finals">The states in which it may end.</param>
    public static BoolExpression Accepts<T, TState>(
        IEnumerable<Variable<T>> variables,
        TState start,
        IEnumerable<(TState From, T Value, TState To)> transitions,
        IEnumerable<TState> finals)
        where T : notnull
        where TState : notnull
    {
        Variable<T>[] listed = Operands.Listed(variables);
        List<(TState, int, TState)> steps = [];
        foreach ((TState from, T value, TState to) in Operands.Listed(transitions))
        {
            T known = value ?? throw new ArgumentException("A transition has a null value.", nameof(transitions));
            if (listed.Length > 0 && listed[0].Codes.TryEncode(known, out int code))
            {
                steps.Add((from, code, to));
            }
        }

        return Accepts(Operands.Codes(listed), start, steps, finals);
    }

    /// <summary>The positions from the first up to the end are not a whole run: a neighbour holds, or one of them does not.</summary>
    private static BoolExpression IsNoRun(BoolExpression[] holds, int first, int end) =>
        Any([.. holds[Math.Max(0, first - 1)..first], .. holds[first..end].Select(inside => !inside), .. holds.Skip(end).Take(1)]);
}
