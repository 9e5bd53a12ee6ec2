namespace ReactiveAco;

/// <summary>Finds the mistakes that are easy to make in a problem of your own. It is slow; call it from a test.</summary>
public static class ProblemChecker
{
    /// <summary>
    /// Runs random ants through the construction and each local search, twice each and in different workspaces, and says
    /// in plain words what is wrong. It also verifies <see cref="IMoveCosts"/>. An exception from your code is not caught.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="ants">How many ants to try, at least 1.</param>
    /// <param name="seed">The seed of their random choices.</param>
    /// <returns>One sentence for each kind of fault found; empty if there is none.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There are no ants.</exception>
    public static IReadOnlyList<string> Check(IConstructionProblem problem, int ants = 50, long seed = 0)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfLessThan(ants, 1);
        Findings findings = new();
        LocalSearch?[] searches = [null, .. problem.LocalSearches];
        Incumbent guide = new();
        TrialAnt veteran = new(problem, guide, findings);
        ISearchMemory? memory = null;
        try
        {
            for (int number = 0; number < Math.Max(ants, 2 * searches.Length); number++)
            {
                // Each search gets two ants in a row, so that what it leaves behind can show.
                LocalSearch? search = searches[number / 2 % searches.Length];
                memory = number % 2 == 0 ? search?.CreateMemory?.Invoke() : memory;
                ISearchMemory? restored = Copy(memory, search);
                Trial reused = veteran.Run(seed, number, search, memory);
                Trial fresh = new TrialAnt(problem, guide, findings).Run(seed, number, search, restored);
                CompareRuns(reused, fresh, search, findings);
                MoveCostCheck.Run(problem, fresh.Cost.IsDeadEnd ? [] : fresh.Solution, new AntRandom(seed + number), findings);
                if (fresh.Cost.IsBetterThan(guide.Cost, problem.Goal))
                {
                    guide.Set(fresh.Solution, fresh.Cost);
                }
            }
        }
        catch (Exception exception) when ((exception as InvalidProblemException ?? problem.Explain(exception)) is { } fault)
        {
            findings.Add("contract", fault.Message);
            return findings.Sentences;
        }

        if (!guide.Exists)
        {
            findings.Add("dead ends", Faults.OnlyDeadEnds);
        }

        return findings.Sentences;
    }

    /// <summary>A memory as it would come back from a checkpoint, so that state which it fails to save shows as a leak.</summary>
    private static ISearchMemory? Copy(ISearchMemory? memory, LocalSearch? search)
    {
        ISearchMemory? copy = search?.CreateMemory?.Invoke();
        using MemoryStream saved = new();
        memory?.Save(new BinaryWriter(saved));
        saved.Position = 0;
        copy?.Restore(new BinaryReader(saved));
        return copy;
    }

    private static void CompareRuns(Trial reused, Trial fresh, LocalSearch? search, Findings findings)
    {
        const string Advice = "Keep no changing state in the problem, and draw only from Ant.Random.";
        if (reused.BuildDigest != fresh.BuildDigest)
        {
            findings.Add(
                "leak",
                "State leaks between ants: the same random numbers gave different decisions or costs in a used workspace and a new one. "
                + $"Reset everything in Begin. {Advice}");
        }
        else if (reused.Cost != fresh.Cost || !reused.Solution.AsSpan().SequenceEqual(fresh.Solution))
        {
            findings.Add(
                $"leak {search?.Name}",
                $"State leaks between ants in local search '{search?.Name}': "
                + $"the same start and random numbers gave different results. {Advice}");
        }
    }
}
