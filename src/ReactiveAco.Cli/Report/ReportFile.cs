using System.Text;

namespace ReactiveAco.Cli;

/// <summary>Puts the report on the disk.</summary>
internal static class ReportFile
{
    // Links may form a circle.
    private const int MostLinks = 8;

    /// <summary>Refuses a path that is sure to fail, or that would overwrite one of the run's other files.</summary>
    public static void Check(string? path, InstanceRequest request, string? checkpointPath)
    {
        if (path is null)
        {
            return;
        }

        string target = Resolve(path);
        string? fault = target switch
        {
            _ when Directory.Exists(target) => "it is a folder",
            _ when Path.EndsInDirectorySeparator(path) || !Directory.Exists(Path.GetDirectoryName(target)) => "its folder does not exist",
            _ when IsAt(request.Path, target) || (request.Path == "-" && IsStandardInput(target)) => "it is the problem's file",
            _ when IsAt(request.EvidencePath, target) => "it is the evidence",
            _ when IsAt(checkpointPath, target) => "it is the checkpoint",
            _ => null,
        };
        if (fault is not null)
        {
            throw CannotWrite(path, fault);
        }
    }

    /// <summary>Works on another thread, which a signal abandons: a page can be huge, or go to a pipe that nobody reads.</summary>
    public static void Write(string path, Run run, RunHistory history, CancellationToken interruption)
    {
        Task writing = Task.Run(() => Save(path, ReportPage.Render(run, history)), CancellationToken.None);
        if (!Patience.WaitUntil(wait => Task.WaitAny([writing], wait) >= 0, interruption))
        {
            throw CannotWrite(path, "interrupted");
        }

        writing.GetAwaiter().GetResult();
    }

    private static void Save(string path, string page)
    {
        try
        {
            File.WriteAllBytes(path, Encoding.UTF8.GetBytes(page));
        }
        catch (Exception error) when (WriteFailure.ReasonFor(error) is { } reason)
        {
            throw CannotWrite(path, reason);
        }
    }

    private static bool IsAt(string? path, string target) => !string.IsNullOrEmpty(path) && Resolve(path) == target;

    /// <summary>A terminal or pipe, which has no length, may be both read and written.</summary>
    private static bool IsStandardInput(string target) =>
        IsAt("/dev/stdin", target) && new FileInfo(target) is { Exists: true, Length: > 0 };

    /// <summary>The path without its links, also those to folders.</summary>
    private static string Resolve(string path, int linksLeft = MostLinks)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Resolve(parent, linksLeft);
        string joined = Path.Join(folder, Path.GetFileName(full));
        string? linked = linksLeft > 0 ? new FileInfo(joined).LinkTarget : null;
        return linked is null ? joined : Resolve(Path.Combine(folder, linked), linksLeft - 1);
    }

    private static UsageException CannotWrite(string path, string reason) => new($"{path}: the report cannot be written: {reason}");
}
