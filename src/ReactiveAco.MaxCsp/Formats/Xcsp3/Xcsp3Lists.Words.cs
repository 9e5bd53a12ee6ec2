using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

// What one word of a list stands for: a template's arguments, variables, a symbol or integers.
internal sealed partial class Xcsp3Lists
{
    private void Resolve(ReadOnlySpan<char> word, List<Expression> items)
    {
        _input.CancellationToken.ThrowIfCancellationRequested();
        if (word[0] == '%')
        {
            AddArguments(word, items);
        }
        else if (_variables.Find(word) is VariableArray array)
        {
            AddVariables(array, word, items);
        }
        else if (_variables.CodeOf(word) is int code and >= 0 && !XcspValues.TryParse(word, out _))
        {
            items.Add(Expression.Constant(code, isSymbolic: true));
        }
        else
        {
            AddIntegers(word, items);
        }
    }

    private void AddArguments(ReadOnlySpan<char> word, List<Expression> items)
    {
        bool isRest = word is "%...";
        bool isNumber = XcspValues.TryParse(word[1..], out long index);
        if (Template is null || !(isRest || (isNumber && index >= 0 && index < Template.Numbered)))
        {
            throw _input.Malformed($"there is no argument for {InputReader.Quote(word)}");
        }

        int first = isRest ? Template.Numbered : (int)index;
        ReadOnlySpan<Expression> arguments = isRest ? Template.Arguments.AsSpan(first) : Template.Arguments.AsSpan(first, 1);
        if (Template.Gap is ListGap gap && (isRest || gap.Position <= first))
        {
            _gap ??= gap with { Position = items.Count + Math.Max(0, gap.Position - first) };
        }

        _draft.CountImplied(arguments.Length);
        items.AddRange(arguments);
    }

    /// <summary>A compact list passes over the cells that have no domain.</summary>
    private void AddVariables(VariableArray array, ReadOnlySpan<char> word, List<Expression> items)
    {
        foreach (int cell in array.Cells(array.Select(word, _input), _draft))
        {
            if (array.VariableAt(cell) is int variable and >= 0)
            {
                items.Add(Expression.Variable(variable, array.IsSymbolic));
            }
            else if (word.Contains("[]", StringComparison.Ordinal) || word.Contains('.'))
            {
                _gap ??= new ListGap(word.ToString(), items.Count);
            }
            else
            {
                throw _input.Malformed($"{InputReader.Quote(word)} has no domain");
            }
        }
    }

    /// <summary>Parses <c>7</c>, <c>1..7</c>, or <c>7x3</c> for three sevens.</summary>
    private void AddIntegers(ReadOnlySpan<char> word, List<Expression> items)
    {
        if (word[0] is not ((>= '0' and <= '9') or '-' or '+'))
        {
            items.Add(word is "true" or "false"
                ? Expression.Constant(word is "true" ? 1 : 0)
                : throw _input.Malformed($"{InputReader.Quote(word)} is not a declared variable, a symbol or an integer"));
            return;
        }

        int times = word.IndexOf('x');
        (long first, long last) = XcspValues.Range(times < 0 ? word : word[..times], _input);
        long count = times < 0 ? XcspValues.SizeOf(first, last) : XcspValues.Integer(word[(times + 1)..], _input);
        if (count <= 0 || (times >= 0 && first != last))
        {
            throw _input.Malformed($"{InputReader.Quote(word)} is not a value and how often it repeats");
        }

        // Each value counts as two items, since it becomes a node.
        _draft.CountImplied(count);
        _draft.CountImplied(count);
        for (long at = 0; at < count; at++)
        {
            _input.CancellationToken.ThrowIfCancellationRequested();
            items.Add(Expression.Constant(times < 0 ? first + at : first));
        }
    }
}
