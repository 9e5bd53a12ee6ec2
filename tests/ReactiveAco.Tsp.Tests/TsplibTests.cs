using ReactiveAco.Tests;
using static ReactiveAco.Tsp.Tests.Samples;

namespace ReactiveAco.Tsp.Tests;

internal sealed class TsplibTests
{
    private const string Plane =
        "NAME: t\nTYPE: TSP (a remark)\nDIMENSION : 3\nEDGE_WEIGHT_TYPE:EUC_2D\nNODE_COORD_SECTION\n1 0 0\n3 1e1 10.2\n2 0 0\n";
    private const string Explicit = "TYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : ";

    // √(10² + 10.2²) is 14.28; ATT divides it by √10, which gives 4.52. On GEO's sphere 10° and 10° 20' make 1,596.6 km.
    [TestCase("EUC_2D", 14)]
    [TestCase("CEIL_2D", 15)]
    [TestCase("ATT", 5)]
    [TestCase("GEO", 1597)]
    [TestCase("FLOOR_2D", 14)]
    [TestCase("MAN_2D", 20)]
    [TestCase("MAX_2D", 10)]
    public void Each_metric_rounds_its_own_way(string type, double distance) =>
        Assert.That(Read(Plane.Replace("EUC_2D", type)).Distance(0, 2), Is.EqualTo(distance));

    // A degree of TSPLIB's equator is 111,323.9 m. For the crystal, 350° one way is 10° the other.
    [TestCase("EXACT_2D", "0 0", "0.3 0.4", 0.5)]
    [TestCase("GEOM", "0 179.5", "0 -179.5", 111_324)]
    [TestCase("EUC_3D", "0 0 0", "2 3 6.2", 7)]
    [TestCase("CEIL_3D", "0 0 0", "2 3 6.2", 8)]
    [TestCase("MAN_3D", "0 0 0", "2 -3 6.6", 12)]
    [TestCase("MAX_3D", "0 0 0", "2 3 -6.6", 7)]
    [TestCase("XRAY1", "5 0 0", "355 3 4", 1000)]
    [TestCase("XRAY2", "5 0 0", "355 15 4", 1000)]
    public void The_rarer_metrics_follow_their_definitions(string type, string from, string to, double distance) =>
        Assert.That(
            Read($"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {type}\nNODE_COORD_SECTION\n1 {from}\n2 {to}").Distance(0, 1), Is.EqualTo(distance));

    [Test]
    public void A_tour_in_space_goes_by_the_third_coordinate_too()
    {
        const string Head = "DIMENSION: 400\nEDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n";
        TspInstance Pillar(int step) =>
            Read(Head + string.Concat(Enumerable.Range(1, 400).Select(city => $"{city} 0 0 {city * 77 % 400 * step}\n")));

        Assert.That(Pillar(10).Solve(new SolveOptions { MaxCycles = 3, Threads = 1 }).Cost, Is.EqualTo((Cost)7980));
        Assert.That(
            ((IConstructionProblem)new TspProblem(Pillar(10))).Fingerprint,
            Is.Not.EqualTo(((IConstructionProblem)new TspProblem(Pillar(9))).Fingerprint));
    }

    [TestCase("NAME: t", "# mine\nNAME: t", "")]
    [TestCase("2 0 0\n", "# a twin\n2 0 0 # here\n", "")]
    [TestCase("DIMENSION : 3", "DIMENSION = 3\nDIMENSION: 3", "")]
    [TestCase("NAME: t", "BEST_KNOWN : 28", "input:1: the keyword 'BEST_KNOWN' is not known")]
    [TestCase("DIMENSION : 3\n", "", "no DIMENSION")]
    [TestCase("1 0 0\n3 1e1 10.2\n2 0 0", "0 0 0\n2 1e1 10.2\n1 0 0", "numbered from 0")]
    [TestCase("3 1e1 10.2\n2 0 0", "20 0 0\n30 1e1 10.2", "with its numbers as labels")]
    public void A_loosely_written_file_is_read_and_what_is_doubtful_is_told(string from, string to, string warning)
    {
        TspInstance instance = Read(Plane.Replace(from, to));

        Assert.That(DistancesOf(instance), Is.EqualTo("0 0 14 / 0 0 14 / 14 14 0"));
        Assert.That(WarningsOf(instance), warning == "" ? Is.Empty : Does.Contain(warning));
    }

    [TestCase("1e1 10.2", "0.3 0.3", "rounds each distance")]
    [TestCase("EUC_2D\nNODE_COORD_SECTION\n1 0 0\n3 1e1 10.2", "GEO\nNODE_COORD_SECTION\n1 48.85 2.35\n3 52.52 13.71", "decimal degrees")]
    public void Coordinates_that_do_not_suit_their_metric_give_a_warning(string from, string to, string warning) =>
        Assert.That(WarningsOf(Read(Plane.Replace(from, to))), Does.Contain(warning));

    [TestCase("DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX", "")]
    [TestCase("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX", "no DIMENSION")]
    [TestCase("DIMENSION: 3\nEDGE_WEIGHT_FORMAT: FULL_MATRIX", "no EDGE_WEIGHT_TYPE")]
    [TestCase("DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT", "no EDGE_WEIGHT_FORMAT")]
    [TestCase("TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX", "not symmetric")]
    public void A_matrix_may_have_missing_edges_and_lack_what_its_numbers_show(string head, string warning)
    {
        TspInstance instance = Read($"{head}\nEDGE_WEIGHT_SECTION\ninf 1 Infinity\n9 INF 2\n3 1.8e308 ∞\nEOF");

        Assert.That(DistancesOf(instance), Is.EqualTo("0 1 inf / 9 0 2 / 3 inf 0"));
        Assert.That(WarningsOf(instance), warning == "" ? Is.Empty : Does.Contain(warning));
    }

    [Test]
    public void A_file_that_cannot_fit_is_refused_by_its_head([Values("EUC_2D\nNODE_COORD", "EXPLICIT\nEDGE_WEIGHT")] string kind)
    {
        using MemoryStream head = StreamOf($"DIMENSION: 12000\nEDGE_WEIGHT_TYPE: {kind}_SECTION\n");

        Assert.That(
            () => TsplibFile.Read(head, limits: new ReadLimits { MaxMemory = 1 << 20 }),
            Throws.TypeOf<InstanceFormatException>()
                .With.Property("Kind").EqualTo(InstanceErrorKind.OverLimit).And.Message.Contains("12,000 cities"));
    }

    [Test]
    public void No_published_instance_gives_a_warning() => Assert.That(
        Directory.GetFiles(PublicData.PathOf("tsplib"), "*tsp").SelectMany(path => TsplibFile.Read(path).Warnings), Is.Empty);

    [TestCase("FULL_MATRIX", "9 1 2 3 1 9 4 5 2 4 9 6 3 5 6 9")]
    [TestCase("UPPER_ROW", "1 2 3 4 5 6")]
    [TestCase("LOWER_COL", "1 2 3 4 5 6")]
    [TestCase("LOWER_ROW", "1 2 4 3 5 6")]
    [TestCase("UPPER_COL", "1 2 4 3 5 6")]
    [TestCase("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    [TestCase("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    [TestCase("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [TestCase("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    public void Every_layout_gives_the_same_matrix(string layout, string numbers)
    {
        TspInstance instance = Read($"{Explicit}{layout}\r\nEDGE_WEIGHT_SECTION\r\n{numbers}\r\nEOF");

        Assert.That(DistancesOf(instance), Is.EqualTo("0 1 2 3 / 1 0 4 5 / 2 4 0 6 / 3 5 6 0"));
    }

    [TestCase("TSP (", "CVRP (", InstanceErrorKind.Unsupported, 2, "CVRP")]
    [TestCase("EUC_2D", "SPECIAL", InstanceErrorKind.Unsupported, 4, "SPECIAL")]
    [TestCase("NAME: t", "SALESMEN: 3", InstanceErrorKind.Unsupported, 1, "SALESMEN")]
    [TestCase("EUC_2D", "EUC_3D", InstanceErrorKind.Malformed, 0, "needs 3 coordinates")]
    [TestCase("EDGE_WEIGHT_TYPE:EUC_2D\n", "", InstanceErrorKind.Malformed, 0, "no EDGE_WEIGHT_TYPE to say how")]
    [TestCase("10.2", "10.2 7", InstanceErrorKind.Malformed, 7, "as many coordinates")]
    [TestCase("2 0 0\n", "2 0 0\nFIXED_EDGES_SECTION\n1 2\n-1", InstanceErrorKind.Unsupported, 9, "FIXED_EDGES_SECTION")]
    [TestCase("\n2 0 0\n", "", InstanceErrorKind.Malformed, 7, "cut short")]
    [TestCase("2 0 0\n", "2 0 0\n4 1 1", InstanceErrorKind.Malformed, 9, "DIMENSION may be too small")]
    [TestCase("2 0 0", "1 0 0", InstanceErrorKind.Malformed, 8, "listed twice")]
    [TestCase("10.2", "10,2", InstanceErrorKind.Malformed, 7, "10,2")]
    [TestCase(": 3", ": 1000000000", InstanceErrorKind.OverLimit, 3, "cities")]
    public void A_bad_file_is_refused_by_name_and_line(string from, string to, InstanceErrorKind kind, int line, string words) =>
        Assert.That(
            () => Read(Plane.Replace(from, to)),
            Throws.TypeOf<InstanceFormatException>()
                .With.Property("Kind").EqualTo(kind).And.Property("Line").EqualTo(line).And.Message.Contains(words));

    [TestCase("NAME : t\nTYPE : TOUR\nTOUR_SECTION\n3 1 2 -1\nEOF")]
    [TestCase("c note\no 5\nv 1 2 3\ns SATISFIABLE\nv 3 1 2")]
    [TestCase("3\n1\n2")]
    [TestCase("2 0 1")]
    [TestCase("3\n2 0 1")]
    [TestCase("3\n3 1 2 3")]
    [TestCase("3 -> 1 -> 2 -> 3")]
    [TestCase("# best\n[2, 0, 1, 2]")]
    [TestCase("city\n3.0\n1.0\n2.0")]
    [TestCase("{\"cost\": 28, \"values\": [3, 1, 2]}")]
    public void A_tour_is_read_in_each_form(string text) =>
        Assert.That(TsplibFile.ReadTour(Read(Plane), StreamOf(text)), Is.EqualTo(new[] { 2, 0, 1 }));

    [Test]
    public void A_list_that_is_no_tour_is_refused([Values("1 2", "1 2 2", "0 1 3", "1 2 1", "3 1 2 2", "1 2 3 1 2 3", "")] string text) =>
        Assert.That(() => TsplibFile.ReadTour(Read(Plane), StreamOf(text)), Throws.TypeOf<InstanceFormatException>());

    [Test]
    public void Every_published_tour_scores_its_published_length()
    {
        IEnumerable<string[]> index = File.ReadLines(PublicData.PathOf("INDEX.tsv")).Select(line => line.Split('\t'));
        string[][] tours = [.. index.Where(cells => cells[0].EndsWith(".opt.tour", StringComparison.Ordinal))];
        Assert.That(tours, Is.Not.Empty);
        foreach (string[] cells in tours)
        {
            TspInstance instance = TsplibFile.Read(PublicData.PathOf(cells[0].Replace(".opt.tour", ".tsp")));
            int[] tour = TsplibFile.ReadTour(instance, PublicData.PathOf(cells[0]));

            Assert.That(instance.LengthOf(tour).ToString(), Is.EqualTo(cells[1]), cells[0]);
        }
    }

    [TestCase("kroA100.tsp", 21282)]
    [TestCase("ft70.atsp", 38673)]
    public void A_published_optimum_is_reached(string file, long optimum)
    {
        TspInstance instance = TsplibFile.Read(PublicData.PathOf($"tsplib/{file}"));

        Assert.That(instance.Solve(new SolveOptions { Target = optimum, MaxCycles = 3000 }).Cost, Is.EqualTo((Cost)optimum));
    }

    [TestCase(Plane)]
    [TestCase(Explicit + "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n4 5\n6\nEOF")]
    [TestCase("EDGE_WEIGHT_SECTION\ninf 2\n3 0\nDISPLAY_DATA_SECTION\n0 1 1\n1 2 2")]
    [TestCase("EDGE_WEIGHT_TYPE: MAN_3D\nNODE_COORD_SECTION\n0 1 2 3\n1 4 5 6 # two\n")]
    public void A_mutated_file_gives_an_instance_or_our_exception(string sample) => Fuzz(sample, Read);

    [Test]
    public void A_mutated_tour_gives_a_tour_or_our_exception(
        [Values("TYPE: TOUR\nTOUR_SECTION\n3 1 2 -1", "3\n[2, 0, 1, 2]")] string sample)
    {
        TspInstance instance = Read(Plane);
        Fuzz(sample, text =>
        {
            Assert.That(TsplibFile.ReadTour(instance, StreamOf(text)), Is.EquivalentTo(new[] { 0, 1, 2 }));
            return instance;
        });
    }

    private static TspInstance Read(string text) => TsplibFile.Read(StreamOf(text));
}
