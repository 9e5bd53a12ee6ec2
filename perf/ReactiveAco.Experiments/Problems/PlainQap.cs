using ReactiveAco.Samples;

namespace ReactiveAco.Experiments;

/// <summary>QAP with only a heuristic and a cost.</summary>
internal sealed class PlainQap(QapInstance data) : OrderingProblem(data.Size, OrderingTrails.Position), IControlled
{
    public PlainAnnealer Control => PlainAnnealer.ForOrder(Enumerable.Range(0, data.Size), [MoveKind.Swap], places => data.CostOf(places));

    protected override double Heuristic(PartialSolution soFar, int choice)
    {
        ReadOnlySpan<int> flows = data.FlowsFrom(soFar.Count);
        ReadOnlySpan<int> distances = data.DistancesFrom(choice);
        long added = 0;
        for (int other = 0; other < soFar.Count; other++)
        {
            added += (long)flows[other] * distances[soFar.Choices[other]];
        }

        return 1.0 / (1 + added);
    }

    protected override Cost CostOf(PartialSolution solution) => data.CostOf(solution.Choices);
}
