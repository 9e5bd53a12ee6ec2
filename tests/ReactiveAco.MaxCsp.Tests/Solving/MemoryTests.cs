using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.Tests.Formats;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>Memory is counted as the bytes that the test's own thread allocates.</summary>
[Parallelizable(ParallelScope.All)]
public class MemoryTests
{
    private const long Megabyte = 1 << 20;

    private static readonly SolveOptions Brief = new() { MaxCycles = 2, Threads = 1 };

    [TestCase(20, 1_000_000, 1, "20,000,000 values")]
    [TestCase(30, 1000, 2, "tables with 29,000,000 entries")]
    [TestCase(300, 300, 290, "1,100 large constraints", 8)]
    public void What_cannot_fit_is_refused_before_it_is_made(int count, int size, int arity, string cause, int megabytes = 100)
    {
        CspModel model = Chain(count, size, arity, copies: arity > 2 ? 100 : 1);
        long allocated = AllocatedBy(() => Assert.That(
            () => model.Solve(Brief with { MemoryLimit = megabytes * Megabyte }),
            Throws.TypeOf<InsufficientMemoryException>().With.Message.Contains(cause).And.Message.Contains($"is {megabytes} MB")));
        Assert.That(allocated, Is.LessThan(60 * Megabyte));
    }

    [Test]
    public void Variables_that_no_constraint_names_cost_a_few_bytes_each()
    {
        const int Count = 1_000_000;
        CspResult? result = null;
        long allocated = AllocatedBy(() => result = Files.Read($"p cnf {Count} 2\n7 0\n-7 {Count} 0").Solve(Brief));
        Assert.That(allocated, Is.LessThan(16L * Count));
        Assert.That((result!.StopReason, result.Solution.Count, result.Solution.Sum()), Is.EqualTo((StopReason.Optimal, Count, 2)));
        Assert.That(result.Assignment!.Values[Count - 1], Is.EqualTo(1));
    }

    [Test]
    public void Idle_variables_change_nothing_whatever_their_domains([Range(0, 19)] int seed)
    {
        CspModel model = new();
        model.AddVariable("idle", 5, 1 << 30);
        Variable<int>[] named = [.. Enumerable.Range(0, 8).Select(x => model.AddVariable($"x{x}", 0, 3))];
        model.AddVariable("last", -9, 1 << 29);
        Random random = new(seed);
        model.Require(Rule.Where(named[0], named[1], (v, w) => v + 1 == w));
        model.Prefer(Rule.AllDifferent(named));
        model.Add(new Term([1, 2, 3, 4, 5, 6, 7, 8, 8], FunctionRelation.Holding(codes => codes[2] < codes[3]))
        {
            Guides = [new Term([3, 4], FunctionRelation.Holding(codes => codes[0] < codes[1]))],
        });
        model.Prefer(Rule.Sum(random.GetItems(named, 6), min: random.Next(20)), weight: 2);

        MaxCspProblem problem = new(model);
        Assert.That(ProblemChecker.Check(problem, ants: 1), Is.Empty);
        CspResult result = model.Solve(Brief);
        Assert.That(result.Solution, Is.EqualTo(Colony.Solve(problem, Brief).Solution));
        Assert.That(result.Cost?.ToInt64(), Is.EqualTo(problem.Decode(result.Solution).Cost));
        SolveOptions warm = Brief with { WarmStart = [77, .. result.Solution.Skip(1)], MaxCycles = 0 };
        Assert.That(model.Solve(warm).Assignment!.Values[0], Is.EqualTo(82));
    }

    [Test]
    public void The_paper_preset_and_old_checkpoints_still_search_idle_variables()
    {
        MaxCspProblem problem = new(Files.Read("p cnf 5000 2\n1 0\n-1 0"));
        IConstructionProblem earlier = ((IConstructionProblem)problem).EarlierForm!;
        Assert.That((((IConstructionProblem)problem).KeyCount, earlier.KeyCount), Is.EqualTo((1, 5000)));

        SolveOptions paper = Brief with { Settings = ColonySettings.Paper, MaxCycles = 1 };
        IReadOnlyList<int> expected = Colony.Solve(earlier, paper).Solution;
        Assert.That(Colony.Solve(problem, paper).Solution, Is.EqualTo(expected));
        Assert.That(Files.Read("p cnf 5000 2\n1 0\n-1 0").Solve(paper).Solution, Is.EqualTo(expected));
    }

    [Test]
    public void A_variable_of_a_file_is_one_object_however_it_is_reached()
    {
        CspModel model = Files.Read("p cnf 700 0");
        Variable late = model.AddVariable("late", 0, 1);
        Variable[] racing = [.. Enumerable.Range(0, 8).AsParallel().Select(_ => model.Variables[300])];
        Assert.That(racing, Is.All.SameAs(model.Variables.ElementAt(300)));
        Assert.That((racing[0].Name, racing[0].Index, model.Variables[700]), Is.EqualTo(("x301", 300, late)));
    }

    private static CspModel Chain(int count, int size, int arity, int copies)
    {
        CspModel model = new();
        Variable<int>[] variables = [.. Enumerable.Range(0, count).Select(x => model.AddVariable($"x{x}", 1, size))];
        for (int term = 0; term < (count - arity + 1) * copies; term++)
        {
            int salt = term;
            model.Minimize(CostFunction.Of(variables.Skip(term / copies).Take(arity), values => (values[0] + (salt * values[^1])) % 7));
        }

        return model;
    }

    private static long AllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
