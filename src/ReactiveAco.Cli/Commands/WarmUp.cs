using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>
/// Solves a tiny model on a spare core while the command line and the file are read. The search is compiled for the
/// processor at run time, and that would otherwise be most of the wait for the first solution. Nothing ever waits for it.
/// </summary>
internal static class WarmUp
{
    public static void StartIfUseful(string[] arguments, CancellationToken interruption)
    {
        if (IsUseful(arguments, Environment.ProcessorCount))
        {
            new Thread(() => SolveTinyModel(interruption)) { IsBackground = true }.Start();
        }
    }

    /// <summary>
    /// Whether a search on constraints follows and a core is spare. It cannot ask the parser, whose time it is meant to use.
    /// </summary>
    public static bool IsUseful(string[] arguments, int cores)
    {
        if (cores < 2 || arguments is not ["solve", _, ..])
        {
            return false;
        }

        string[] words = string.Join(' ', arguments).Split([' ', '=', ':'], StringSplitOptions.RemoveEmptyEntries);
        bool wantsOneThread = ValueOf(SearchFlags.ThreadsName, words)?.TrimStart('+', '0') == "1";
        bool wantsHelp = Array.Exists(words, word => word is "--help" or "-h" or "-?");
        return !wantsOneThread && !wantsHelp && !SeemsToBeTour(words);
    }

    private static string? ValueOf(string flag, string[] words)
    {
        int at = Array.IndexOf(words, flag);
        return at >= 0 && at + 1 < words.Length ? words[at + 1] : null;
    }

    private static bool SeemsToBeTour(string[] words) => ValueOf("--format", words) is { } format
        ? format is "tsplib" or "table" or "matrix" or "places"
        : Array.Exists(words, HasTourExtension);

    /// <summary>That of a compression may follow it.</summary>
    private static bool HasTourExtension(string word)
    {
        string name = word.ToLowerInvariant();
        return FileHead.IsTourExtension(Path.GetExtension(name))
            || FileHead.IsTourExtension(Path.GetExtension(Path.GetFileNameWithoutExtension(name)));
    }

    private static void SolveTinyModel(CancellationToken interruption)
    {
        try
        {
            CspModel model = new();
            Variable<int>[] pair = [model.AddVariable("x", 0, 2), model.AddVariable("y", 0, 2)];
            model.Prefer(Rule.OneOf(pair, [[0, 0]]));
            model.Prefer(Rule.OneOf(pair, [[1, 1]]));
            model.Solve(new SolveOptions { Settings = ColonySettings.Paper, MaxCycles = 1, Threads = 1 }, interruption);
        }
        catch (OutOfMemoryException)
        {
            // The real file took the memory, and its own thread will say so.
        }
    }
}
