using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.ClauseRoad.Walks;

namespace ReactiveAco.MaxCsp.Tests.Clauses;

public sealed class CoverRelaxationTests
{
    [Test]
    public void The_bound_nears_an_optimum_that_is_hidden_among_many_columns([Range(0, 2)] int seed)
    {
        // No column covers more than 8 rows for each unit of cost, and the first 25 cover each row once at that rate.
        const int Rows = 200;
        const int Columns = 4000;
        Random random = new(seed);
        List<int>[] rows = [.. Enumerable.Range(0, Rows).Select(row => new List<int> { 1 + (row / 8) })];
        PlainClauses plain = new(Columns, []);
        for (int column = 1; column <= Columns; column++)
        {
            bool isPlanted = column <= Rows / 8;
            plain.Clauses.Add((isPlanted ? 1 : 2, [-column]));
            for (int left = isPlanted ? 0 : random.Next(2, 13); left > 0; left--)
            {
                rows[random.Next(Rows)].Add(column);
            }
        }

        plain.Clauses.AddRange(rows.Select(row => (0L, row.ToArray())));
        ClauseSet set = plain.ToSet();
        CoverRelaxation relaxation = new(set, default);
        Assert.That(relaxation.Bound, Is.EqualTo(Rows / 8));
        Assert.That(relaxation.Core.VariableCount, Is.LessThan(Columns / 4));
        Assert.That(Enumerable.Range(0, Rows / 8), Is.SubsetOf(relaxation.Core.Map.Places));
    }
}
