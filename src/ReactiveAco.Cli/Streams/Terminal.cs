using System.Text;

namespace ReactiveAco.Cli;

/// <summary>The standard streams. <paramref name="Output"/> is buffered, so whoever writes to it flushes it.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    private const int BufferLength = 1 << 14;

    /// <summary>The width of the screen behind <see cref="Error"/>; null if it is not one that can be redrawn.</summary>
    public Func<int>? ScreenWidth { get; init; }

    public bool AllowsColor { get; init; }

    /// <summary>The stream behind <see cref="Output"/>, if it is one that can fail or lose its reader.</summary>
    public OutputStream? OutputStream { get; init; }

    public static Terminal OfProcess(CancellationToken interruption)
    {
        // The writers' default encoding throws on half a surrogate pair, which a shortened name can end in.
        UTF8Encoding encoding = new(encoderShouldEmitUTF8Identifier: false);
        OutputStream output = new(Console.OpenStandardOutput, Descriptor.Output, interruption);
        OutputStream error = new(Console.OpenStandardError, Descriptor.Error, interruption);
        bool canRedraw = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        output.WatchReader();
        return new Terminal(
            OpenStandardInput,
            new StreamWriter(output, encoding, BufferLength) { NewLine = "\n" },
            new StreamWriter(error, encoding) { AutoFlush = true })
        {
            ScreenWidth = canRedraw ? () => Console.WindowWidth : null,
            AllowsColor = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            OutputStream = output,
        };
    }

    /// <summary>Prints one line on standard error.</summary>
    public void Complain(string message) => Error.WriteLine($"reactive-aco: {PlainText.OneLine(message)}");

    public void Warn(string message) => Complain($"warning: {message}");

    public void WarnOfEach(IEnumerable<object> warnings)
    {
        foreach (object warning in warnings)
        {
            Warn($"{warning}");
        }
    }

    private static Stream OpenStandardInput() =>
        Descriptor.Input.WasClosed ? throw new UsageException("standard input cannot be read: it is closed") : Console.OpenStandardInput();
}
