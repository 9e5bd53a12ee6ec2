namespace ReactiveAco.Cli.Tests;

internal static class Instances
{
    /// <summary>Two soft clauses of weight 3 and 5 that contradict each other, and a hard one: the best is 1 1, at cost 3.</summary>
    public const string Weighted = "p wcnf 2 3 100\n3 -1 0\n5 1 0\n100 -1 2 0\n";

    public const string Infeasible = "p wcnf 2 4 100\n100 1 2 0\n100 1 -2 0\n100 -1 2 0\n100 -1 -2 0\n";

    /// <summary>One of its two constraints is always broken.</summary>
    public static string Contradiction =>
        Xcsp3("CSP", "<var id='a'>0 1</var>", "<intension>eq(a,0)</intension><intension>eq(a,1)</intension>");

    public static string Exams => Path.Combine(AppContext.BaseDirectory, "exams.xml");

    public static string Xcsp3(string type, string variables, string constraints, string objectives = "") =>
        $"<instance format='XCSP3' type='{type}'>"
        + $"<variables>{variables}</variables><constraints>{constraints}</constraints>{objectives}</instance>";

    /// <summary>Random clauses, far too many to satisfy, so that only a limit ends the search.</summary>
    public static string Clauses(int seed = 1)
    {
        const int Variables = 120;
        const int Count = 1200;
        Random random = new(seed);
        IEnumerable<string> clauses = Enumerable.Range(0, Count).Select(_ => $"{Literal()} {Literal()} {Literal()} 0\n");
        return $"p cnf {Variables} {Count}\n{string.Concat(clauses)}";

        int Literal() => random.Next(1, Variables + 1) * ((2 * random.Next(2)) - 1);
    }

    public static string Cities()
    {
        const int Count = 150;
        Random random = new(1);
        return $"TYPE: TSP\nDIMENSION: {Count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
            + string.Concat(Enumerable.Range(1, Count).Select(city => $"{city} {random.Next(1000)} {random.Next(1000)}\n"));
    }

    public static string DenseGraph()
    {
        const int Vertices = 70;
        Random random = new(1);
        IEnumerable<string> pairs = Enumerable.Range(1, Vertices).SelectMany(a => Enumerable.Range(1, a - 1), (a, b) => $"e {a} {b}\n");
        string[] edges = [.. pairs.Where(_ => random.Next(10) > 0)];
        return $"p edge {Vertices} {edges.Length}\n{string.Concat(edges)}";
    }
}
