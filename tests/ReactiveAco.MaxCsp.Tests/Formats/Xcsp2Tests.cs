namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class Xcsp2Tests
{
    private const string OnXY = "<constraint scope='x y' reference='R'/>";

    [TestCase("conflicts", "0 1", OnXY + OnXY, "0 2 0 0")]
    [TestCase("conflicts", "0 1", OnXY + "<constraint scope='y x' reference='R'/>", "0 1 1 0")]
    [TestCase("supports", "0 1|1 1", "<constraint scope='x x' reference='R'/>", "1 1 0 0")]
    [TestCase("supports", "1", "<constraint scope='y' reference='R'/>", "1 0 1 0")]
    [TestCase("supports", "", OnXY, "1 1 1 1")]
    [TestCase("conflicts", " ", OnXY, "0 0 0 0")]
    [TestCase("conflicts", "1 *", OnXY, "0 0 1 1")]
    [TestCase("supports", "0 0|7 1|4294967297 1|-2147483648 0", OnXY, "0 1 1 1")]
    [TestCase("supports", "0 <!-- a comment -->0|<![CDATA[1 1]]>|", OnXY, "0 1 1 0")]
    [TestCase("supports", "0 0", "", "0 0 0 0")]
    public void Tables_cost_as_worked_out_by_hand(string semantics, string tuples, string constraints, string costs) =>
        Assert.That(Files.Costs(Files.Read(Files.Xcsp2(Relation(semantics, tuples), constraints))), Is.EqualTo(costs));

    [TestCase("-5 3", "0 1 0 0")]
    [TestCase("3", "0")]
    public void Values_are_not_indexes(string domain, string costs) =>
        Assert.That(Files.Costs(Files.Read(Files.Xcsp2(Relation("conflicts", "-5 3|0 0"), OnXY, domain))), Is.EqualTo(costs));

    [TestCase("9:0 0|0 1|2:1 0", "", "", "9 9 2 4")]
    [TestCase("9:0 0|0 1|2:1 0", "type='WCSP'", "initialCost='3' maximalCost='7'", "- - 5 -")]
    [TestCase("infinity: 0 0 | -2: 1 0", "maximize='false'", "maximalCost='infinity'", "- 4 -2 4")]
    [TestCase("-infinity: 0 0 | 6.0: 1 0", "maximize='true' format='XCSP 2.1_FRODO'", "initialCost='1'", "- 5 7 5")]
    [SetCulture("de-DE")]
    public void Soft_relations_carry_costs(string tuples, string presentation, string bounds, string costs)
    {
        CspModel model = Files.Read(Files.Xcsp2(Relation("soft", tuples), OnXY, presentation: presentation, bounds: bounds));
        Assert.That((Files.Costs(model), model.Maximizes), Is.EqualTo((costs, presentation.Contains("true", StringComparison.Ordinal))));
    }

    [TestCase("", "0 1 0 0")]
    [TestCase("format='anything'", "0 1 0 0")]
    [TestCase("type='WCSP'", "0 - 0 0")]
    public void A_broken_rule_costs_1_but_is_forbidden_in_a_weighted_problem(string presentation, string costs) =>
        Assert.That(
            Files.Costs(Files.Read(Files.Xcsp2(Relation("conflicts", "0 1"), OnXY, presentation: presentation))),
            Is.EqualTo(costs));

    [TestCase("global:alldifferent", "", "1 0 0 1")]
    [TestCase("GLOBAL:AllDifferent", "[ x y 1 ]", "1 1 1 1")]
    [TestCase("global:weightedSum", "[{2 x}{-3 y}]<lt/>0", "1 0 1 0")]
    [TestCase("global:element", "x [ 1 0 ] y", "1 1 1 0")]
    public void Globals_cost_as_worked_out_by_hand(string reference, string parameters, string costs) => Assert.That(
        Files.Costs(Files.Read(
            Files.Xcsp2("", $"<constraint scope='x y' reference='{reference}'><parameters>{parameters}</parameters></constraint>"))),
        Is.EqualTo(costs));

    [Test]
    public void Version_1_has_its_values_and_tuples_in_attributes() => Assert.That(
        Files.Costs(Files.Read("""
            <instance><domains><domain name="D" values="1..2"/></domains>
            <variables><variable name="x" domain="D"/><variable name="y" domain="D"/></variables>
            <relations><relation name="R" domain="D D" nbConflicts="2" conflicts="(1,1)(2,1)"/></relations>
            <constraints><constraint name="C" scope="x y" relation="R"/></constraints></instance>
            """)),
        Is.EqualTo("1 0 1 0"));

    [Test]
    public void Relations_may_follow_their_constraints() => Assert.That(
        Files.Costs(Files.Read(
            Files.Xcsp2("", OnXY).Replace("</instance>", Relation("conflicts", "0 1") + "</instance>", StringComparison.Ordinal))),
        Is.EqualTo("0 1 0 0"));

    [Test]
    public void Constraints_keep_their_names_and_share_a_predicate_with_the_same_constants()
    {
        const string Predicate = "<predicates><predicate name='P'><parameters>int a int b int k</parameters>"
            + "<expression><functional>ne(a,add(b,k))</functional></expression></predicate></predicates>";
        string[] arguments = ["x y 1", "y x 1", "x y 0"];
        string constraints = string.Concat(arguments.Select(text =>
            $"<constraint name='{text}' scope='x y' reference='P'><parameters>{text}</parameters></constraint>"));
        CspModel model = Files.Read(Files.Xcsp2(Predicate, constraints));
        Assert.That(model.Terms.Select(term => term.Relation == model.Terms[0].Relation), Is.EqualTo([true, true, false]));
        Assert.That(model.Evaluate([0, 1]).Violations, Is.EqualTo([new Violation("y x 1", 1, IsHard: false)]));
    }

    [TestCase("supports", "0 0|\n1|1 1", OnXY, "has 1 values", 4)]
    [TestCase("supports", "0 0 0", OnXY, "tuples of 3", 4)]
    [TestCase("soft", "0 0", OnXY, "needs a cost", 3)]
    [TestCase("supports", "0 0", "<constraint scope='x z' reference='R'/>", "'z'", 4)]
    [TestCase("supports", "0 0", "<constraint scope='x y' reference='Q'/>", "'Q'", 4)]
    [TestCase("supports", "0 0", "<constraint", "XML is malformed", 4)]
    public void A_malformed_file_is_refused_with_its_line(string semantics, string tuples, string constraints, string reason, int line) =>
        Files.AssertRefused(Files.Xcsp2(Relation(semantics, tuples), constraints), InstanceErrorKind.Malformed, reason, line);

    [TestCase("<constraints ", "nbConstraints='2' ", 4)]
    [TestCase("<constraints ", "nbConstraints='0' ", 4)]
    [TestCase("<relation ", "nbTuples='3' ", 3)]
    [TestCase("<domain ", "nbValues='many' ", 2)]
    public void A_stale_count_gives_a_warning(string tag, string count, int line)
    {
        string text = Files.Xcsp2(Relation("conflicts", "0 1"), OnXY).Replace(tag, tag + count, StringComparison.Ordinal);
        Assert.That(Files.Costs(Files.ReadWithWarning(text, count.Split('=')[0], line)), Is.EqualTo("0 1 0 0"));
    }

    [Test]
    public void A_control_character_in_a_name_is_spelled_out()
    {
        string text = Files.Xcsp2(Relation("conflicts", "0 1"), "<constraint name='a&#10;b' scope='x y&#x9b;' reference='R'/>");
        CspModel model = Files.Read(text.Replace("\"y\"", "'y&#x9b;'", StringComparison.Ordinal));
        Assert.That(model.Evaluate([0, 1]).Violations.Single().Name, Is.EqualTo(@"a\u000Ab"));
        Assert.That(model.Variables[1].Name, Is.EqualTo(@"y\u009B"));
    }

    [TestCase("", "<constraint scope='x y' reference='global:cumulative'/>", "'cumulative'", 4)]
    [TestCase("<functions><function/></functions>", "", "<functions>", 3)]
    [TestCase("<relations><relation name='R' semantics='soft' defaultCost='0.5'/></relations>", "", "fractional", 3)]
    public void What_is_not_implemented_is_refused_by_name(string definitions, string constraints, string reason, int line) =>
        Files.AssertRefused(Files.Xcsp2(definitions, constraints), InstanceErrorKind.Unsupported, reason, line);

    private static string Relation(string semantics, string tuples) =>
        $"<relations><relation name='R' defaultCost='4' semantics='{semantics}'>{tuples}</relation></relations>";
}
