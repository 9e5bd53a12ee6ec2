using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>The ways in which rules and the objective may gain from a change of each variable, also through definitions.</summary>
internal sealed class VariablePulls(FlatFile file, Expression?[] definitions)
{
    private readonly Pull[] _pulls = new Pull[definitions.Length];
    private readonly Stack<(Expression Node, Pull Pull)> _open = [];

    public Pull this[int variable] => _pulls[variable];

    /// <summary>Adds what does not come from rules: the objective, the outputs, and the domains of defined variables.</summary>
    public void AddAims()
    {
        Add(file.Objective ?? Expression.Constant(0), file.Maximizes ? Pull.Up : Pull.Down);
        foreach (Expression item in file.Outputs.SelectMany(output => output.Items).Where(item => !item.Equals(file.Objective)))
        {
            Add(item, Pull.Both);
        }

        ValueRanges ranges = new(file);
        for (int x = 0; x < definitions.Length; x++)
        {
            if (definitions[x] is { } value)
            {
                IntSet domain = file.Variables[x].Values;
                (long low, long high) = ranges.BoundsOf(value);
                Pull fromBelow = low < domain.Hull.Low ? Pull.Up : Pull.None;
                Pull fromAbove = high > domain.Hull.High ? Pull.Down : Pull.None;
                Add(value, domain.Parts.Length > 1 ? Pull.Both : fromBelow | fromAbove);
            }
        }
    }

    public void Add(Expression start, Pull startPull)
    {
        _open.Push((start, startPull));
        while (_open.TryPop(out (Expression Node, Pull Pull) top))
        {
            (Expression node, Pull pull) = top;
            if (node.IsVariable)
            {
                Pull added = pull & ~_pulls[node.Value];
                _pulls[node.Value] |= added;
                if (added != Pull.None && definitions[node.Value] is { } value)
                {
                    _open.Push((value, added));
                }
            }

            for (int at = 0; pull != Pull.None && node.HasVariables && at < node.Operands.Length; at++)
            {
                Pull onOperand = RisesWith(node, at) switch
                {
                    true => pull,
                    false => Reversed(pull),
                    null => Pull.Both,
                };
                _open.Push((node.Operands[at], onOperand));
            }
        }
    }

    private static Pull Reversed(Pull pull) => pull == Pull.Both ? pull : pull ^ Pull.Both;

    /// <summary>Whether a node rises with an operand or falls; null if it may do both.</summary>
    private static bool? RisesWith(Expression node, int operand) => node.Operator switch
    {
        Operator.Add or Operator.Min or Operator.Max or Operator.And or Operator.Or => true,
        Operator.Not => false,
        Operator.Lt or Operator.Le => operand == 1,
        Operator.Gt or Operator.Ge => operand == 0,
        Operator.Mul when node.Operands[1 - operand] is { IsConstant: true } factor => factor.Value > 0,
        _ => null,
    };
}
