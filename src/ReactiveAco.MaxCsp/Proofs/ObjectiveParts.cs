namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Opens an objective through the equations that define its variables as sums.</summary>
internal static class ObjectiveParts
{
    private const int MostParts = 1 << 17;
    private const double LargestFactor = 1L << 50;

    public static Summation Of(Quantity objective, IReadOnlyList<Summation> equations, Timeline timeline)
    {
        Dictionary<int, (Summation Equation, long Sign)> definitions = [];
        foreach (Summation equation in equations.Where(equation => equation.Parts.Count > 1))
        {
            // What an equation defines is taken to be its widest part. The latest is the likeliest among equals.
            (int variable, long factor) = equation.Parts.Reverse().MaxBy(part => Math.Abs((double)part.Factor) * WidthOf(part.Variable));
            if (Math.Abs(factor) == 1 && (WidthOf(variable) > 1 || variable == objective.Variable))
            {
                definitions[variable] = (equation, factor);
            }
        }

        Summation sum = new Summation().Add(objective);
        bool hasOpened = true;
        while (hasOpened && sum.Parts.Count < MostParts)
        {
            hasOpened = false;
            foreach ((int variable, long factor) in sum.Parts.ToArray())
            {
                if (definitions.Remove(variable, out (Summation Equation, long Sign) definition))
                {
                    TakeOff(sum, definition.Equation, factor * definition.Sign);
                    hasOpened = true;
                }
            }
        }

        return sum;

        long WidthOf(int variable) => timeline.High(2 * variable) - timeline.Low(2 * variable);
    }

    /// <summary>An equation is 0, so any multiple of it may be taken off.</summary>
    private static void TakeOff(Summation sum, Summation equation, long times)
    {
        double largest = Math.Abs((double)times) * equation.Parts.Max(part => Math.Abs((double)part.Factor));
        if (Math.Abs(times) == 1 || (largest < LargestFactor && Int128.Abs(equation.Constant) < long.MaxValue))
        {
            sum.Add(-times * equation.Constant);
            foreach ((int variable, long factor) in equation.Parts)
            {
                sum.Add(new Quantity(2 * variable, 0), -times * factor);
            }
        }
    }
}
