using System.IO.Compression;
using System.Text;

namespace ReactiveAco.Cli.Tests;

internal sealed class TableTests : ToolFixture
{
    private const string Places = "Ort;x;y\nKöln;0;0\nBad <b>Ems</b>;1,5;2\nUlm;1,5;0\nHof;0;2\n";

    [TestCase("0 1 9\n9 0 2\n3 9 0\n", 6)]
    [TestCase("0,1,9\n9,0,2\n3,9,0\n", 6)]
    [TestCase("3\n0 1 9\n9 0 2\n3 9 0\n", 6)]
    [TestCase("Distances\n0 1 9\n9 0 2\n3 9 0\n", 6)]
    [TestCase("0\n3 0\n4 5 0\n", 12)]
    [TestCase("a 0 1 1 1 1\nb 1 0 1 1 1\nc 1 1 0 1 1\nd 1 1 1 0 1\ne 1 1 1 1 0\n", 5)]
    [TestCase("1 0 0\n2 30 40\n3 30 0\n4 0 40\n", 140)]
    [TestCase("0 0\n1 0\n2 0\n5 0\n", 10)]
    [TestCase("-30 -40\n0 0\n0 -40\n-30 0\n", 140)]
    [TestCase("city x y\n1 0 0\n2 30 40\n3 30 0\n4 0 40\n", 140)]
    [TestCase("c1 0 0\nc2 30 40\nc3 30 0\nc4 0 40\n", 140)]
    [TestCase("Name: my stops\nx,y\n0,0\n30,40\n30,0\n0,40\n", 140)]
    [TestCase("# mine\nBEST: 140\nEDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 40\n3 30 0\n4 0 40\n", 140)]
    public void A_tour_problem_is_recognized_by_any_name_and_in_a_compressed_pipe(string text, int length)
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionMode.Compress, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        packed.Position = 0;
        List<Outcome> runs = [RunOn(Reading(packed), ["solve", "-", "--cycles", "5"])];
        runs.AddRange(((string[])["t.txt", "t.csv", "t.atsp"]).Select(name => Run("solve", Write(name, text), "--cycles", "5")));

        Assert.That(
            runs.Select(run => run.Output + run.Error), Is.All.Contain("cities").And.All.Contain($"\no {length}{Environment.NewLine}"));
    }

    [TestCase("h 1 2 0\n3 -1 0\n5 -2 0\n", 3)]
    [TestCase("c soft only\n3 1 0\n5 -1 0\n", 3)]
    [TestCase("1 1 2 0\n2 -1 2 0\n3 1 -2 0\n4 -1 -2 0\n", 1)]
    [TestCase("3 1 0 5 -1 0", 3)]
    [TestCase("3 1\n2 0 5 -1 0\n4\n-2 0\n", 3)]
    [TestCase("pair 2 2 1 10\n2 2\n2 0 1 3 1\n0 0 2\n", 2)]
    [TestCase("7 2 2 1 10\n2 2\n2 0 1 3 1\n0 0 2\n", 2)]
    [TestCase("pair\n2 2 1 10 2 2\n2 0 1 3 1 0 0 2", 2)]
    public void Clauses_and_wcsp_with_no_name_are_no_table(string text, int cost)
    {
        Outcome run = Pipe(text, "solve", "-", "--cycles", "20");

        Assert.That(run.Output + run.Error, Does.Contain("variables"));
        Assert.That(run.Costs[^1], Is.EqualTo(cost));
    }

    [Test]
    public void Numbers_that_are_both_clauses_and_places_need_a_name_or_a_format()
    {
        const string Both = "1 10 20 0\n2 40 60 0\n3 40 20 0\n4 10 60 0\n";

        Pipe(Both, "solve", "-").AssertRefused("--format table");
        Assert.That(Pipe(Both, "solve", "-", "--format", "table", "--cycles", "5").Costs[^1], Is.EqualTo(140));
        Assert.That(Pipe(Both, "solve", "-", "--format", "wcnf", "--cycles", "5").Costs[^1], Is.Zero);
        Assert.That(Run("solve", Write("both.tsp", Both), "--cycles", "5").Costs[^1], Is.EqualTo(140));
    }

    [TestCase("Dear reader,\nthis is a letter.")]
    [TestCase("1 2 3 4 5 6\n7 8 9 1 2 3\n")]
    public void An_unknown_file_is_told_every_format(string text)
    {
        Outcome run = Pipe(text, "solve", "-");

        run.AssertRefused("not recognized");
        Assert.That(run.Error, Does.Contain("XCSP, FlatZinc, wcsp, cfn, UAI, OPB, DIMACS CNF or WCNF, a DIMACS graph, TSPLIB"));
        Assert.That(run.Error, Does.Contain("table"));
    }

    [Test]
    public void Labels_and_real_lengths_reach_the_json_and_the_report()
    {
        Outcome run = Pipe(Places, "solve", "-", "--cycles", "5", "--json", "--report", PathOf("run.html"));

        string[] labels = ["Köln", "Bad <b>Ems</b>", "Ulm", "Hof"];
        Assert.That(run.Json.GetProperty("cost").GetDouble(), Is.EqualTo(7));
        Assert.That(
            run.Json.GetProperty("labels").EnumerateArray().Select(label => label.GetString()),
            Is.EqualTo(run.Json.GetProperty("values").EnumerateArray().Select(city => labels[city.GetInt32() - 1])));
        Assert.That(File.ReadAllText(PathOf("run.html")), Does.Contain("Hof").And.Not.Contain("<b>Ems"));
    }

    [Test]
    public void A_message_names_the_flag_that_settles_it()
    {
        const string Square = "4 1 9\n9 7 2\n3 9 5";

        Pipe(Square, "solve", "-").AssertRefused("with --format");
        Assert.That(Pipe(Square, "solve", "-", "--format", "matrix", "--cycles", "1").Error, Does.Contain("diagonal"));
        Assert.That(Pipe("0.5 0\n0.5 90", "solve", "-").Error, Does.Contain("with --columns"));
        Assert.That(Pipe("0 0\n90 0", "solve", "-", "--columns", "lon,lat").Output, Does.Contain("o 20015.1"));
        Assert.That(Pipe("x\ty\n1,500\t5\n0\t5", "solve", "-", "--decimal", "comma").Costs, Is.EqualTo(new[] { 3 }));
    }

    [TestCase("--columns", "x,why", "has 'why'")]
    [TestCase("--columns", "x,lat", "--columns must have")]
    [TestCase("--encoding", "klingon", "is 'klingon'")]
    [TestCase("--colors", "3", "this is a table")]
    public void A_flag_that_does_not_fit_is_refused(string flag, string value, string cause) =>
        Pipe(Places, "solve", "-", flag, value).AssertRefused(cause);

    [Test]
    public void A_code_page_can_be_named([Values("windows-1251", "cp1251")] string name)
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        byte[] text = cyrillic.GetBytes("город;широта;долгота\nТверь;56,86;35,9");

        Outcome run = RunOn(Reading(new MemoryStream(text)), ["solve", "-", "--json", "--encoding", name]);

        Assert.That((run.Json.GetProperty("labels")[0].GetString(), run.Error), Is.EqualTo(("Тверь", "")));
    }

    [Test]
    public void A_file_that_counts_from_0_gets_a_tour_in_its_own_numbers()
    {
        string file = Write("zero.csv", "id,x,y\n0,0,0\n1,30,40\n2,30,0\n3,0,40");

        Outcome run = Run("solve", file, "--cycles", "5");

        Assert.That(run.Values, Is.AnyOf("0 2 1 3", "0 3 1 2"));
        Assert.That(Pipe(run.Output, "score", file, "-").Lines[0], Is.EqualTo("cost 140"));
    }
}
