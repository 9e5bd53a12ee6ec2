using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.ClauseRoad.Walks;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.Tests.Clauses;

public sealed class FlipStateTests
{
    [Test]
    public void A_walk_s_own_record_keeps_nothing_of_one_from_elsewhere()
    {
        RunRecord record = new(16);
        record.Clear();
        record.Offer([.. Enumerable.Repeat((byte)1, 16)], new Tally(0, 10));
        record.NoteFlip(0);

        record.Keep(new byte[16], new Tally(0, 9));

        Assert.That(record.Values.ToArray(), Is.All.Zero);
    }

    [Test]
    public void Scores_lists_and_the_record_match_a_recount_after_every_change([Range(0, 7)] int seed)
    {
        Random random = new(seed);
        ClauseSet set = PlainClauses.Mixed(seed, 40).ToSet();
        RunRecord record = new(set.VariableCount);
        FlipState state = new(set, record, listsGains: true);
        record.Clear();
        state.Reweigh(_ => random.Next(1, 9), _ => random.Next(1, 9));
        state.Load(new byte[set.VariableCount]);
        for (int step = 0; step < 60; step++)
        {
            state.Flip(random.Next(set.VariableCount));
            state.Stress(random.Next(set.ClauseCount), random.Next(9));
            if (state.Paying.Count > 0)
            {
                state.StressCost(state.Paying.Items[0], random.Next(9));
            }

            byte[] values = state.Values.ToArray();
            int[] variables = [.. Enumerable.Range(0, values.Length)];
            long[] scores = [.. variables.Select(x => BrokenWeight(set, state, values, -1) - BrokenWeight(set, state, values, x))];
            Tally tally = set.TallyOf(values);
            Assert.That(state.Scores.ToArray(), Is.EqualTo(scores));
            Assert.That(variables.Where(x => scores[x] > 0), Is.SubsetOf(state.Gaining.Items.ToArray()));
            Assert.That(new Tally(state.BrokenHard.Count, state.Cost), Is.EqualTo(tally));
            Assert.That(set.TallyOf(record.Values), Is.EqualTo(record.Tally));
            Assert.That(record.IsBeatenBy(tally.Hard, tally.Soft), Is.False);
        }
    }

    private static long BrokenWeight(ClauseSet set, FlipState state, byte[] start, int flipped)
    {
        byte[] values = [.. start.Select((value, x) => (byte)(x == flipped ? 1 - value : value))];
        return Enumerable.Range(0, set.ClauseCount).Where(clause => !set.Holds(clause, values)).Sum(state.WeightOf)
            + Enumerable.Range(0, values.Length).Where(x => set.LiteralCosts[(2 * x) + values[x]] > 0).Sum(state.CostWeightOf);
    }
}
