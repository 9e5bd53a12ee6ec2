namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class WcspTests
{
    [TestCase("t 1 2 2 9\n2\n0 4 0\n1 0 4 1\n1 5", "8 -")]
    [TestCase("t 1 2 1 9223372036854775807\n-2\n1 0 9007199254740993 1\n1 0", "9007199254740993 0")]
    [TestCase("t 2 2 2 99\n2 2\n-2 0 1 0 1\n0 1 3\n2 1 0 0 -1", "0 3 3 0")]
    [TestCase("t 1 2 1 99\n2\n2 0 0 1 2\n0 1 7\n1 1 4", "1 4")]
    [TestCase("t 2 3 1 99\n3 2\n2 0 1 -1 >= 1 1", "1 - 0 1 0 0")]
    [TestCase("t 2 3 1 99\n3 2\n2 0 1 -1 < 0 0", "- 0 - - - -")]
    [TestCase("t 2 3 1 99\n3 2\n2 0 1 -1 = 1 5", "1 2 0 1 1 0")]
    [TestCase("t 2 3 1 99\n3 2\n2 0 1 -1 disj 1 2 6", "6 0 6 6 0 6")]
    [TestCase("t 2 3 1 99\n3 2\n2 0 1 -1 sdisj 1 1 2 1 3 5", "- 5 0 5 3 8")]
    [TestCase("t 3 2 1 99\n1 1 2\n3 0 1 2 -1 salldiff var 5", "10 5")]
    [TestCase("t 3 2 1 99\n1 1 2\n3 0 1 2 -1 salldiff dec 5", "15 5")]
    public void Costs_are_as_worked_out_by_hand(string text, string costs) => Assert.That(Files.Costs(Files.Read(text)), Is.EqualTo(costs));

    [TestCase("t 1 2 2 9\n2\n1 0 0 0", "cut short", 3)]
    [TestCase("t 1 2 1 9\n2\n1 0 0 0\n1 0 5 0", "the end after", 4)]
    [TestCase("t 1 2 1 9\n2\n1 1 0 0", "from 0 to 0", 3)]
    [TestCase("t 1 2 1 9\n2\n1 0 0 1\n2 1", "from 0 to 1", 4)]
    [TestCase("t 1 2 1 9\n2\n1 0 0 1\n1 -3", "0 or more", 4)]
    [TestCase("t 1 2 1 9\n2\n1 0 0 -1", "no shared table", 3)]
    public void A_malformed_file_is_refused_with_its_line(string text, string reason, int line) =>
        Files.AssertRefused(text, InstanceErrorKind.Malformed, reason, line);

    [Test]
    public void A_long_table_reads_alike_with_any_spacing_and_names_the_line_of_a_fault([Values("\n", " \n", "\r\n", "\t\n")] string end)
    {
        const int Size = 150;
        static string Row(int row) => $"{row / Size} {row % Size} {row}{(row % 1000 == 7 ? ".0" : "")}";
        string head = $"t 2 {Size} 1 99999{end}{Size} {Size}{end}2 0 1 0 {Size * Size}{end}";
        string[] rows = [.. Enumerable.Range(0, Size * Size).Select(Row)];

        CspModel model = Files.Read(head + string.Join(end, rows));
        Assert.That(Files.Costs(model), Is.EqualTo(string.Join(' ', Enumerable.Range(0, Size * Size))));

        rows[20_000] = $"1 {Size} 1";
        Files.AssertRefused(head + string.Join(end, rows), InstanceErrorKind.Malformed, "from 0 to 149", 20_004);
    }

    [Test]
    public void Another_keyword_is_refused_by_name() =>
        Files.AssertRefused("t 1 2 1 9\n2\n1 0 -1 sgcc var 1", InstanceErrorKind.Unsupported, "'sgcc'", 3);

    [Test]
    public void Equal_tables_are_stored_once()
    {
        CspModel model = Files.Read("t 3 2 2 99\n2 2 2\n2 0 1 0 1\n1 1 3\n2 1 2 0 1\n1 1 8");
        Assert.That(model.Terms[1].Relation, Is.SameAs(model.Terms[0].Relation));
    }

    [TestCaseSource(typeof(Samples), nameof(Samples.Names))]
    public void A_written_file_gives_every_assignment_its_cost(string name) => AssertWrittenAlike(Files.Read(Samples.ByName[name]));

    [Test]
    public void Negative_costs_own_values_and_repeated_variables_are_written()
    {
        CspModel model = new();
        Variable<string> day = model.AddVariable("day", ["mon", "tue"]);
        Variable<int> hour = model.AddVariable("hour", [9, -3, 14]);
        model.Minimize(CostFunction.Of(day, hour, (d, h) => d == "mon" ? h : -20));
        model.Prefer(Rule.Where(hour, hour, (a, b) => a + b > 0), 4);
        model.Require(Rule.Where(hour, h => h != 14));
        AssertWrittenAlike(model);
    }

    [Test]
    public void A_constraint_too_large_to_write_is_named_and_nothing_is_written()
    {
        const string Load = "<sum id='load'><list> x[] </list><condition> (le,9) </condition></sum>";
        CspModel model = Files.Read(Files.Xcsp3("<array id='x' size='[30]'> 0..9 </array>", Load));
        using StringWriter text = new();
        Assert.That(Assert.Throws<NotSupportedException>(() => CspFile.WriteWcsp(model, text))!.Message, Does.Contain("'load'"));
        Assert.That(text.ToString(), Is.Empty);
    }

    internal static void AssertWrittenAlike(CspModel model)
    {
        // A written graph keeps its costs, but not the demand for a clique.
        model.Clique = null;
        using StringWriter text = new();
        long offset = CspFile.WriteWcsp(model, text), sign = model.Maximizes ? -1 : 1;
        CspModel copy = Files.Read(text.ToString());
        Assert.That(
            Files.Assignments(copy).Select(values => sign * (Files.Cost(copy, values) + offset)).ToArray(),
            Is.EqualTo(Files.Assignments(model).Select(values => Files.Cost(model, values)).ToArray()));
    }
}
