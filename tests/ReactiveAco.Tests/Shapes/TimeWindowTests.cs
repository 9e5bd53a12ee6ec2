namespace ReactiveAco.Tests;

internal sealed class TimeWindowTests
{
    [Test]
    public void The_least_fleet_that_keeps_all_windows_is_enough([Range(1, 3)] int seed)
    {
        PlantedRounds problem = new(vehicles: 5, stopsEach: 16, seed);

        SolveResult result = Colony.Solve(problem, new SolveOptions { MaxCycles = 60, Threads = 1 });

        Assert.That(result.IsFeasible);
        Assert.That(ListsProblem.ListsOf(result.Solution).All(problem.IsOnTime));
    }

    /// <summary>Stops on a road, with narrow windows around the times of a hidden plan. A route's state is its clock.</summary>
    private sealed class PlantedRounds : ListsProblem
    {
        private const int Service = 30;
        private const int Slack = 10;

        private readonly List<(int Place, int Opens)> _stops = [];

        public PlantedRounds(int vehicles, int stopsEach, int seed)
            : base(vehicles * stopsEach, vehicles, stateSize: 1)
        {
            Random random = new(seed);
            for (int vehicle = 0; vehicle < vehicles; vehicle++)
            {
                int place = 0;
                int clock = 0;
                for (int stop = 0; stop < stopsEach; stop++)
                {
                    int next = random.Next(20);
                    clock += Math.Abs(next - place);
                    _stops.Add((next, clock - random.Next(Slack)));
                    clock += Service;
                    place = next;
                }
            }
        }

        public bool IsOnTime(int[] route)
        {
            double clock = 0;
            for (int at = 0; at < route.Length; at++)
            {
                clock = StartOf(route.AsSpan(0, at), clock, route[at]);
                if (clock > _stops[route[at]].Opens + Slack)
                {
                    return false;
                }

                clock += Service;
            }

            return true;
        }

        protected override bool IsAllowed(PartialSolution soFar, int choice) =>
            StartOf(soFar.Choices, soFar.State[0], choice) <= _stops[choice].Opens + Slack;

        protected override void Apply(PartialSolution soFar, int choice) =>
            soFar.State[0] = StartOf(soFar.Choices, soFar.State[0], choice) + Service;

        protected override Cost CostOf(PartialSolution solution) => solution.State[0];

        private double StartOf(ReadOnlySpan<int> before, double clock, int stop)
        {
            int from = before.IsEmpty ? 0 : _stops[before[^1]].Place;
            return Math.Max(clock + Math.Abs(_stops[stop].Place - from), _stops[stop].Opens);
        }
    }
}
