using ReactiveAco.Samples;

namespace ReactiveAco.Experiments;

/// <summary>Routing as one long tour, cut where the vehicle is full. The state is the load and the length so far.</summary>
internal sealed class GiantTour(RoutingInstance data) : OrderingProblem(data.StopCount, stateSize: 2), IControlled
{
    public PlainAnnealer Control =>
        PlainAnnealer.ForOrder(Enumerable.Range(0, data.StopCount), [MoveKind.Swap, MoveKind.Shift, MoveKind.Reverse], LengthOf);

    protected override double Heuristic(PartialSolution soFar, int choice) => 1.0 / (1 + WayTo(soFar, choice));

    protected override void Apply(PartialSolution soFar, int choice)
    {
        soFar.State[1] += WayTo(soFar, choice);
        soFar.State[0] = data.Demands[choice] + (Fits(soFar, choice) ? soFar.State[0] : 0);
    }

    protected override Cost CostOf(PartialSolution solution) => (long)solution.State[1] + data.Distance(solution.Choices[^1], data.Depot);

    private bool Fits(PartialSolution soFar, int stop) => soFar.State[0] + data.Demands[stop] <= data.Capacity;

    private int WayTo(PartialSolution soFar, int stop)
    {
        int last = soFar.Count == 0 ? data.Depot : soFar.Choices[^1];
        return Fits(soFar, stop) ? data.Distance(last, stop) : data.Distance(last, data.Depot) + data.Distance(data.Depot, stop);
    }

    private long LengthOf(int[] tour)
    {
        long length = 0;
        int load = 0;
        int last = data.Depot;
        foreach (int stop in tour)
        {
            load += data.Demands[stop];
            if (load > data.Capacity)
            {
                length += data.Distance(last, data.Depot);
                last = data.Depot;
                load = data.Demands[stop];
            }

            length += data.Distance(last, stop);
            last = stop;
        }

        return length + data.Distance(last, data.Depot);
    }
}
