namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class SourceTests
{
    private const string Uses = "<constraint scope='x' reference='R'/>";
    private const string Rule = "<relations><relation name='R' semantics='supports'>1</relation></relations>";
    private const string Soft = "<relations><relation name='R' semantics='soft' defaultCost='0'>1:1</relation></relations>";

    private static IEnumerable<TestCaseData> Cases => new (string Text, CspFormat Format, bool IsSatisfaction)[]
    {
        (Samples.ByName["cnf"], CspFormat.Cnf, true),
        (Samples.ByName["wcnf"], CspFormat.Wcnf, false),
        (Samples.ByName["headless"], CspFormat.Wcnf, false),
        (Samples.ByName["wcsp"], CspFormat.Wcsp, false),
        (Samples.ByName["xcsp3"], CspFormat.Xcsp3, false),
        (Files.Xcsp3("<var id='x'> 1 </var>", ""), CspFormat.Xcsp3, true),
        (Files.Xcsp2(Rule, Uses), CspFormat.Xcsp2, true),
        (Files.Xcsp2(Soft, Uses), CspFormat.Xcsp2, false),
        (Files.Xcsp2(Rule, Uses, presentation: "type='WCSP'"), CspFormat.Xcsp2, false),
        (Files.Xcsp2(Rule, Uses, bounds: "maximalCost='5'"), CspFormat.Xcsp2, false),
        (Files.Xcsp2(Rule, Uses, bounds: "initialCost='5'"), CspFormat.Xcsp2, false),
    }.Select((file, index) => new TestCaseData(file.Text, file.Format, file.IsSatisfaction).SetArgDisplayNames($"{index}"));

    [TestCaseSource(nameof(Cases))]
    public void A_model_knows_its_format_and_whether_it_has_an_objective(string text, CspFormat format, bool isSatisfaction)
    {
        CspSource source = Files.Read(text).Source!;
        Assert.That((source.Format, source.IsSatisfaction), Is.EqualTo((format, isSatisfaction)));
        Assert.That(source.Warnings, Is.Empty);
    }

    [Test]
    public void The_header_tells_plain_clauses_from_weighted_ones() =>
        Assert.That(
            Files.Read(Samples.ByName["cnf"], new CspReadOptions { Format = CspFormat.Wcnf }).Source!.Format,
            Is.EqualTo(CspFormat.Cnf));
}
