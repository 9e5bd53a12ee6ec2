using System.Globalization;

namespace ReactiveAco;

/// <summary>Why a file was refused.</summary>
public enum InstanceErrorKind
{
    /// <summary>It breaks its format's rules, or is empty, damaged or cut short.</summary>
    Malformed,

    /// <summary>It uses a construct that is not implemented. The message names it.</summary>
    Unsupported,

    /// <summary>It is past one of the <see cref="ReadLimits"/>, or holds a number that is too large.</summary>
    OverLimit,

    /// <summary>It could not be opened or read.</summary>
    Unreadable,
}

/// <summary>A file or stream was refused. The message has the form <c>name:line: reason</c>.</summary>
/// <param name="kind">Why it was refused.</param>
/// <param name="sourceName">The file's path or the stream's name.</param>
/// <param name="line">The line, from 1; 0 if no line is at fault.</param>
/// <param name="reason">What is wrong.</param>
/// <param name="innerException">The error that led to this one, if any.</param>
public sealed class InstanceFormatException(
    InstanceErrorKind kind, string sourceName, long line, string reason, Exception? innerException = null)
    : FormatException(
        line > 0 ? string.Create(CultureInfo.InvariantCulture, $"{sourceName}:{line}: {reason}") : $"{sourceName}: {reason}",
        innerException)
{
    /// <summary>Why the input was refused.</summary>
    public InstanceErrorKind Kind { get; } = kind;

    /// <summary>The file's path or the stream's name.</summary>
    public string SourceName { get; } = sourceName;

    /// <summary>The line of the decompressed text, from 1; 0 if no line is at fault.</summary>
    public long Line { get; } = line;

    /// <summary>What is wrong, without the place.</summary>
    public string Reason { get; } = reason;
}
