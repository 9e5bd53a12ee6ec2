using ReactiveAco.MaxCsp;

namespace ReactiveAco.Benchmarks;

/// <summary>The two shapes of the paper's instances.</summary>
public enum Shape
{
    /// <summary>A max-clique problem: 400 variables of 2 values, and about 20,000 constraints.</summary>
    Dense,

    /// <summary>A random binary problem: 40 variables of 40 values, and 135 constraints that each forbid 65% of the pairs.</summary>
    Sparse,
}

/// <summary>Generates the same instances in every run, so that the benchmarks need no data.</summary>
internal static class Instances
{
    public static IConstructionProblem Create(Shape shape)
    {
        Random random = new(1);
        return new MaxCspProblem(shape == Shape.Dense ? Clique(random) : RandomBinary(random));
    }

    private static CspModel Clique(Random random)
    {
        CspModel model = new();
        Variable<int>[] vertices = Declare(model, 400, 2);
        Array.ForEach(vertices, vertex => model.Prefer(Rule.Where(vertex, chosen => chosen == 1)));
        foreach ((Variable<int> x, Variable<int> y) in Pairs(vertices).Where(_ => random.Next(4) == 0))
        {
            model.Prefer(Rule.Where(x, y, (v, w) => v + w < 2));
        }

        return model;
    }

    private static CspModel RandomBinary(Random random)
    {
        const int Variables = 40;
        const int Values = 40;
        const int Constraints = 135;
        const int ForbiddenPercent = 65;
        CspModel model = new();
        Variable<int>[] variables = Declare(model, Variables, Values);
        foreach ((Variable<int> x, Variable<int> y) in Pairs(variables).OrderBy(_ => random.Next()).Take(Constraints))
        {
            bool[] allowed = [.. Enumerable.Range(0, Values * Values).Select(_ => random.Next(100) >= ForbiddenPercent)];
            model.Prefer(Rule.Where(x, y, (v, w) => allowed[(v * Values) + w]));
        }

        return model;
    }

    private static Variable<int>[] Declare(CspModel model, int count, int values) =>
        [.. Enumerable.Range(0, count).Select(x => model.AddVariable($"x{x}", 0, values - 1))];

    private static IEnumerable<(Variable<int>, Variable<int>)> Pairs(Variable<int>[] variables) =>
        variables.SelectMany(x => variables.Take(x.Index).Select(y => (y, x)));
}
