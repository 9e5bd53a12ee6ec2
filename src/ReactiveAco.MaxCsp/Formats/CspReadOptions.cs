namespace ReactiveAco.MaxCsp;

/// <summary>How <see cref="CspFile"/> reads a file.</summary>
public sealed record CspReadOptions
{
    /// <summary>The format. By default it is recognized by the content, then by the extension.</summary>
    public CspFormat? Format { get; init; }

    /// <summary>
    /// Reads a graph as a coloring problem with this many colors. By default a graph is a max-clique problem. Other formats refuse it.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int? Colors
    {
        get;
        init => field = value is null or >= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Colors), value, "A coloring needs at least one color.");
    }

    /// <summary>The sizes past which a file is refused. By default <see cref="ReadLimits.Default"/>.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public ReadLimits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(Limits)); } = ReadLimits.Default;

    /// <summary>
    /// What errors call a stream; its extension also helps to tell the format. By default "input". A file goes by its path.
    /// </summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public string SourceName { get; init => field = value ?? throw new ArgumentNullException(nameof(SourceName)); } = "input";

    /// <summary>The file that a stream comes from, if any. A UAI model's evidence is looked for beside it.</summary>
    public string? SourcePath { get; init; }

    /// <summary>
    /// The file of a UAI model's observed values, or "" for none. By default it is the model's path with <c>.evid</c> added, if that
    /// exists. Other formats refuse it.
    /// </summary>
    public string? EvidencePath { get; init; }
}
