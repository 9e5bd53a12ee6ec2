using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Formats;

namespace ReactiveAco.MaxCsp;

/// <summary>Reads and writes constraint problems. Any input may be compressed with gzip, bzip2, xz or lzma.</summary>
public static class CspFile
{
    /// <summary>Reads a problem in any <see cref="CspFormat"/> from a file.</summary>
    /// <exception cref="InstanceFormatException">The file is missing, malformed, over a limit, or uses what is not supported.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CspModel Read(string path, CspReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new CspReadOptions();
        using InputReader input = InputReader.Open(path, options.Limits, cancellationToken);
        return Read(input, options with { SourcePath = path });
    }

    /// <summary>Reads a problem from a stream, to its end. The stream need not be seekable, and stays open.</summary>
    /// <exception cref="InstanceFormatException">The content is malformed, over a limit, or uses what is not supported.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CspModel Read(Stream stream, CspReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new CspReadOptions();
        using InputReader input = InputReader.Open(stream, options.SourceName, options.Limits, cancellationToken);
        return Read(input, options);
    }

    /// <summary>
    /// Reads a solution and scores it. It is a solver's output with <c>v</c> lines, of which the last solution counts;
    /// or an XCSP3 <c>instantiation</c>; or bare values in declaration order; or a JSON object with a <c>values</c> array.
    /// </summary>
    /// <exception cref="InstanceFormatException">
    /// The file is missing, has the wrong number of values, or has one outside its variable's domain.
    /// </exception>
    public static Assignment ReadAssignment(CspModel model, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        using InputReader input = InputReader.Open(path, ReadLimits.Default, cancellationToken);
        return AssignmentReader.Read(model, input);
    }

    /// <summary>Reads a solution from a stream, which stays open, and scores it. The forms are those that a file may have.</summary>
    /// <param name="model">The problem that was solved.</param>
    /// <param name="stream">The solution.</param>
    /// <param name="sourceName">What errors call the stream.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InstanceFormatException">There is the wrong number of values, or one is outside its variable's domain.</exception>
    public static Assignment ReadAssignment(
        CspModel model, Stream stream, string sourceName = "input", CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        using InputReader input = InputReader.Open(stream, sourceName, ReadLimits.Default, cancellationToken);
        return AssignmentReader.Read(model, input);
    }

    /// <summary>
    /// Writes a model in toulbar2's wcsp format, in which each value becomes its position in its variable's domain.
    /// Nothing is written if the model is refused.
    /// </summary>
    /// <returns>
    /// An offset, which is 0 unless the model has negative costs or maximizes: a feasible assignment's <see cref="Assignment.Cost"/>
    /// is its cost in the file plus the offset, negated if the model <see cref="CspModel.Maximizes"/>.
    /// </returns>
    /// <exception cref="NotSupportedException">
    /// A constraint has no equivalent in wcsp and more than 2^22 tuples. The message names it.
    /// </exception>
    /// <exception cref="OverflowException">The costs do not fit in 64 bits.</exception>
    public static long WriteWcsp(CspModel model, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(writer);
        return WcspWriter.Write(model, writer);
    }

    private static CspModel Read(InputReader input, CspReadOptions options)
    {
        if (input.Peek() < 0)
        {
            throw input.Error(InstanceErrorKind.Malformed, "it is empty", 0);
        }

        ModelDraft draft = new(input);
        CspFormat format = options.Format ?? FormatDetector.Detect(input);
        if (options.Colors is not null && format != CspFormat.Graph)
        {
            throw input.Error(InstanceErrorKind.Unsupported, "a number of colors was given, but this is not a DIMACS graph", 0);
        }

        if (options.EvidencePath is { Length: > 0 } && format is not (CspFormat.Uai or CspFormat.Lg))
        {
            throw input.Error(InstanceErrorKind.Malformed, "evidence was given, but this is not a UAI model", 0);
        }

        draft.Format = format;
        switch (format)
        {
            case CspFormat.Xcsp2 or CspFormat.Xcsp3:
                XcspReader.Read(draft, options.Format);
                break;
            case CspFormat.Wcsp:
                new WcspReader(draft).Read();
                break;
            case CspFormat.Cnf or CspFormat.Wcnf:
                bool isGuess = (options.Format ?? FormatDetector.Named(input)) != CspFormat.Wcnf;
                new ClauseReader(draft).Read(needsHeader: format == CspFormat.Cnf, isGuess);
                break;
            case CspFormat.Graph:
                GraphProblem.Add(draft, GraphReader.Read(input), options.Colors);
                break;
            case CspFormat.Cfn:
                new CfnReader(draft).Read();
                break;
            case CspFormat.Uai or CspFormat.Lg:
                new UaiReader(draft, isLogarithmic: format == CspFormat.Lg).Read(UaiEvidence.Find(options));
                break;
            case CspFormat.Opb or CspFormat.Wbo:
                new OpbReader(draft).Read();
                break;
            case CspFormat.FlatZinc:
                FlatZincModel flatZinc = new(draft, declaresOutputs: true, listsAll: false);
                draft.Model.LacksValues = !flatZinc.HasAllValues;
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(options), format, "The format is not one of CspFormat's.");
        }

        input.Drain();
        return draft.Finish();
    }
}
