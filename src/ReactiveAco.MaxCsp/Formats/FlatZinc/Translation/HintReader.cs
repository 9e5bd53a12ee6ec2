using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>Turns a solve item's warm starts and search annotations into hints. What it does not know, it ignores.</summary>
internal sealed class HintReader
{
    private const int LargestFollowed = 16;

    private readonly Translator _translator;
    private readonly List<HintPhase> _phases = [];

    public HintReader(FlatFile file, Translator translator, ModelDraft draft)
    {
        _translator = translator;
        file.SolveAnnotations.ForEach(annotation => Read(annotation, draft));
    }

    /// <summary>The values that the warm starts give.</summary>
    public List<Hint> WarmValues { get; } = [];

    /// <summary>The warm starts come first. Null if there is nothing.</summary>
    public SearchHints? Hints
    {
        get
        {
            HintPhase[] warm = WarmValues.Count > 0 ? [new HintPhase(VariableHint.InOrder, [.. WarmValues])] : [];
            return warm.Length + _phases.Count > 0 ? new SearchHints([.. warm, .. _phases]) : null;
        }
    }

    private static VariableHint OrderOf(Datum choice) => (choice as Annotation)?.Name switch
    {
        "input_order" => VariableHint.InOrder,
        "first_fail" or "most_constrained" => VariableHint.FewestValues,
        "anti_first_fail" => VariableHint.MostValues,
        "smallest" => VariableHint.LeastValue,
        "largest" => VariableHint.GreatestValue,
        _ => VariableHint.MostBlamed,
    };

    private static ValueHint ValueOf(Datum choice, bool isMirrored) => (choice as Annotation)?.Name switch
    {
        "indomain_max" or "indomain_reverse_split" or "outdomain_min" => isMirrored ? ValueHint.Least : ValueHint.Greatest,
        "indomain_middle" or "indomain_median" => ValueHint.Middle,
        "indomain_random" or "indomain_split_random" or "outdomain_random" => ValueHint.Any,
        _ => isMirrored ? ValueHint.Greatest : ValueHint.Least,
    };

    private void Read(Datum datum, ModelDraft draft)
    {
        switch (datum)
        {
            case Annotation { Name: "seq_search" or "warm_start_array", Arguments: [Sequence steps] }:
                Array.ForEach(steps.Items, step => Read(step, draft));
                break;
            case Annotation { Name: "int_search" or "bool_search", Arguments: [Vector items, Datum order, Datum value, ..] }:
                draft.CountImplied(items.Items.Length);
                IEnumerable<Line> lines = items.Items.Select(LineOf).OfType<Line>();
                _phases.Add(new HintPhase(
                    OrderOf(order), [.. lines.Select(line => new Hint(line.Variable, ValueOf(value, line.Slope < 0)))]));
                break;
            case Annotation { Name: "warm_start", Arguments: [Vector items, Vector values] }:
                draft.CountImplied(items.Items.Length);
                foreach ((Expression item, Expression given) in items.Items.Zip(values.Items))
                {
                    if (given.IsConstant && LineOf(item) is { } line)
                    {
                        long own = long.CreateSaturating((given.Value - line.Offset) / line.Slope);
                        WarmValues.Add(new Hint(line.Variable, ValueHint.Given, own));
                    }
                }

                break;
        }
    }

    /// <summary>Null unless the item rises or falls with one of the model's variables.</summary>
    private Line? LineOf(Expression item)
    {
        Expression? meaning = _translator.ShownAs(item);
        if (meaning is { Operator: Operator.Not, Operands: [{ IsVariable: true } truth] })
        {
            return new Line((int)truth.Value, -1, 1);
        }

        if (meaning is not { Size: <= LargestFollowed } || LinearForm.Of(meaning) is not { Coefficients.Count: 1 } form)
        {
            return null;
        }

        (int variable, Int128 slope) = form.Coefficients.First();
        return slope == 0 ? null : new Line(variable, slope, form.Constant);
    }

    private sealed record Line(int Variable, Int128 Slope, Int128 Offset);
}
