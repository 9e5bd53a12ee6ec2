using System.IO.Compression;
using System.Text;

namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class LimitTests
{
    private const string Million = "<array id='x' size='[1000][1000]'> 0..9 </array>";
    private const string Wide = "<var id='x'> 0..999999999 </var>";

    private static IEnumerable<TestCaseData> SmallFilesThatClaimMuch => new (string Text, string Reason)[]
    {
        ("t 1000000000 2 1 9\n2", "MaxVariables"),
        ("t 1 2 1 9\n2000000000\n1 0 0 0", "MaxDomainSize"),
        ("t 1 2 1 9\n2\n1 0 0 9000000000", "MaxTuples"),
        ("t 1 2 2 9223372036854775807\n2\n1 0 5000000000000000000 0\n1 0 5000000000000000000 0", "64 bits"),
        ("p cnf 1000000000 1\n1 0", "MaxVariables"),
        ("p cnf 9000000 1000000000\n1 0", "MaxConstraints"),
        ("h 1000000000 0", "MaxVariables"),
        ("p edge 9000000 1\ne 1 2", "MaxConstraints"),
        (Files.Xcsp2("", "", "0..2000000000"), "MaxDomainSize"),
        (Files.Xcsp2("", "", "0..9000000 9000005"), "MaxImpliedItems"),
        (Files.Xcsp2("", "", "4294967296"), "32 bits"),
        (Files.Xcsp3("<array id='x' size='[100000][100000]'> 0 </array>", ""), "MaxVariables"),
        (Files.Xcsp3(Million, $"<allDifferent>{Repeat(" x[][]", 1000)}</allDifferent>"), "MaxImpliedItems"),
        (Files.Xcsp3(Million, "<allEqual> x[][] </allEqual>"), "MaxImpliedItems"),
        (Files.Xcsp3(Million, "<allDifferent> 1x9000000000 </allDifferent>"), "MaxImpliedItems"),
        (Files.Xcsp3(Million, "<extension><list> x[0][0..1] </list><supports> (0..99999,0..99999) </supports></extension>"),
            "MaxImpliedItems"),
        (Files.Xcsp3(Million, "<cardinality><list> x[0..9][] </list><values> 1..9999 </values><occurs> 1x9999 </occurs></cardinality>"),
            "MaxImpliedItems"),
        (Files.Xcsp3(Million, "<cardinality><list> 1 </list><values> 1 </values><occurs> 0..1x9000000000 </occurs></cardinality>"),
            "MaxImpliedItems"),
        (Files.Xcsp3(Million, "<count><list> x[0..9][] </list><values> 1..99999 </values><condition> (le,1) </condition></count>"),
            "MaxImpliedItems"),
        (Files.Xcsp3(Million, "<binPacking><list> x[0..9][] </list><sizes> 1x10000 </sizes><limits> 1x9999 </limits></binPacking>"),
            "MaxImpliedItems"),
        (Files.Xcsp3(Wide, "<binPacking><list> x </list><sizes> 1 </sizes><condition> (le,1) </condition></binPacking>"),
            "MaxImpliedItems"),
        (Files.Xcsp3(Wide, "<precedence> x x </precedence>"), "MaxImpliedItems"),
        (Files.Xcsp3(Wide, "<mdd><list> x </list><transitions> (a,0..999999999,b) </transitions></mdd>"), "MaxImpliedItems"),
        (Files.Xcsp3(Wide, "<stretch><list> 1x9999 </list><values> 1..999 </values><widths> 1..9999x999 </widths></stretch>"),
            "MaxImpliedItems"),
        (Files.Xcsp3(Wide, "", "<minimize type='lex'> x x x </minimize>"), "too many combinations"),
        (Files.Xcsp3(Million, $"<intension>{Repeat("not(", 100_000)}</intension>"), "MaxDepth"),
        (Files.Xcsp3(Million, Repeat("<block>", 100_000)), "MaxDepth"),
    }.Select((file, index) => new TestCaseData(file.Text, file.Reason).SetArgDisplayNames($"{index}", file.Reason));

    private static IEnumerable<TestCaseData> FilesTooLargeForAMegabyte => new (string Text, string Cause)[]
    {
        ("p cnf 9000000 1\n1 0", "9,000,000 variables"),
        ("p cnf 2 9000000\n1 0", "9,000,000 constraints"),
        ("t 1 2 1 9\n2\n1 0 0 9000000", "tables"),
        (Repeat("h 1 -2 0\n", 200_000), "constraints"),
        ($"h{Repeat(" 1", 1_000_000)} 0", "constraints"),
        (Files.Xcsp3(Million, ""), "variables"),
        (Files.Xcsp3("<var id='x'> 0 1 </var>", "<allDifferent> 1x1000000 </allDifferent>"), "lists"),
        (Files.Xcsp3(Wide, "<binPacking><list> 1x100 </list><sizes> 1x100 </sizes><limits> 1x100 </limits></binPacking>"), "lists"),
        (Files.Xcsp3("<var id='x'> 0 1 </var>", $"<allDifferent>{Repeat(" x", 2_000_000)}</allDifferent>"), "the text"),
        (Files.Xcsp2($"<relations><relation name='R' semantics='supports'>{Repeat("0 1|", 1_000_000)}</relation></relations>", ""),
            "tables"),
    }.Select((file, index) => new TestCaseData(file.Text, file.Cause).SetArgDisplayNames($"{index}", file.Cause));

    [TestCaseSource(nameof(SmallFilesThatClaimMuch))]
    public void A_file_past_a_limit_is_refused_cheaply(string text, string reason) =>
        AssertRefusedCheaply(Encoding.UTF8.GetBytes(text), InstanceErrorKind.OverLimit, reason);

    [TestCase("t 9000000 2 19000000 9\n2 2")]
    [TestCase("t 1 2 1 9\n2\n1 0 0 190000000")]
    [TestCase("p cnf 9000000 19000000\n1 0")]
    public void Nothing_is_allocated_for_a_promise(string text) =>
        AssertRefusedCheaply(Encoding.UTF8.GetBytes(text), InstanceErrorKind.Malformed, "cut short", mostBytes: 1 << 20);

    [Test]
    public void A_compression_bomb_is_refused_cheaply()
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes("<instance><presentation>" + new string(' ', 20_000_000)));
        }

        AssertRefusedCheaply(packed.ToArray(), InstanceErrorKind.OverLimit, "MaxCompressionRatio");
    }

    [TestCaseSource(nameof(FilesTooLargeForAMegabyte))]
    public void A_file_that_cannot_fit_in_memory_is_refused_with_the_estimate_and_the_cause(string text, string cause)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        CspReadOptions options = new() { Limits = new ReadLimits { MaxMemory = 1 << 20 } };
        long before = GC.GetAllocatedBytesForCurrentThread();
        InstanceFormatException error = Assert.Throws<InstanceFormatException>(() => Files.Read(bytes, options))!;
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(4 << 20));
        Assert.That(error.Reason, Does.Match($"needs about .* mostly for {cause}.* the limit is 1 MB"));
        Assert.That(error.Kind, Is.EqualTo(InstanceErrorKind.OverLimit));
    }

    [Test]
    public void A_small_file_fits_in_little_memory([ValueSource(typeof(Samples), nameof(Samples.Names))] string name) =>
        Assert.That(Files.Read(Samples.ByName[name], new CspReadOptions { Limits = new ReadLimits { MaxMemory = 100_000 } }).Variables,
            Is.Not.Empty);

    [Test]
    public void The_constants_of_a_template_count_little_after_their_first_use()
    {
        string Lookups(int count) => Files.Xcsp3(
            "<array id='x' size='[3]'> 0..29 </array>",
            $"<group><element><matrix>{Repeat("(7x30)", 30)}</matrix><index> %0 %1 </index><value> %2 </value></element>"
                + $"{Repeat("<args>x[]</args>", count)}</group>");
        CspReadOptions options = new() { Limits = new ReadLimits { MaxImpliedItems = 6000 } };
        Assert.That(Files.Read(Lookups(20), options).ConstraintCount, Is.EqualTo(20));
        Assert.That(Files.Refusal(Lookups(200), options).Reason, Does.Contain("MaxImpliedItems"));
    }

    [Test]
    public void The_caller_sets_the_limits()
    {
        string text = Files.Xcsp2("", "", "1..20000000");
        CspReadOptions narrow = new() { Limits = new ReadLimits { MaxDomainSize = 19_999_999 } };
        Assert.That(Files.Read(text).Variables[0].ValueCount, Is.EqualTo(20_000_000));
        Assert.That(Files.Refusal(text, narrow).Reason, Does.Contain("MaxDomainSize"));
        Assert.That(Files.Refusal(text, new CspReadOptions { Limits = new ReadLimits { MaxBytes = 50 } }).Reason, Does.Contain("MaxBytes"));
        Assert.Throws<ArgumentOutOfRangeException>(() => _ = new ReadLimits { MaxDepth = 1001 });
    }

    [Test]
    public void The_deepest_nesting_allowed_fits_on_the_stack()
    {
        string text = Files.Xcsp3(
            "<array id='x' size='[3]'> 0 1 </array>", $"<intension>{Repeat("and(x[0],x[1],", 1000)}x[2]{Repeat(")", 1000)}</intension>");
        Assert.That(
            Files.Costs(Files.Read(text, new CspReadOptions { Limits = new ReadLimits { MaxDepth = 1000 } })),
            Is.EqualTo("1 1 1 1 1 1 1 0"));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void AssertRefusedCheaply(byte[] bytes, InstanceErrorKind kind, string reason, long mostBytes = 300_000_000)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        InstanceFormatException error = Assert.Throws<InstanceFormatException>(() => Files.Read(bytes))!;
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(mostBytes));
        Assert.That(error.Reason, Does.Contain(reason));
        Assert.That(error.Kind, Is.EqualTo(kind));
    }
}
