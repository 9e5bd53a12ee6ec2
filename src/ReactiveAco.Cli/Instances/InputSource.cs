namespace ReactiveAco.Cli;

/// <summary>Reads a file or standard input.</summary>
internal static class InputSource
{
    public const string StandardInput = "-";

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    /// <summary>Reads on another thread, which is abandoned on cancellation: nothing else gets away from a pipe that has stalled.</summary>
    public static T Read<T>(string path, Terminal terminal, Func<Stream, T> read, CancellationToken cancellationToken)
    {
        Task<T> reading = Task.Factory.StartNew(
            () =>
            {
                using Stream stream = path == StandardInput ? terminal.OpenInput() : Open(path);
                return read(stream);
            },
            cancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        Task.WaitAny([reading], cancellationToken);
        return reading.GetAwaiter().GetResult();
    }

    private static FileStream Open(string path)
    {
        try
        {
            return File.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{path}: {ReasonFor(path, error)}");
        }
    }

    private static string ReasonFor(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "it is a folder, not a file";
        }

        // A file in a folder that may not be read seems not to exist.
        return File.Exists(path) || error is UnauthorizedAccessException ? error.Message : "there is no such file";
    }
}
