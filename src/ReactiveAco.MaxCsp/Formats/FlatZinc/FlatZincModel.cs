using System.Globalization;
using System.Text;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Formats;
using ReactiveAco.MaxCsp.Formats.FlatZinc;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Trees;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// A FlatZinc file, with what a MiniZinc solver needs beside the model that <see cref="CspFile"/> gives: its output, its warm start,
/// and all its solutions.
/// </summary>
public sealed class FlatZincModel
{
    private readonly Output[] _outputs;
    private readonly List<Hint> _warmValues;
    private readonly List<(int Variable, Expression Value)> _definitions;

    /// <summary>Whether an optimum of the model is sure to be one of the file.</summary>
    private readonly bool _hasOptimum;

    /// <summary>Reads the draft's input into it. The caller finishes the draft.</summary>
    internal FlatZincModel(ModelDraft draft, bool declaresOutputs, bool listsAll)
    {
        FlatFile file = new Parser(draft).Read();
        listsAll &= file.Objective is null;
        Translator translator = new(file, draft, declaresOutputs || listsAll);
        translator.Translate(breaksSymmetries: listsAll);
        HintReader hints = new(file, translator, draft);
        Model = draft.Model;
        Model.Hints = hints.Hints;
        _warmValues = hints.WarmValues;
        _definitions = _warmValues.Count > 0 ? translator.Definitions : [];
        Output InModelTerms(Output output) => output with { Items = [.. output.Items.Select(item => translator.ShownAs(item)!)] };
        _outputs = [.. file.Outputs.Select(InModelTerms)];
        draft.CountImplied(_outputs.Sum(output => output.Items.Sum(item => Math.Min(item.Size, int.MaxValue))));
        HasAllValues = translator.Cut.Count == 0;
        _hasOptimum = translator.Cut.TrueForAll(cut => cut.Variable == file.ObjectiveVariable && KeepsBestValues(file, cut.Whole));
        foreach (FlatVariable variable in translator.Cut.Select(cut => file.Variables[cut.Variable]))
        {
            (long low, long high) = variable.Values.Hull;
            string name = InputReader.Quote(variable.Name);
            string reason = FormattableString.Invariant($"{name} has over 2^30 values, of which only {low}..{high} are searched");
            draft.Input.Warn(reason, variable.Line);
        }
    }

    /// <summary>The model to solve. All its rules are hard, and its cost is the file's objective.</summary>
    /// <remarks>A variable with too many values loses some, so pass what a solve proves through <see cref="ForFile"/>.</remarks>
    public CspModel Model { get; }

    /// <summary>False if a variable had too many values, and lost some.</summary>
    internal bool HasAllValues { get; }

    /// <summary>Reads FlatZinc from a stream, which stays open.</summary>
    /// <param name="stream">The text, plain or compressed.</param>
    /// <param name="options">The limits, and what errors call the stream.</param>
    /// <param name="listsAll">Whether a satisfaction problem is to keep its symmetry breaking, for <see cref="ListOthers"/>.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InstanceFormatException">The content is malformed, over a limit, or uses what is not supported.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static FlatZincModel Read(
        Stream stream, CspReadOptions? options = null, bool listsAll = false, CancellationToken cancellationToken = default)
    {
        options ??= new CspReadOptions();
        using InputReader input = InputReader.Open(stream, options.SourceName, options.Limits, cancellationToken);
        ModelDraft draft = new(input) { Format = CspFormat.FlatZinc };
        FlatZincModel model = new(draft, declaresOutputs: false, listsAll);
        draft.Finish();
        return model;
    }

    /// <summary>A solve's status without the bound, or the proof that there is no solution, if that may not hold of the file.</summary>
    public ColonyStatus ForFile(ColonyStatus status)
    {
        ArgumentNullException.ThrowIfNull(status);
        return status with
        {
            Bound = _hasOptimum ? status.Bound : null,
            IsProvedInfeasible = HasAllValues && status.IsProvedInfeasible,
        };
    }

    /// <summary>
    /// The solution that the file's <c>warm_start</c> annotations give, for <see cref="SolveOptions.WarmStart"/>.
    /// Null unless it is feasible. Values that give only a part of one still steer the first ants.
    /// </summary>
    public IReadOnlyList<int>? FindWarmStart()
    {
        if (_warmValues.Count == 0)
        {
            return null;
        }

        int[] indexes = new int[Model.Variables.Count];
        int[] codes = [.. Model.Variables.Select(variable => variable.Domain[0])];
        void Set(int x, long value)
        {
            Domain domain = Model.Variables[x].Domain;
            indexes[x] = Math.Max(0, domain.IndexOf(int.CreateSaturating(value)));
            codes[x] = domain[indexes[x]];
        }

        _warmValues.ForEach(hint => Set(hint.Variable, hint.Given));
        _definitions.ForEach(definition => Set(definition.Variable, new Evaluator(codes, []).Evaluate(definition.Value)));
        return new Assignment(Model, indexes).IsFeasible ? indexes : null;
    }

    /// <summary>The lines in which a FlatZinc solver shows a feasible assignment, such as <c>x = 3;</c>.</summary>
    /// <exception cref="ArgumentException">The assignment is not a feasible one of <see cref="Model"/>.</exception>
    public string Show(Assignment assignment)
    {
        int[] codes = [.. Enumerable.Range(0, Checked(assignment).Indexes.Length).Select(assignment.CodeAt)];
        StringBuilder text = new();
        foreach ((string name, bool isBoolean, Expression[] items, Interval[]? dimensions) in _outputs)
        {
            IEnumerable<long> values = items.Select(item => new Evaluator(codes, []).Evaluate(item));
            string shown = string.Join(", ", values.Select(value => TextOf(value, isBoolean)));
            if (dimensions is not null)
            {
                string ranges = string.Join(", ", dimensions.Select(range => FormattableString.Invariant($"{range.Low}..{range.High}")));
                shown = FormattableString.Invariant($"array{dimensions.Length}d({ranges}, [{shown}])");
            }

            text.Append(name).Append(" = ").Append(shown).Append(";\n");
        }

        return text.ToString();
    }

    /// <summary>Finds, one by one, the feasible assignments that show other values than a known one and than each other.</summary>
    /// <param name="known">A feasible assignment, near which the search starts.</param>
    /// <param name="take">Gets each, and returns whether to go on.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <returns>Whether it is proved that the file has no more.</returns>
    /// <exception cref="ArgumentException">The assignment is not a feasible one of <see cref="Model"/>.</exception>
    /// <exception cref="InsufficientMemoryException">It would need more memory than the process can have.</exception>
    public bool ListOthers(Assignment known, Func<Assignment, bool> take, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(take);
        List<int> shown = [];
        foreach (Expression item in _outputs.SelectMany(output => output.Items))
        {
            Derivations.VariablesOf(item, shown);
        }

        try
        {
            bool isComplete = Enumerator.ListOthers(Checked(known), [.. shown.Distinct()], take, cancellationToken);
            return isComplete && HasAllValues;
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return false;
        }
    }

    private static string TextOf(long value, bool isBoolean)
    {
        if (!isBoolean)
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        return value != 0 ? "true" : "false";
    }

    private static bool KeepsBestValues(FlatFile file, IntSet whole)
    {
        Interval kept = file.ValuesOf(file.Objective!).Hull;
        return file.Maximizes ? kept.High == whole.Hull.High : kept.Low == whole.Hull.Low;
    }

    private Assignment Checked(Assignment assignment)
    {
        ArgumentNullException.ThrowIfNull(assignment);
        return assignment.Model == Model && assignment.IsFeasible
            ? assignment
            : throw new ArgumentException("The assignment is not a feasible one of this model.", nameof(assignment));
    }
}
