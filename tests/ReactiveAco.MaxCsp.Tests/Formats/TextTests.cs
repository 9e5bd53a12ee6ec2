using System.Text;

namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class TextTests
{
    [TestCaseSource(typeof(Samples), nameof(Samples.Names))]
    [SetCulture("sv-SE")]
    public void Encodings_and_white_space_do_not_change_the_problem(string name)
    {
        string text = Samples.ByName[name], costs = Files.Costs(Files.Read(text));
        Assert.That(costs, Does.Match("[0-9]"), "some assignment is feasible");
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
        {
            Assert.That(Files.Costs(Files.Read([.. encoding.Preamble, .. encoding.GetBytes(text)])), Is.EqualTo(costs), encoding.WebName);
        }

        Assert.That(Files.Costs(Files.Read(Encoding.Unicode.GetBytes(text))), Is.EqualTo(costs), "UTF-16 with no mark");
        string[] variants =
        [
            text.ReplaceLineEndings("\r\n"),
            text.ReplaceLineEndings("\r"),
            "\n \n" + text.ReplaceLineEndings(" \n\n"),
            text.TrimEnd(),
            text.Replace(" 1", "\t1", StringComparison.Ordinal),
        ];
        Assert.That(variants.Select(variant => Files.Costs(Files.Read(variant))), Is.All.EqualTo(costs));
    }

    [TestCase("c ", "\n", "cnf")]
    [TestCase("c", "\n", "graph")]
    [TestCase("c ", "\n", "headless")]
    [TestCase("# ", "\n", "wcsp")]
    [TestCase("# ", "\n", "cfn")]
    [TestCase("# ", "\n", "uai")]
    [TestCase("* ", "\n", "opb")]
    [TestCase("<!-- ", " -->", "xcsp3")]
    public void A_very_long_comment_is_passed_over(string start, string end, string name)
    {
        string padded = start + new string('z', 300_000) + end + Samples.ByName[name];
        Assert.That(Files.Costs(Files.Read(padded)), Is.EqualTo(Files.Costs(Files.Read(Samples.ByName[name]))));
    }

    [Test]
    public void A_declared_code_page_is_honoured()
    {
        string text = "<?xml version='1.0' encoding='windows-1252'?>" + Files.Xcsp3("<var id='café'> 1 </var>", "");
        Assert.That(Files.Read(Encoding.Latin1.GetBytes(text)).Variables[0].Name, Is.EqualTo("café"));
    }

    [TestCase("p edge 2 0", "wrong.wcsp", "2 1 1 -")]
    [TestCase("p cnf 1 1\n1 0", "wrong.xml", "1 0")]
    [TestCase("celar 1 2 1 9\n2\n1 0 3 0", "input", "3 3")]
    [TestCase("404 1 2 1 9\n2\n1 0 3 0", "input", "3 3")]
    [TestCase("c 1 2 1 9\n2\n1 0 3 0", "a.wcsp.gz", "3 3")]
    [TestCase("c 1 2 1 9\np cnf 1 1\n1 0", "input", "1 0")]
    [TestCase("4 1 2 2 0\n3 -1 0", "input", "4 0 3 3")]
    public void The_content_tells_the_format_and_then_the_name(string text, string name, string costs) =>
        Assert.That(Files.Costs(Files.Read(text, new CspReadOptions { SourceName = name })), Is.EqualTo(costs));

    [Test]
    public void A_given_format_is_not_second_guessed() =>
        Assert.That(
            Files.Refusal(Samples.ByName["cnf"], new CspReadOptions { Format = CspFormat.Graph }).Message,
            Is.EqualTo("input:2: expected a 'p edge' line, but found 'cnf'"));

    [Test]
    public void Clauses_with_no_header_are_not_taken_for_weighted_ones_in_a_cnf_file() =>
        Assert.That(Files.Refusal("1 2 0\n", new CspReadOptions { SourceName = "a.cnf" }).Reason, Does.Contain("'p cnf'"));

    [TestCase(" \n", "empty", 0)]
    [TestCase("NAME: berlin\nTYPE: TSP", "not recognized", 1)]
    [TestCase("<html/>", "root element", 1)]
    public void What_is_no_instance_is_refused(string text, string reason, int line) =>
        Files.AssertRefused(text, InstanceErrorKind.Malformed, reason, line);

    [Test]
    public void A_document_type_is_refused() =>
        Files.AssertRefused("<!DOCTYPE instance [<!ENTITY a '1'>]><instance/>", InstanceErrorKind.Unsupported, "DTD", 1);

    [TestCase("no-such-file.xml", "no such file")]
    [TestCase("", "folder")]
    public void A_path_that_cannot_be_read_is_named(string name, string reason)
    {
        string path = Path.Combine(TestContext.CurrentContext.TestDirectory, name);
        InstanceFormatException error = Assert.Throws<InstanceFormatException>(() => CspFile.Read(path))!;
        Assert.That((error.Kind, error.SourceName), Is.EqualTo((InstanceErrorKind.Unreadable, path)));
        Assert.That(error.Reason, Does.Contain(reason));
    }

    [Test]
    public void A_cancelled_token_stops_the_read_and_the_stream_stays_open()
    {
        using MemoryStream stream = new("p cnf 1 0"u8.ToArray());
        Assert.Throws<OperationCanceledException>(() => CspFile.Read(stream, null, new CancellationToken(canceled: true)));
        Assert.That(CspFile.Read(stream).Variables, Has.Count.EqualTo(1));
        Assert.That(stream.CanRead);
    }
}
