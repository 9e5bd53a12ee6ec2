namespace ReactiveAco.Samples;

/// <summary>
/// Reads the OR-Library's knapsack files: mknap1 and mknapcb, which start with a count, and mknap2, which names each problem.
/// </summary>
internal sealed class OrLibraryReader(WordReader words)
{
    /// <exception cref="FormatException">The file is truncated or malformed.</exception>
    public static List<KnapsackInstance> Read(string path)
    {
        WordReader words = new(path);
        OrLibraryReader reader = new(words);
        return words.Any(IsProblemName) ? reader.ReadNamed() : reader.ReadCounted();
    }

    private static bool IsProblemName(string word) => word.EndsWith(".DAT", StringComparison.Ordinal);

    private List<KnapsackInstance> ReadCounted()
    {
        List<KnapsackInstance> instances = [];
        for (int count = words.Count(); instances.Count < count;)
        {
            int items = words.Count();
            int dimensions = words.Count();
            double optimum = Number();
            instances.Add(new KnapsackInstance(Numbers(items), Weights(items, dimensions), Numbers(dimensions), optimum));
        }

        words.RequireEnd();
        return instances;
    }

    private List<KnapsackInstance> ReadNamed()
    {
        List<KnapsackInstance> instances = [];
        while (words.WordsLeft > 0)
        {
            // A problem starts with its name and a rule of plus signs; all else is commentary.
            if (IsProblemName(words.Word("a name")) && words.Peek() is ['+', ..])
            {
                words.Word("a rule");
                int dimensions = words.Count();
                int items = words.Count();
                double[] profits = Numbers(items);
                double[] capacities = Numbers(dimensions);
                instances.Add(new KnapsackInstance(profits, Weights(items, dimensions), capacities, Number()));
            }
        }

        return instances;
    }

    private double[][] Weights(int items, int dimensions)
    {
        double[][] byDimension = [.. Enumerable.Range(0, dimensions).Select(_ => Numbers(items))];
        return [.. Enumerable.Range(0, items).Select(item => Array.ConvertAll(byDimension, row => row[item]))];
    }

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => Number())];

    private double Number() => words.Number("a number, 0 or more,", number => double.IsFinite(number) && number >= 0);
}
