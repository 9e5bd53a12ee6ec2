using System.Globalization;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// The first place at which a compact list passed over a cell with no domain, so that the items from there on have moved up.
/// </summary>
internal sealed record ListGap(string Reference, int Position);

/// <summary>The constraint of a group or slide, with its <c>%</c> parameters and the arguments that they stand for at present.</summary>
internal sealed class Xcsp3Template
{
    private readonly InputReader _input;
    private readonly Dictionary<Element, Expression[][]> _fixedParts = [];
    private readonly HashSet<int> _setParameters = [];
    private readonly bool _hasRest;
    private readonly bool _restTakesSets;

    public Xcsp3Template(Element constraint, InputReader input)
    {
        _input = input;
        Constraint = Xcsp3Syntax.Constraint(constraint, input);
        foreach (Element part in constraint.Children.Append(constraint))
        {
            string[] pieces = part.Text.Split('%');
            bool namesStates = part.Name is "start" or "final" || (part.Name == "transitions" && string.IsNullOrWhiteSpace(pieces[0]));
            if (namesStates && pieces.Length > 1)
            {
                throw input.Unsupported($"a parameter in <{part.Name}>");
            }

            for (int at = 1; at < pieces.Length; at++)
            {
                bool isRest = pieces[at].StartsWith("...", StringComparison.Ordinal);
                bool takesSet = part.Name is "occurs" or "widths" || OpensMembership(pieces[at - 1]);
                int number = NumberAtStart(pieces[at]);
                _hasRest |= isRest;
                _restTakesSets |= isRest && takesSet;
                Numbered = Math.Max(Numbered, number + 1);
                if (takesSet)
                {
                    _setParameters.Add(number);
                }
            }
        }
    }

    public Element Constraint { get; }

    /// <summary>How many numbered parameters it has; <c>%...</c> stands for the arguments after those.</summary>
    public int Numbered { get; }

    public bool TakesSets => _setParameters.Count > 0;

    public Expression[] Arguments { get; private set; } = [];

    public ListGap? Gap { get; private set; }

    /// <summary>The number of constants in the parts that have been parsed once for all its constraints.</summary>
    public long SharedConstants { get; private set; }

    /// <summary>Whether a range is one argument at this position, as it is for <c>(in,%2)</c>, and not short for its values.</summary>
    public bool TakesSetAt(int position) => position < Numbered ? _setParameters.Contains(position) : _restTakesSets;

    public void Bind(Expression[] arguments, ListGap? gap)
    {
        if (arguments.Length < Numbered || (arguments.Length > Numbered && !_hasRest))
        {
            throw _input.Malformed($"the template takes {Numbered} arguments, but gets {arguments.Length}");
        }

        Arguments = arguments;
        Gap = gap;
    }

    /// <summary>Parses a part, only once if it has no parameter.</summary>
    public Expression[][] Parse(Element part, Func<Element, Expression[][]> parse)
    {
        if (_fixedParts.TryGetValue(part, out Expression[][]? rows))
        {
            return rows;
        }

        rows = parse(part);
        if (!part.Text.Contains('%', StringComparison.Ordinal))
        {
            _fixedParts[part] = rows;
            SharedConstants += rows.Sum(row => row.LongCount(item => item.IsConstant));
        }

        return rows;
    }

    private static bool OpensMembership(string before) =>
        before.LastIndexOf('(') is int open and >= 0
        && before[(open + 1)..].Split(',', StringSplitOptions.TrimEntries) is ["in" or "notin", ""];

    private static int NumberAtStart(string text) =>
        int.TryParse([.. text.TakeWhile(char.IsAsciiDigit)], CultureInfo.InvariantCulture, out int number) ? number : -1;
}
