using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class Xcsp3Tests
{
    private const string Grid = "<array id='x' size='[4]'> 0..2 </array>";
    private const string Holed =
        "<array id='h' size='[4]'><domain for='h[0] h[2]'> 0..2 </domain></array><array id='x' size='[2]'> 0..2 </array>";
    private const string Square = "<array id='m' size='[2][2]'> 0..2 </array>";

    private static readonly (string Variables, string Constraints, Func<int[], bool[]> Holds)[] Meanings =
    [
        (Grid, "<extension><list> x[0] x[2] </list><conflicts> (0,*)(1..2,1)(9,9) </conflicts></extension>", x => [x[0] != 0 && x[2] != 1]),
        (Grid, "<extension><list> x[1] </list><supports> -4..0 2 </supports></extension>", x => [x[1] != 1]),
        (Grid, "<extension><list> x[] </list><supports/></extension><extension><list> x[] </list><conflicts> </conflicts></extension>",
            x => [false, true]),
        (Grid, "<intension><function> and(lt(x[0],x[1]),allDifferent(x[1..3])) </function></intension>",
            x => [x[0] < x[1] && Distinct(x[1..])]),
        (Grid, "<intension> eq(div(2,x[0]),x[1]) </intension><intension> or(eq(x[0],0),eq(mod(2,x[0]),1)) </intension>",
            x => [x[0] != 0 && 2 / x[0] == x[1], x[0] == 0]),
        (Grid, "<intension> ge(pow(x[0],64),0) </intension><intension> gt(mul(x[0],9223372036854775807),0) </intension>",
            x => [x[0] < 2, x[0] == 1]),
        (Grid, "<allDifferent> x[0..2] </allDifferent><allDifferent> x[0] x[0] </allDifferent>", x => [Distinct(x[..3]), false]),
        (Grid, "<allDifferent><list> x[] </list><except> 0 </except></allDifferent>", x => [Distinct([.. x.Where(value => value != 0)])]),
        (Grid, "<allDifferent> x[0] add(x[1],1) sub(x[2], x[3]) </allDifferent>", x => [Distinct(x[0], x[1] + 1, x[2] - x[3])]),
        (Grid, "<allDifferent><list> x[0..1] </list><list> x[2..3] </list><list> x[3] x[0] </list></allDifferent>",
            x => [Distinct((3 * x[0]) + x[1], (3 * x[2]) + x[3], (3 * x[3]) + x[0])]),
        (Grid, "<allDifferent><list> x[0..1] </list><list> x[2..3] </list><except> (0,1) </except></allDifferent>",
            x => [x[0] != x[2] || x[1] != x[3] || x is [0, 1, ..]]),
        (Square, "<allDifferent><matrix> m[][] </matrix></allDifferent>",
            x => [x[0] != x[1] && x[2] != x[3] && x[0] != x[2] && x[1] != x[3]]),
        (Square, "<allEqual> m[][1] m[1][0] </allEqual>", x => [x[1] == x[3] && x[3] == x[2]]),
        (Grid, "<sum><list> x[0..2] </list><coeffs> 2x2 -1 </coeffs><condition> (gt,x[3]) </condition></sum>",
            x => [(2 * x[0]) + (2 * x[1]) - x[2] > x[3]]),
        (Grid, "<sum><list> x[0..1] </list><coeffs> x[2..3] </coeffs><condition> (in,{1,4}) </condition></sum>",
            x => [(x[0] * x[2]) + (x[1] * x[3]) is 1 or 4]),
        (Grid, "<sum><list> x[] x[0] </list><condition> (notin,2..5) </condition></sum>", x => [x.Sum() + x[0] is < 2 or > 5]),
        (Grid, "<element><list startIndex='1'> x[0..1] </list><index> x[2] </index><value> x[3] </value></element>",
            x => [x[2] > 0 && x[x[2] - 1] == x[3]]),
        (Grid, "<element><list> x[0..2] </list><value> 2 </value></element>", x => [x.Take(3).Contains(2)]),
        (Grid, "<element><matrix> (1,x[2])(0,2) </matrix><index> x[0] x[1] </index><condition> (lt,x[3]) </condition></element>",
            x => [x[0] < 2 && x[1] < 2 && new[] { 1, x[2], 0, 2 }[(2 * x[0]) + x[1]] < x[3]]),
        (Grid, "<ordered><list> x[0..2] </list><lengths> 1 0 </lengths><operator> le </operator></ordered>"
            + "<ordered case='strictlyDecreasing'> x[1..3] </ordered>",
            x => [x[0] + 1 <= x[1] && x[1] <= x[2], x[1] > x[2] && x[2] > x[3]]),
        ("<array id='b' size='[3]'> 0 1 </array>", "<clause> b[0] not(b[1]) b[2] </clause>", x => [x is not [0, 1, 0]]),
        (Grid, "<instantiation><list> x[1..3] </list><values> 2 0x2 </values></instantiation>", x => [x is [_, 2, 0, 0]]),
        (Grid, "<block><group><sum><list> %... </list><condition> (eq,%0) </condition></sum>"
            + "<args> 2 x[0..1] </args><args> x[] </args></group></block>",
            x => [x[0] + x[1] == 2, x[1] + x[2] + x[3] == x[0]]),
        (Grid, "<slide><list> x[] </list><intension> lt(%0,%1) </intension></slide>", x => [x[0] < x[1], x[1] < x[2], x[2] < x[3]]),
        (Grid, "<slide circular='true'><list offset='2' collect='3'> x[] </list><allEqual> %... </allEqual></slide>",
            x => [x[0] == x[1] && x[1] == x[2], x[2] == x[3] && x[3] == x[0]]),
        (Grid, "<slide><list> x[0..1] </list><list> x[2..3] </list><intension> ne(%0,%1) </intension></slide>",
            x => [x[0] != x[2], x[1] != x[3]]),
        (Grid, "<slide circular='true'><list> x[0..2] </list><list> x[3] </list><intension> eq(%0,%1) </intension></slide>",
            x => [x[0] == x[3], x[1] == x[3], x[2] == x[3]]),
        (Grid, "<slide><list> x[0] </list><list> x[1..3] </list><intension> eq(%0,%1) </intension></slide>", x => [x[0] == x[1]]),
        (Grid, "<group><sum><list> %0 %1 </list><condition> (in,%2) </condition></sum>"
            + "<args> x[0..1] 2..3 </args><args> x[2] 1 {1, 3} </args></group>",
            x => [x[0] + x[1] is 2 or 3, x[2] != 1]),
        (Grid, "<group><sum><list> %... </list><condition> (notin, %0) </condition></sum><args> -5..4 x[0] 1..2 </args></group>",
            x => [x[0] == 2]),
        (Grid, "<group><intension> in(%0,%1) </intension><args> add(x[0], 1) set(1,3) </args></group>", x => [x[0] != 1]),
        (Grid, "<group><element><list> 2 0 x[3] </list><index> %0 </index><value> %1 </value></element>"
            + "<args> x[0..1] </args><args> x[1..2] </args></group>",
            x => [new[] { 2, 0, x[3] }[x[0]] == x[1], new[] { 2, 0, x[3] }[x[1]] == x[2]]),
        (Grid, "<extension><list> x[0] </list><supports id='t'> 0 2..9000000000 </supports></extension>"
            + "<extension><list> x[1] </list><supports as='t'/></extension>",
            x => [x[0] != 1, x[1] != 1]),
        (Grid, "<extension><list> x[0] </list><conflicts> -9000000000..0 </conflicts></extension>", x => [x[0] > 0]),
        ("<array id='a' size='[2]'><domain id='d' for='a[0]'> 4 7 </domain><domain for='a[1]' as='d'/></array>",
            "<intension> eq(add(a[]),11) </intension>", x => [x is [4, 7] or [7, 4]]),
        (Holed, "<sum><list> h[] </list><condition> (eq,2) </condition></sum>", x => [x[0] + x[1] == 2]),
        (Holed, "<element><list> h[0..1] </list><index> x[0] </index><value> x[1] </value></element>", x => [x[2] == 0 && x[0] == x[3]]),
    ];

    private static readonly (string Objective, Func<int[], long> Value)[] Objectives =
    [
        ("<minimize> x[2] </minimize>", x => x[2]),
        ("<maximize> sub(mul(x[0],x[1]),add(x[2],7)) </maximize>", x => (x[0] * x[1]) - x[2] - 7),
        ("<maximize type='sum'><list> x[] </list><coeffs> 5 -2 0 3000000000 </coeffs></maximize>",
            x => (5 * x[0]) - (2 * x[1]) + (3000000000 * x[3])),
        ("<minimize type='maximum'> x[] </minimize>", x => x.Max()),
        ("<maximize type='minimum'><list> x[0] add(x[1],1) </list><coeffs> 3 2 </coeffs></maximize>",
            x => Math.Min(3 * x[0], 2 * (x[1] + 1))),
    ];

    private static IEnumerable<TestCaseData> MeaningCases =>
        Meanings.Select((meaning, index) =>
            new TestCaseData(meaning.Variables, meaning.Constraints, meaning.Holds).SetArgDisplayNames($"{index}"));

    private static IEnumerable<TestCaseData> ObjectiveCases =>
        Objectives.Select((objective, index) => new TestCaseData(objective.Objective, objective.Value).SetArgDisplayNames($"{index}"));

    [TestCaseSource(nameof(MeaningCases))]
    public void Each_violated_constraint_costs_1_and_its_guides_hold_when_it_does(
        string variables, string constraints, Func<int[], bool[]> holds)
    {
        CspModel model = Files.Read(Files.Xcsp3(variables, constraints));
        foreach (object[] values in Files.Assignments(model))
        {
            int[] codes = [.. values.Cast<int>()];
            Assert.That(
                model.Terms.Select(term => term.CostIn(codes)),
                Is.EqualTo(holds(codes).Select(held => held ? 0 : 1)),
                string.Join(' ', codes));
            Assert.That(
                model.Terms.Select(term => term.Guides?.All(guide => guide.CostIn(codes) == 0) ?? term.CostIn(codes) == 0),
                Is.EqualTo(holds(codes)));
        }

        WcspTests.AssertWrittenAlike(Files.Read(Files.Xcsp3(variables, constraints, "<minimize> 0 </minimize>")));
    }

    [TestCaseSource(nameof(ObjectiveCases))]
    public void With_an_objective_the_constraints_are_hard(string objective, Func<int[], long> value)
    {
        CspModel model = Files.Read(Files.Xcsp3(Grid, "<intension> ne(x[0],x[3]) </intension>", objective));
        Assert.That(model.Maximizes, Is.EqualTo(objective.StartsWith("<max", StringComparison.Ordinal)));
        foreach (object[] values in Files.Assignments(model))
        {
            Assert.That(Files.Cost(model, values), Is.EqualTo(values[0].Equals(values[3]) ? null : value([.. values.Cast<int>()])));
        }
    }

    [TestCase("<minimize type='maximum'> x[] </minimize>", new long[] { 0, 1, 4 })]
    [TestCase("<maximize type='minimum'> x[] </maximize>", new long[] { 4, 1, 0 })]
    public void An_extreme_pushes_each_variable_the_right_way(string objective, long[] costs)
    {
        IReadOnlyList<Term> guides = Files.Read(Files.Xcsp3(Grid, "", objective)).Terms.Single().Guides!;
        Assert.That(guides.Select(guide => guide.Scope.Single()), Is.EqualTo([0, 1, 2, 3]));
        Assert.That(Enumerable.Range(0, 3).Select(value => guides[3].Cost([value])), Is.EqualTo(costs));
    }

    [TestCase("<sum><list> x[0] </list><condition> (le,x[1]) </condition></sum>", typeof(LinearRelation), 0)]
    [TestCase("<intension> le(add(x[0],mul(2,x[1])),x[2]) </intension>", typeof(LinearRelation), 0)]
    [TestCase("<allDifferent> x[] </allDifferent>", typeof(AllDifferentRelation), 0)]
    [TestCase("<allDifferent><matrix> (x[0..1])(x[2..3]) </matrix></allDifferent>", typeof(FormulaRelation), 4)]
    [TestCase("<allDifferent> x[0..2] neg(x[3]) </allDifferent>", typeof(FormulaRelation), 6)]
    [TestCase("<allEqual> x[] </allEqual>", typeof(FormulaRelation), 3)]
    [TestCase("<element><list> x[0..1] </list><index> x[2] </index><value> x[3] </value></element>", typeof(FormulaRelation), 3)]
    public void The_search_gets_the_most_specific_relation(string constraint, Type relation, int guides)
    {
        Term term = Files.Read(Files.Xcsp3(Grid, constraint)).Terms.Single();
        Assert.That((term.Relation.GetType(), term.Guides?.Count ?? 0), Is.EqualTo((relation, guides)));
    }

    [Test]
    public void Evaluating_an_expression_allocates_nothing()
    {
        const string Rule = "<intension> or(in(x[0],set(7,8)),allDifferent(x[1],abs(x[2]),x[3])) </intension>";
        Relation relation = Files.Read(Files.Xcsp3(Grid, Rule)).Terms[0].Relation;
        int[] codes = [0, 1, 2, 1];
        long cost = relation.Cost(codes), before = GC.GetAllocatedBytesForCurrentThread();
        cost += relation.Cost(codes);
        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, cost), Is.EqualTo((0L, 2L)));
    }

    [Test]
    public void Variables_have_the_names_and_values_of_the_file()
    {
        CspModel model = Files.Read(Files.Xcsp3(
            "<var id='s' type='symbolic'> red blue </var><var id='t' as='s'/>"
            + "<array id='a' size='[2][2]'><domain for='a[0][1]'> -3 </domain><domain for='a[1][]'> 5 9 </domain></array>",
            "<group id='g'><intension> ne(%0,%1) </intension><args> s blue </args><args> s t </args></group>"
            + "<allEqual id='same'> a[][] </allEqual>"
                + "<extension id='pair'><list> t a[1][1] </list><supports> (red,9)(green,5) </supports></extension>"));
        Assert.That(model.Variables.Select(variable => variable.Name), Is.EqualTo(["s", "t", "a[0][1]", "a[1][0]", "a[1][1]"]));
        Assert.That(model.Evaluate(["blue", "red", -3, 5, 9]).Violations.Select(violation => violation.Name), Is.EqualTo(["g[0]", "same"]));
    }

    [TestCase("<allDistant> x[] </allDistant>", null, "<allDistant>", 3)]
    [TestCase("<group>\n<flow/></group>", null, "<flow>", 4)]
    [TestCase("<intension reifiedBy='x[0]'> eq(x[1],1) </intension>", null, "reifiedBy", 3)]
    [TestCase("<intension> eq(sqrt(x[1]),1) </intension>", null, "'sqrt'", 3)]
    [TestCase("<cumulative><origins> x[] </origins><machines> x[] </machines></cumulative>", null, "<machines> inside <cumulative>", 3)]
    [TestCase("<count><list> x[] </list><values closed='true'> 1 </values></count>", null, "closed=true", 3)]
    [TestCase("<element><matrix> (0,1) </matrix><index rank='last'> x[0..1] </index><value> 1 </value></element>", null, "'rank'", 3)]
    [TestCase("", "<minimize type='median'> x[] </minimize>", "'median'", 4)]
    [TestCase("", "<minimize> x[0] </minimize><minimize> x[1] </minimize>", "more than one objective", 4)]
    public void What_is_not_implemented_is_refused_by_name(string constraints, string? objective, string reason, int line) =>
        Files.AssertRefused(Files.Xcsp3(Grid, constraints, objective), InstanceErrorKind.Unsupported, reason, line);

    [TestCase("<allDifferent> x[0..4] </allDifferent>", "outside its array")]
    [TestCase("<intension> eq(y,1) </intension>", "'y'")]
    [TestCase("<intension> eq(x[0],1 </intension>", "')' is missing")]
    [TestCase("<intension> eq(s,0) </intension>", "symbolic")]
    [TestCase("<extension><list> s </list><supports> 0 </supports></extension>", "symbols and integers")]
    [TestCase("<extension><list> x[0..1] </list><supports> (0,1)(1 </supports></extension>", "no ')'")]
    [TestCase("<sum><list> x[] </list><coeffs> 1 2 </coeffs><condition> (le,1) </condition></sum>", "needs 4 items")]
    [TestCase("<group><intension> eq(%0,%1) </intension><args> x[] </args></group>", "takes 2 arguments")]
    public void A_malformed_constraint_is_refused_with_its_line(string constraints, string reason) =>
        Files.AssertRefused(
            Files.Xcsp3(Grid + "<var id='s' type='symbolic'> a b </var>", constraints), InstanceErrorKind.Malformed, reason, 3);

    [TestCase("<element><list> h[] </list><index> x[0] </index><value> x[1] </value></element>")]
    [TestCase("<element><list> h[0..1] 2 </list><index> x[0] </index><value> x[1] </value></element>")]
    [TestCase("<element><matrix> (h[])(x[]) </matrix><index> x[] </index><value> 1 </value></element>")]
    [TestCase("<group><element><list> %... </list><index> %0 </index><value> 1 </value></element><args> x[0] h[] </args></group>")]
    [TestCase("<allDifferent><list> h[] </list><list> x[] </list></allDifferent>")]
    public void A_cell_with_no_domain_never_shifts_a_position(string constraint) =>
        Files.AssertRefused(Files.Xcsp3(Holed, constraint), InstanceErrorKind.Malformed, "has a cell with no domain", 3);

    [TestCase("<list> h[] </list>", "passes over", 1)]
    [TestCase("<list> x[] </list><list> h[0] </list>", "starts over", 2)]
    public void A_doubtful_slide_gives_a_warning(string lists, string reason, int count)
    {
        string text = Files.Xcsp3(Holed, $"<slide>{lists}<intension> lt(%0,%1) </intension></slide>");
        Assert.That(Files.ReadWithWarning(text, reason, 3).ConstraintCount, Is.EqualTo(count));
    }

    [Test]
    public void Control_characters_are_spelled_out_with_a_warning_and_symbols_stay_apart()
    {
        CspModel model = Files.Read(Files.Xcsp3(
            "<array id='s&#x202e;' size='[1]' type='symbolic'> a&#x9b; a&#x9c; </array>",
            "<intension> eq(s&#x202e;[0],a&#x9c;) </intension>"));
        Assert.That((model.Variables[0].Name, model.Variables[0].ValueAt(0)), Is.EqualTo((@"s\u202E[0]", (object)@"a\u009B")));
        Assert.That(Files.Costs(model), Is.EqualTo("1 0"));
        Assert.That(model.Source!.Warnings.Select(warning => warning.Reason), Has.Exactly(3).Match("^[ -~]+$"));
    }

    [Test]
    public void An_alias_needs_an_earlier_part_of_its_kind() => Files.AssertRefused(
        Files.Xcsp3("<array id='a' size='[1]'><domain for='a[]' as='d'/></array>", ""), InstanceErrorKind.Malformed,
            "no earlier <domain>", 2);

    private static bool Distinct(params int[] values) => values.Distinct().Count() == values.Length;
}
