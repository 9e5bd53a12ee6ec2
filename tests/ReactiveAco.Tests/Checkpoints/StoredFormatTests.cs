namespace ReactiveAco.Tests;

internal sealed class StoredFormatTests
{
    [Test]
    public void A_version_1_checkpoint_of_every_learner_opens() => StoredCheckpoint.AssertOpens(new Route(8), new SolveOptions
    {
        Islands = 2,
        Settings = new()
        {
            Alpha = TrailLearner.Dpl(0, 1, 2),
            Beta = new ContinuousLearner(0, 5),
            Evaporation = new DiversityLearner(0.2, 0.01),
            TrailMin = TrailLearner.Gpl(0.1, 1),
        },
    });
}
