using System.Numerics;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

namespace ReactiveAco.MaxCsp.Tests;

[Parallelizable(ParallelScope.All)]
public class ColoringTests
{
    private const string Search = "color-classes";

    private static SolveOptions Alone => new() { Threads = 1, Settings = MaxCspProblem.DefaultSettings with { LocalSearches = [Search] } };

    [Category("Kernels")]
    [TestCase(20, 60, 3, 1)]
    [TestCase(64, 900, 9, 3)]
    [TestCase(150, 1500, 4, 1)]
    [TestCase(400, 900, 2, 2)]
    public void The_table_finds_the_best_move_and_keeps_its_total(int vertices, int edges, int colors, int heaviest)
    {
        Edge[] graph = Edges(vertices, edges, heaviest, planted: vertices);
        CheckMoves<byte>(graph, vertices, colors);
        CheckMoves<ushort>(graph, vertices, colors);
    }

    [TestCase(120, 1500, 6)]
    [TestCase(600, 1200, 3)]
    [TestCase(40, 200, 300)]
    public void A_hidden_coloring_is_found(int vertices, int edges, int colors)
    {
        Edge[] graph = Edges(vertices, edges, heaviest: 1, planted: colors);
        CspResult result = Model(graph, vertices, colors).Solve(Alone with { MaxCycles = 200 });
        Assert.That(CostOf(graph, [.. result.Solution]), Is.Zero);
    }

    [Test]
    public void Every_cost_is_true_also_where_bytes_would_overflow([Values(1, 40, 200)] int heaviest)
    {
        MaxCspProblem problem = new(Model(Edges(30, 200, heaviest, planted: 30), 30, 3));
        Assert.That(Names(problem), Does.Contain(Search));
        Assert.That(ProblemChecker.Check(problem, ants: 2), Is.Empty);
    }

    [Test]
    public void The_course_is_the_same_on_any_threads_and_across_a_checkpoint()
    {
        MaxCspProblem problem = new(Model(Edges(60, 700, heaviest: 1, planted: 60), 60, 5));
        using Colony whole = new(problem, Alone);
        using Colony first = new(problem, Alone with { Threads = 3 });
        using Colony resumed = new(problem, Alone);
        using MemoryStream checkpoint = new();

        Step(whole, 23);
        Step(first, 23);
        first.Save(checkpoint);
        checkpoint.Position = 0;
        resumed.Restore(checkpoint);

        Assert.That(Step(resumed, 30), Is.EqualTo(Step(whole, 30)));
    }

    [Test]
    public void It_is_offered_only_where_values_are_interchangeable([Range(0, 2)] int flaw)
    {
        CspModel model = Model(Edges(10, 20, heaviest: 1, planted: 10), 10, 3);
        Variable<int>[] x = [.. model.Variables.Cast<Variable<int>>()];
        model.Prefer(flaw switch
        {
            0 => Rule.Where(x[0], a => a != 1),
            1 => Rule.Where(x[0], x[1], (a, b) => a != (b + 1) % 3),
            _ => Rule.Where(x[0], x[1], (a, b) => a < b),
        });
        Assert.That(Names(new MaxCspProblem(model)), Does.Not.Contain(Search));
    }

    [Test]
    public void Renamed_colors_are_aligned_and_breed_true()
    {
        Random random = new(1);
        int[] names = [3, 0, 4, 1, 2];
        ColorClasses one = new(50, 5);
        ColorClasses other = new(50, 5);
        ColorClasses child = new(50, 5);
        for (int vertex = 0; vertex < 50; vertex++)
        {
            one.Colors[vertex] = random.Next(5);
            other.Colors[vertex] = names[one.Colors[vertex]];
        }

        one.Cross(other, child.Colors, new AntRandom(1));
        other.Colors[7] = (other.Colors[7] + 1) % 5;

        Assert.That(child.AlignWith(one.Colors), Is.Zero);
        Assert.That(child.Colors, Is.EqualTo(one.Colors));
        Assert.That(other.AlignWith(one.Colors), Is.EqualTo(1));
    }

    private static void CheckMoves<T>(Edge[] graph, int vertices, int colors)
        where T : unmanaged, IBinaryInteger<T>
    {
        CompiledModel compiled = new(ModelCore.Of(Model(graph, vertices, colors), default), new Footprint(limit: null), default);
        ColorTable<T> table = new(ColorGraph.Of(compiled, default)!);
        AntRandom random = new(1);
        int[] coloring = [.. Enumerable.Range(0, vertices).Select(_ => random.Next(colors))];
        Queue<(int Vertex, int Color)> barred = [];
        table.Load(coloring);
        for (int step = 0; step < 300 && table.Total > 0; step++)
        {
            long expected = table.Total + BestChange(graph, coloring, colors, barred);
            Assert.That(table.Window.TryFindMove(random, out int vertex, out int color));
            barred.Enqueue((vertex, coloring[vertex]));
            coloring[vertex] = color;
            table.Move(vertex, color);
            table.Window.Shrink();
            Assert.That((table.Total, CostOf(graph, coloring)), Is.EqualTo((expected, expected)), $"step {step}");
            if (barred.Count > colors - 1)
            {
                (vertex, color) = barred.Dequeue();
                table.Unbar(vertex, color);
            }
        }
    }

    private static long BestChange(Edge[] graph, int[] coloring, int colors, Queue<(int Vertex, int Color)> barred)
    {
        long[,] costs = new long[coloring.Length, colors];
        foreach (Edge edge in graph)
        {
            costs[edge.One, coloring[edge.Other]] += edge.Weight;
            costs[edge.Other, coloring[edge.One]] += edge.Weight;
        }

        return Enumerable.Min(
            from vertex in Enumerable.Range(0, coloring.Length)
            where costs[vertex, coloring[vertex]] > 0
            from color in Enumerable.Range(0, colors)
            where color != coloring[vertex] && !barred.Contains((vertex, color))
            select costs[vertex, color] - costs[vertex, coloring[vertex]]);
    }

    /// <summary>Random edges, some of them parallel, between vertices whose numbers differ modulo a number of colors.</summary>
    private static Edge[] Edges(int vertices, int count, int heaviest, int planted)
    {
        Random random = new(vertices);
        return [.. Enumerable.Range(0, int.MaxValue)
            .Select(_ => new Edge(random.Next(vertices), random.Next(vertices), 1 + random.Next(heaviest)))
            .Where(edge => edge.One % planted != edge.Other % planted)
            .Take(count)];
    }

    private static CspModel Model(Edge[] graph, int vertices, int colors)
    {
        CspModel model = new();
        model.AddVariables<int>(Domain.Range(0, colors), vertices, index => $"v{index}");
        TableRelation differ = new(2, [.. Enumerable.Range(0, 2 * colors).Select(at => at / 2)], listedCost: 1, defaultCost: 0);
        Array.ForEach(graph, edge => model.Add(new Term([edge.One, edge.Other], differ, edge.Weight)));
        return model;
    }

    private static long CostOf(Edge[] graph, int[] coloring) =>
        graph.Where(edge => coloring[edge.One] == coloring[edge.Other]).Sum(edge => edge.Weight);

    private static IEnumerable<string> Names(IConstructionProblem problem) => problem.LocalSearches.Select(search => search.Name);

    private static List<string> Step(Colony colony, int cycles) => [.. Enumerable.Range(0, cycles).Select(_ =>
    {
        colony.Step();
        return $"{string.Concat(colony.BestSolution.ToArray())} {colony.GetStatus().Similarity}";
    })];

    private sealed record Edge(int One, int Other, int Weight);
}
