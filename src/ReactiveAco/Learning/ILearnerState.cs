namespace ReactiveAco;

/// <summary>What a learner knows in one run.</summary>
public interface ILearnerState
{
    /// <summary>Draws a value. Ants call this from several threads at once, so it must change nothing.</summary>
    /// <param name="key">The decision's key, or 0 at a wider scope.</param>
    /// <param name="random">The only source of chance that keeps the run repeatable.</param>
    ParameterDraw Draw(int key, AntRandom random);

    /// <summary>Learns from a cycle in which some ant finished. No ant is running.</summary>
    /// <param name="outcome">How the cycle went.</param>
    /// <param name="bestDraws">The draws that the cycle's best ant used.</param>
    void Learn(CycleOutcome outcome, ReadOnlySpan<ParameterDraw> bestDraws);

    /// <summary>
    /// Learns from the values that the searches of a cycle judged themselves. No ant is running.
    /// By default the best of them, if it has any merit, is passed to <see cref="Learn"/> as a cycle's winner.
    /// </summary>
    /// <param name="outcome">How the cycle went. If no ant finished, its cost is that of the island's guide.</param>
    /// <param name="rewards">At least one.</param>
    void Reward(CycleOutcome outcome, ReadOnlySpan<DrawReward> rewards)
    {
        DrawReward best = default;
        foreach (DrawReward reward in rewards)
        {
            best = reward.Merit > best.Merit ? reward : best;
        }

        if (best.Merit > 0 && !outcome.BestCost.IsDeadEnd)
        {
            Learn(outcome with { Quality = 1, InverseCost = null }, [best.Draw]);
        }
    }

    /// <summary>The values now favoured for a key, with probabilities that add up to 1.</summary>
    IReadOnlyList<Preference> Inspect(int key);

    /// <summary>Writes everything that <see cref="Learn"/> changes, for a checkpoint.</summary>
    void Save(BinaryWriter writer);

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    void Restore(BinaryReader reader);
}
