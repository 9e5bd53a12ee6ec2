namespace ReactiveAco;

/// <summary>
/// The sizes past which a reader refuses a file, so that a small input cannot claim unbounded time or memory.
/// Raise one with <c>new ReadLimits { MaxVariables = 50_000_000 }</c>.
/// </summary>
public sealed record ReadLimits
{
    private const int DeepestSafeNesting = 1000;

    /// <summary>The default limits.</summary>
    public static ReadLimits Default { get; } = new();

    /// <summary>The most variables, vertices or cities. By default 10,000,000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int MaxVariables { get; init => field = (int)InRange(value, long.MaxValue, nameof(MaxVariables)); } = 10_000_000;

    /// <summary>The most values of one variable. By default 2^30.</summary>
    /// <remarks>A range takes no memory. The values of a domain with gaps also count toward <see cref="MaxImpliedItems"/>.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int MaxDomainSize { get; init => field = (int)InRange(value, long.MaxValue, nameof(MaxDomainSize)); } = 1 << 30;

    /// <summary>The most constraints; for a clique problem, pairs of vertices with no edge. By default 20,000,000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int MaxConstraints { get; init => field = (int)InRange(value, long.MaxValue, nameof(MaxConstraints)); } = 20_000_000;

    /// <summary>The most tuples in all tables together, or entries in a distance matrix. By default 200,000,000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public long MaxTuples { get; init => field = InRange(value, long.MaxValue, nameof(MaxTuples)); } = 200_000_000;

    /// <summary>
    /// The most items that shorthand such as <c>x[]</c> or <c>1..9</c> may stand for, beyond four for each byte read. By default 8,000,000.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public long MaxImpliedItems { get; init => field = InRange(value, long.MaxValue, nameof(MaxImpliedItems)); } = 8_000_000;

    /// <summary>The most bytes after decompression. By default 4 GiB.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public long MaxBytes { get; init => field = InRange(value, long.MaxValue, nameof(MaxBytes)); } = 4L << 30;

    /// <summary>The most times that compressed data may grow, once it has given 8 MiB. By default 500.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int MaxCompressionRatio { get; init => field = (int)InRange(value, long.MaxValue, nameof(MaxCompressionRatio)); } = 500;

    /// <summary>The deepest nesting of an expression or of XML elements. By default 250.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The value is below 1 or above 1,000, which is what a thread's stack can take.
    /// </exception>
    public int MaxDepth { get; init => field = (int)InRange(value, DeepestSafeNesting, nameof(MaxDepth)); } = 250;

    /// <summary>
    /// The most bytes of memory that what is read may take, by estimate. By default, null, all that the process can have.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public long? MaxMemory { get; init => field = value is { } bytes ? InRange(bytes, long.MaxValue, nameof(MaxMemory)) : null; }

    private static long InRange(long value, long most, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, name);
        return value;
    }
}
