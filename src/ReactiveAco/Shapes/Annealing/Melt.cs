namespace ReactiveAco;

/// <summary>
/// Steers the start of a long round to where the solution just melts. Accepted moves are a poor sign of that, since a frozen solution
/// makes and unmakes the same few; so it counts the pairs made that are not habits. For each item it wants the root of the tries that
/// the item gets: a longer round changes more, at a lower temperature.
/// </summary>
internal static class Melt
{
    // With fewer tries for each item than this, as in a large problem, the walk could not regain what that rule would have it lose.
    private const double FewTries = 150;

    // Violations mostly come in unit steps, and moves that leave them equal do the work.
    private const double SeekingFactor = 0.3;

    // What a start that changes nothing is heated by.
    private const double MostOctaves = 1.5;

    public static void Steer(Walk walk, Batch batch, double turnover, int items)
    {
        if (batch.Tries == 0)
        {
            return;
        }

        double share = batch.Work / walk.Schedule.SteeredLength;
        double triesPerItem = batch.Tries / share / Math.Max(items, 1);
        double factor = walk.Rounds.Boost * (walk.Judge.SeeksFeasibility ? SeekingFactor : 1);
        double wanted = factor * turnover / Math.Sqrt(Math.Max(triesPerItem, FewTries));
        double shortfall = 1 - (batch.Novelties / batch.Tries / wanted);
        walk.Schedule.Steer(MostOctaves * share * shortfall);
    }
}
