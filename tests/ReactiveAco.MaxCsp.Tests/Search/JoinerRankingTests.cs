using ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

namespace ReactiveAco.MaxCsp.Tests;

[Category("Kernels")]
public class JoinerRankingTests
{
    [Test]
    public void It_finds_what_a_plain_scan_does_as_loads_change([Values(1, 17, 5000)] int count)
    {
        Random random = new(count);
        JoinerRanking ranking = new(count);
        for (int vertex = 0; vertex < count; vertex++)
        {
            ranking.Loads.Span[vertex] = random.Next(6);
            ranking.InverseWorths.Span[vertex] = 1f / random.Next(1, 4);
            ranking.MovedAt.Span[vertex] = -vertex;
        }

        ranking.TouchAll();
        long work = 0;
        for (int step = 1; step < 200; step++)
        {
            int expected = Enumerable.Range(0, count)
                .Where(vertex => ranking.Loads.Span[vertex] < JoinerRanking.Member)
                .OrderBy(vertex => (ranking.Loads.Span[vertex] * ranking.InverseWorths.Span[vertex], ranking.MovedAt.Span[vertex]))
                .FirstOrDefault(-1);
            Assert.That(ranking.Find(ref work), Is.EqualTo(expected), $"step {step}");

            int moved = expected < 0 || step % 3 == 0 ? random.Next(count) : expected;
            ranking.Loads.Span[moved] = random.Next(2) * JoinerRanking.Member;
            ranking.MovedAt.Span[moved] = step;
            ranking.Touch([moved]);
        }
    }
}
