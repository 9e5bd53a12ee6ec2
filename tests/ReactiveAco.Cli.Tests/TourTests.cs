using System.IO.Compression;
using System.Text;
using ReactiveAco.Tests;

namespace ReactiveAco.Cli.Tests;

internal sealed class TourTests : ToolFixture
{
    /// <summary>A 3 by 4 rectangle: 14 around its edge, and 18 with the cities in the file's order.</summary>
    private const string Rectangle = """
        NAME : box
        TYPE : TSP
        DIMENSION : 4
        EDGE_WEIGHT_TYPE : EUC_2D
        NODE_COORD_SECTION
        1 0 0
        2 3 4
        3 3 0
        4 0 4
        EOF
        """;

    /// <summary>One way round costs 3, and the other 27.</summary>
    private const string OneWay = """
        NAME: ring
        TYPE: ATSP
        DIMENSION: 3
        EDGE_WEIGHT_TYPE: EXPLICIT
        EDGE_WEIGHT_FORMAT: FULL_MATRIX
        EDGE_WEIGHT_SECTION
        0 9 1
        1 0 9
        9 1 0
        """;

    [Test]
    public void A_compressed_pipe_is_recognized_as_a_tour_problem()
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionMode.Compress, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Rectangle));
        }

        Outcome run = RunOn(Reading(new MemoryStream(packed.ToArray())), ["solve", "-", "--cycles", "5"]);

        Assert.That(run.Costs[^1], Is.EqualTo(14));
        Assert.That(run.Values.Split(' '), Is.EquivalentTo(new[] { "1", "2", "3", "4" }));
    }

    [TestCase(Rectangle, "cost 14")]
    [TestCase(OneWay, "cost 3")]
    public void Both_outputs_of_solve_can_be_scored(string problem, string cost)
    {
        string file = Write("problem", problem);

        Assert.That(Pipe(Run("solve", file, "--cycles", "5").Output, "score", file, "-").Lines[0], Is.EqualTo(cost));
        Assert.That(Pipe(Run("solve", file, "--cycles", "5", "--json").Output, "score", file, "-").Lines[0], Is.EqualTo(cost));
    }

    [Test]
    public void A_tour_must_visit_each_city_once()
    {
        string file = Write("box.tsp", Rectangle);

        Assert.That(Pipe("1 2 3 4", "score", file, "-").Lines[0], Is.EqualTo("cost 18"));
        Pipe("1 2 2 4", "score", file, "-").AssertRefused("standard input");
    }

    [Test]
    public void Colors_are_refused() => Pipe(Rectangle, "solve", "-", "--colors", "3").AssertRefused("--colors");

    [TestCase(Rectangle, "The best tour found")]
    [TestCase(OneWay, "no coordinates")]
    public void The_report_shows_the_tour(string problem, string caption)
    {
        Pipe(problem, "solve", "-", "--cycles", "3", "--report", PathOf("run.html"));

        Assert.That(File.ReadAllText(PathOf("run.html")), Does.Contain(caption).And.Not.Contain("NaN"));
    }

    [TestCase("berlin52", 7542)]
    [TestCase("gr666", 294_358)]
    public void A_published_tour_has_its_published_length(string name, int length)
    {
        Outcome score = Run("score", PublicData.PathOf($"tsplib/{name}.tsp"), PublicData.PathOf($"tsplib/{name}.opt.tour"));

        Assert.That(score.Lines[0], Is.EqualTo($"cost {length}"));
    }
}
