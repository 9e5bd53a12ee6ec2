namespace ReactiveAco.Tests;

internal sealed class ProblemCheckerTests
{
    [Test]
    public void A_sound_problem_has_no_fault() => Assert.That(ProblemChecker.Check(new Route(9)), Is.Empty);

    [TestCaseSource(nameof(Faulty))]
    public void A_fault_is_named_in_plain_words(IConstructionProblem problem, string words) =>
        Assert.That(ProblemChecker.Check(problem), Has.Some.Contains(words));

    [Test]
    public void A_solve_never_calls_a_beaten_bound_optimal() => Assert.That(
        () => Colony.Solve(new Pair(bound: 9, heuristic: 1), new SolveOptions { Settings = new ColonySettings { LocalSearches = [] } }),
        Throws.TypeOf<InvalidProblemException>().With.Message.Contains("beats the Bound of 9"));

    private static IEnumerable<TestCaseData> Faulty()
    {
        int calls = 0;
        yield return new(new OneChoice(1, double.NaN), "the heuristic of component 1 is NaN");
        yield return new(new OneChoice(-2, 1), "the heuristic of component 0 is -2");
        yield return new(new OneChoice(1, 1) { FirstComponent = 1 }, "offers component 2, but ComponentCount is 2");
        yield return new(new OneChoice(1, 1) { Key = 1 }, "the key 1, but KeyCount is 1");
        yield return new(new OneChoice(1, 1) { Leaks = true }, "State leaks between ants");
        yield return new(new OneChoice(1, 1) { IsEndless = true }, "never ends");
        yield return new(new OneChoice(1) { ClaimedCostOf = _ => 7 }, "the construction returned 7, but Evaluate gives 1");
        yield return new(new OneChoice(1) { CostOf = _ => calls++ }, "Evaluate gave");
        yield return new(new OneChoice(1) { CostOf = _ => double.NaN }, "a cost that is NaN");
        yield return new(new OneChoice(1) { CostOf = _ => Cost.DeadEnd }, "Every ant reached a dead end");
        yield return new(new Pair(bound: 0, heuristic: -1), "the heuristic of choice 0 is -1");
        yield return new(new Pair(bound: 9, heuristic: 1), "costs 2, which beats the Bound of 9");
        yield return new(new Pair(bound: 0, heuristic: 1), "Local search 'repeat' left a list that Evaluate refuses");
        LocalSearch boast = LambdaSearch.Named("boast", (_, _) => 0);
        yield return new(new OneChoice(1) { LocalSearches = [boast] }, "local search 'boast' returned 0");
    }

    private sealed class Pair(long bound, double heuristic) : OrderingProblem(2)
    {
        public override Cost? Bound => bound;

        public override IReadOnlyList<LocalSearch> LocalSearches =>
            [LambdaSearch.Named("repeat", (ant, _) => ant.Solution[0] = ant.Solution[1])];

        protected override double Heuristic(PartialSolution soFar, int choice) => heuristic;

        protected override Cost CostOf(PartialSolution solution) => 2;
    }
}
