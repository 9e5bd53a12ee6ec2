using ReactiveAco.MaxCsp.ClauseRoad.Learning;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.Tests.Clauses;

public sealed class SatSolverTests
{
    private const int Variables = 12;

    [Test]
    public void Answers_models_and_cores_match_brute_force_under_assumptions_and_a_falling_limit([Range(0, 39)] int seed)
    {
        Random random = new(seed);
        PlainClauses plain = PlainClauses.Uniform(seed, Variables, hard: 20 + seed, soft: seed % 2 * 25);
        long?[] costs = [.. Enumerable.Range(0, 1 << Variables).Select(plain.CostOf)];
        ClauseSet set = plain.ToSet();
        SatSolver solver = Loaded(set);
        long limit = (costs.Min() ?? 0) + 30;
        for (int round = 0; round < 64; round++)
        {
            int[] assumptions = [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(2 * Variables))];
            int[] wishes = [.. Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(2 * Variables))];
            limit -= round % 2;
            long? most = round % 2 == 1 ? limit : null;
            bool Fits(int bits, IEnumerable<int> literals) =>
                costs[bits] <= (most ?? long.MaxValue) && literals.All(literal => ((bits >> (literal >> 1)) & 1) == (literal & 1));

            Query query = new(() => false) { Assumptions = assumptions, Wishes = wishes, MostCost = most - set.Offset.Soft };
            Outcome outcome = solver.Solve(query);
            if (outcome == Outcome.Satisfied)
            {
                Assert.That(Fits(solver.Model[..Variables].ToArray().Select((value, x) => value << x).Sum(), assumptions));
                continue;
            }

            Assert.That(outcome, Is.EqualTo(Outcome.Refuted));
            Assert.That(Enumerable.Range(0, costs.Length).Any(bits => Fits(bits, assumptions.Intersect(solver.Core))), Is.False);
        }
    }

    [TestCase(8, 8, true)]
    [TestCase(8, 7, false)]
    public void Pigeons_fit_only_into_as_many_holes(int pigeons, int holes, bool fit)
    {
        IEnumerable<int[]> somewhere =
            Enumerable.Range(0, pigeons).Select(pigeon => Enumerable.Range((pigeon * holes) + 1, holes).ToArray());
        IEnumerable<int[]> apart =
            from first in Enumerable.Range(1, pigeons * holes)
            from second in Enumerable.Range(1, first - 1)
            where (first - second) % holes == 0
            select new[] { -first, -second };
        SatSolver solver = Loaded(new PlainClauses(pigeons * holes, [.. somewhere.Concat(apart).Select(clause => (0L, clause))]).ToSet());
        Assert.That(solver.Solve(new Query(() => false)), Is.EqualTo(fit ? Outcome.Satisfied : Outcome.Refuted));
    }

    private static SatSolver Loaded(ClauseSet set)
    {
        Objective objective = new(set);
        SatSolver solver = new(objective);
        solver.Load(set, objective, () => false);
        return solver;
    }
}
