using System.Globalization;

namespace ReactiveAco;

/// <summary>Compares what a problem's <see cref="IMoveCosts"/> says of random moves with scoring them in full.</summary>
internal static class MoveCostCheck
{
    private const int MovesPerSolution = 48;

    public static void Run(IConstructionProblem problem, int[] solution, AntRandom random, Findings findings)
    {
        if (problem is not IMoveCosts moveCosts || solution.Length == 0)
        {
            return;
        }

        if (problem is not ChoiceProblem shape || problem is ListsProblem)
        {
            findings.Add("unused prices", "IMoveCosts is never asked here: only an ordering, an assignment or a subset uses it.");
            return;
        }

        Cost before = shape.Evaluate(solution);
        double[] state = StateAfter(shape, solution);
        for (int tries = 0; tries < MovesPerSolution && before.IsFeasible; tries++)
        {
            if (Draw(shape, solution, random) is { } move
                && moveCosts.DifferenceOf(new PartialSolution(solution, state), move) is { } claimed)
            {
                int[] moved = [.. solution];
                move.ApplyTo(moved);
                Compare(before, shape.Evaluate(moved), claimed, move, solution, findings);
            }
        }
    }

    private static void Compare(Cost before, Cost after, double claimed, Move move, int[] solution, Findings findings)
    {
        const int MostShown = 20;

        // After a refused choice the value means nothing.
        if (after.IsFeasible && !before.Plus(claimed).IsCloseTo(after))
        {
            string shown = string.Join(", ", solution.Take(MostShown)) + (solution.Length > MostShown ? ", ..." : "");
            findings.Add($"price {move.Kind}", string.Create(
                CultureInfo.InvariantCulture,
                $"DifferenceOf gives {claimed} for {move} on [{shown}], "
                + $"but the cost goes from {before} to {after}, by {after.Minus(before)}."));
        }
    }

    private static double[] StateAfter(ChoiceProblem shape, int[] solution)
    {
        double[] state = new double[shape.StateSize];
        for (int step = 0; step < solution.Length
            && shape.CallIsAllowed(new PartialSolution(solution.AsSpan(0, step), state), solution[step]); step++)
        {
            shape.CallApply(new PartialSolution(solution.AsSpan(0, step), state), solution[step]);
        }

        return state;
    }

    /// <summary>
    /// A move of a kind that the shape's search makes, or null. Adjacent positions and the ends, where prices go wrong, come often.
    /// </summary>
    private static Move? Draw(ChoiceProblem shape, int[] solution, AntRandom random)
    {
        int last = solution.Length - 1;
        int Position() => random.Next(4) == 0 ? last * random.Next(2) : random.Next(solution.Length);
        int first = Position();
        int second = random.Next(3) == 0 ? Math.Clamp(first + random.Next(5) - 2, 0, last) : Position();
        int low = Math.Min(first, second);
        int high = Math.Max(first, second);
        if (shape is OrderingProblem)
        {
            MoveKind kind = (MoveKind)random.Next((int)MoveKind.Change);
            Move move = kind == MoveKind.Shift ? new Move(kind, first, second) : new Move(kind, low, high);
            return first == second ? null : move;
        }

        if (shape is AssignmentProblem && random.Next(2) == 0)
        {
            bool fits = solution[low] < shape.ChoicesAt(high) && solution[high] < shape.ChoicesAt(low);
            return fits && solution[low] != solution[high] ? new Move(MoveKind.Swap, low, high) : null;
        }

        int choice = random.Next(shape.ChoicesAt(first));
        bool isTaken = shape.ConsumesChoices ? solution.Contains(choice) : solution[first] == choice;
        return isTaken ? null : new Move(MoveKind.Change, first, choice);
    }
}
