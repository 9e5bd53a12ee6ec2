namespace ReactiveAco.Tests;

/// <summary>An open route through some stops, with irregular distances. Its cost can be scaled and shifted.</summary>
internal sealed class Route(int stops, long scale = 1, long shift = 0) : OrderingProblem(stops)
{
    public Action? OnCost { get; init; }

    public Goal Direction { get; init; }

    public override Goal Goal => Direction;

    public static long LengthOf(IEnumerable<int> order) => order.Zip(order.Skip(1), Distance).Sum();

    protected override double Heuristic(PartialSolution soFar, int choice) =>
        soFar.Count == 0 ? 1 : 1.0 / Distance(soFar.Choices[^1], choice);

    protected override Cost CostOf(PartialSolution solution)
    {
        OnCost?.Invoke();
        long length = 0;
        for (int at = 1; at < solution.Count; at++)
        {
            length += Distance(solution.Choices[at - 1], solution.Choices[at]);
        }

        return (length * scale) + shift;
    }

    private static long Distance(int from, int to) => 1 + (((from * 131) + (to * 71) + (from * to * 17)) % 97);
}
