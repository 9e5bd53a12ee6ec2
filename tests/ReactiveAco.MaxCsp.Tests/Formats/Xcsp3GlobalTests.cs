using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests.Formats;

/// <summary>Each form of XCSP3-core's global constraints, against its definition on every assignment.</summary>
public sealed class Xcsp3GlobalTests
{
    private const string Four = "<array id='x' size='[4]'> 0..3 </array>";
    private const string All = "<list> x[] </list>";
    private const string Three = "<list> x[0..2] </list>";
    private const string Tasks = "<origins> x[0..2] </origins><lengths> 2 x[3] 1 </lengths>";
    private const string Items = "<list> x[0..2] </list><sizes> 1 2 2 </sizes>";
    private const string EndsInOne = "<transitions> (a,0..3,a)(a,1,b) </transitions><start> a </start><final> b </final>";

    private static readonly (string Constraint, Func<int[], bool> Holds)[] Forms =
    [
        ($"<count>{Three}<values> 0 2 </values><condition> (eq,x[3]) </condition></count>", x => Count(x[..3], 0, 2) == x[3]),
        ("<count><list> x[0] neg(x[1]) </list><values> x[2..3] </values><condition> (in,1..1) </condition></count>",
            x => Count([x[0], -x[1]], x[2], x[3]) == 1),
        ($"<nValues>{All}<condition> (gt,2) </condition></nValues>", x => x.Distinct().Count() > 2),
        ($"<nValues>{Three}<except> 0 </except><condition> (eq,x[3]) </condition></nValues>", x => x[..3].Except([0]).Count() == x[3]),
        ($"<allEqual>{All}<except> 0 3 </except></allEqual>", x => !(x.Contains(1) && x.Contains(2))),
        ($"<cardinality>{Three}<values> 0 1 2 </values><occurs> 0..1x2 x[3] </occurs></cardinality>",
            x => Count(x[..3], 0) <= 1 && Count(x[..3], 1) <= 1 && Count(x[..3], 2) == x[3]),
        ($"<cardinality>{Three}<values closed='true'> 1 x[3] </values><occurs> 1 1..2 </occurs></cardinality>",
            x => Count(x[..3], 1) == 1 && Count(x[..3], x[3]) is 1 or 2 && Count(x[..3], 1, x[3]) == 3),
        ("<group><cardinality><list> %... </list><values> 0 1 </values><occurs> %0 %1 </occurs></cardinality>"
            + "<args> 1..2 1 x[] </args></group>",
            x => Count(x, 0) is 1 or 2 && Count(x, 1) == 1),
        ($"<minimum>{Three}<condition> (eq,x[3]) </condition></minimum>", x => x[..3].Min() == x[3]),
        ($"<maximum>{Three}<index> x[3] </index><condition> (ne,2) </condition></maximum>",
            x => x[3] < 3 && x[x[3]] == x[..3].Max() && x[x[3]] != 2),
        ("<maximum><list startIndex='1'> x[0..2] </list><index rank='first'> x[3] </index></maximum>",
            x => Array.IndexOf(x[..3], x[..3].Max()) + 1 == x[3]),
        ("<minimumArg rank='first'><list> neg(x[0]) neg(x[1]) neg(x[2]) </list><condition> (eq,x[3]) </condition></minimumArg>",
            x => Array.IndexOf(x, x[..3].Max()) == x[3]),
        ($"<minimumArg rank='last'>{All}<condition> (le,1) </condition></minimumArg>", x => Array.LastIndexOf(x, x.Min()) <= 1),
        ($"<maximumArg rank='last'>{All}<condition> (eq,2) </condition></maximumArg>", x => Array.LastIndexOf(x, x.Max()) == 2),
        ($"<maximumArg>{All}<condition> (in,{{0,2}}) </condition></maximumArg>", x => x[0] == x.Max() || x[2] == x.Max()),
        ($"<maximumArg>{Three}<condition> (eq,x[3]) </condition></maximumArg>", x => x[3] < 3 && x[x[3]] == x[..3].Max()),
        ($"<element>{Three}<index rank='first'> x[3] </index><value> 1 </value></element>", x => Array.IndexOf(x[..3], 1) == x[3]),
        ($"<element>{Three}<index rank='last'> x[3] </index><condition> (gt,1) </condition></element>",
            x => Array.FindLastIndex(x[..3], value => value > 1) == x[3]),
        ("<lex><list> x[0..1] </list><list> x[2..3] </list><list> 2 1 </list><operator> lt </operator></lex>",
            x => (4 * x[0]) + x[1] < (4 * x[2]) + x[3] && (4 * x[2]) + x[3] < 9),
        ("<lex><matrix> (x[0..1])(x[2..3]) </matrix><operator> ge </operator></lex>",
            x => (4 * x[0]) + x[1] >= (4 * x[2]) + x[3] && (4 * x[0]) + x[2] >= (4 * x[1]) + x[3]),
        ("<precedence> x[] </precedence>", x => Enumerable.Range(0, 4).All(at => x[at] <= x[..at].Append(-1).Max() + 1)),
        ($"<precedence>{All}<values> 2 0 </values></precedence>", x => x.FirstOrDefault(value => value is 0 or 2, 2) == 2),
        ($"<precedence>{All}<values covered='true'> 2 0 </values></precedence>", x => x.Contains(0) && x.First(v => v is 0 or 2) == 2),
        ("<channel> x[] </channel>", x => Enumerable.Range(0, 4).All(at => x[x[at]] == at)),
        ("<channel><list startIndex='2'> x[0..1] </list><list> x[2..3] </list></channel>", x => x is [0, 1, 2, 3] or [1, 0, 3, 2]),
        ("<channel><list> x[0] </list><list> x[1..3] </list></channel>", x => x[0] < 3 && x[x[0] + 1] == 0),
        ("<channel><list startIndex='1'> x[0..2] </list><value> x[3] </value></channel>",
            x => x[3] > 0 && x[x[3] - 1] == 1 && Count(x[..3], 1) == 1),
        ("<circuit> x[] </circuit>", x => CircuitSize(x) > 0),
        ("<circuit startIndex='1'> x[0..2] </circuit>", x => CircuitSize([x[0] - 1, x[1] - 1, x[2] - 1]) > 0),
        ($"<circuit>{Three}<size> x[3] </size></circuit>", x => x[3] > 0 && CircuitSize(x[..3]) == x[3]),
        ($"<noOverlap>{Tasks}</noOverlap>", x => Loads(x, 1, 1, 1).Max() <= 1),
        ($"<noOverlap zeroIgnored='false'>{Tasks}</noOverlap>", x => Loads(x, 1, 1, 1).Max() <= 1 && !(x[3] == 0 && x[1] == x[0] + 1)),
        ("<noOverlap><origins> (x[0],x[1])(x[2],x[3]) </origins><lengths> (2,1)(2,3) </lengths></noOverlap>",
            x => Math.Abs(x[0] - x[2]) >= 2 || x[1] < x[3] || x[3] + 3 <= x[1]),
        ($"<cumulative>{Tasks}<heights> 1 2 x[3] </heights><condition> (le,3) </condition></cumulative>",
            x => Loads(x, 1, 2, x[3]).Max() <= 3),
        ($"<cumulative>{Tasks}<heights> 1 1 2 </heights><condition> (ne,2) </condition></cumulative>", x => !Loads(x, 1, 1, 2).Contains(2)),
        ($"<cumulative>{Tasks}<ends> 3 3 x[3] </ends><heights> 1x3 </heights><condition> (lt,3) </condition></cumulative>",
            x => x[0] == 1 && x[1] + x[3] == 3 && x[2] + 1 == x[3] && Loads(x, 1, 1, 1).Max() < 3),
        ($"<binPacking>{Items}<condition> (le,x[3]) </condition></binPacking>", x => Bins(x).Max() <= x[3]),
        ($"<binPacking>{Items}<condition> (ge,2) </condition></binPacking>", x => !Bins(x).Contains(1)),
        ($"<binPacking>{Items}<limits> 1 x[3] 4 0 </limits></binPacking>", x => Bins(x) is [<= 1, int load, <= 4, 0] && load <= x[3]),
        ($"<binPacking>{Items}<loads> 0 x[3] 2 0 </loads></binPacking>", x => x[3] == 3 && Bins(x) is [0, 3, 2, 0]),
        ($"<binPacking>{Items}<conditions startIndex='1'> (ge,1)(in,{{0,2}})(lt,3) </conditions></binPacking>",
            x => Bins(x) is [_, >= 1, 0 or 2, < 3]),
        ($"<knapsack>{Three}<weights> 1 2 3 </weights><condition> (le,6) </condition><profits> 2 0 1 </profits>"
            + "<condition> (gt,x[3]) </condition></knapsack>",
            x => x[0] + (2 * x[1]) + (3 * x[2]) <= 6 && (2 * x[0]) + x[2] > x[3]),
        ($"<knapsack>{All}<weights> 1x4 </weights><profits> 1 0x3 </profits><limit> 5 </limit><condition> (ge,2) </condition></knapsack>",
            x => x.Sum() <= 5 && x[0] >= 2),
        ($"<regular>{All}{EndsInOne}</regular>", x => x[3] == 1),
        ("<group><regular><list> %... </list><transitions> (a,%0,a) </transitions><start> a </start><final> a </final></regular>"
            + "<args> 2 x[0..1] </args><args> 1 x[2] </args></group>",
            x => x is [2, 2, 1, _]),
        ("<mdd><list> x[0..1] </list><transitions> (m,{1,2},t)(r,0,m)(r,3,n)(n,0,t) </transitions></mdd>",
            x => x is [0, 1 or 2, ..] or [3, 0, ..]),
        ($"<stretch>{All}<values> 0 1 </values><widths> 1..1 2..3 </widths></stretch>",
            x => string.Concat(x) is "0110" or "0111" or "1110"),
        ($"<stretch>{All}<values> 0 1 2 </values><widths> 2..9x3 </widths><patterns> (0,1)(2,0) </patterns></stretch>",
            x => string.Concat(x) is "0000" or "1111" or "2222" or "0011" or "2200"),
        ("<extension><list> 1 add(x[0],x[1]) x[2] </list><supports> (1,5,*)(0,1,1)(*,0,2) </supports></extension>",
            x => x[0] + x[1] == 5 || x is [0, 0, 2, _]),
    ];

    private static IEnumerable<TestCaseData> FormCases =>
        Forms.Select((form, index) => new TestCaseData(form.Constraint, form.Holds).SetArgDisplayNames($"{index}"));

    [TestCaseSource(nameof(FormCases))]
    public void A_constraint_holds_exactly_where_its_definition_does(string constraint, Func<int[], bool> holds)
    {
        CspModel model = Files.Read(Files.Xcsp3(Four, constraint));
        int[][] assignments = [.. Files.Assignments(model).Select(values => values.Cast<int>().ToArray())];
        IEnumerable<int[]> accepted = assignments.Where(x => Files.Cost(model, x.Cast<object>()) == 0);
        Assert.That(accepted, Is.EqualTo(assignments.Where(holds)).And.Not.Empty);
    }

    [TestCase("product", "x[1..3]", 6)]
    [TestCase("product", "<list> x[2..3] </list><coeffs> -2 5 </coeffs>", -60)]
    [TestCase("nValues", "x[] 1 7", 5)]
    [TestCase("nValues", "<list> x[1..3] </list><coeffs> 2 1 1 </coeffs>", 2)]
    [TestCase("nValues", "<list> x[] </list><except> 0 </except>", 3)]
    [TestCase("lex", "x[1..3]", 16 + 8 + 3)]
    public void An_objective_has_its_value(string type, string content, long value)
    {
        CspModel model = Files.Read(Files.Xcsp3(Four, "", $"<maximize type='{type}'>{content}</maximize>"));
        Assert.That(Files.Cost(model, [0, 1, 2, 3]), Is.EqualTo(value));
    }

    [Test]
    public void A_lex_objective_ranks_as_a_dictionary_does()
    {
        CspModel model = Files.Read(Files.Xcsp3(Four, "", "<minimize type='lex'> sub(x[0],9) mul(x[1],5) x[2..3] </minimize>"));
        Assert.That(Files.Assignments(model).Select(values => Files.Cost(model, values)), Is.Ordered.And.Unique);
    }

    [Test]
    public void Symbols_can_be_counted_and_spell_words()
    {
        CspModel model = Files.Read(Files.Xcsp3(
            "<array id='s' size='[2]' type='symbolic'> on off </array>",
            "<count><list> s[] </list><values> on </values><condition> (eq,1) </condition></count>"
                + "<mdd><list> s[] </list><transitions> (r,off,m)(m,on,t) </transitions></mdd>"));
        Assert.That(Files.Costs(model), Is.EqualTo("2 1 0 2"));
    }

    [Test]
    public void The_constraints_of_a_group_share_their_automaton()
    {
        string group = $"<group><regular><list> %... </list>{EndsInOne}</regular><args> x[0..1] </args><args> x[2..3] </args></group>";
        IReadOnlyList<Term> terms = Files.Read(Files.Xcsp3(Four, group)).Terms;
        Assert.That(terms[1].Relation, Is.SameAs(terms[0].Relation));
    }

    [TestCase($"<cumulative>{Tasks}<heights> 1 1 </heights><condition> (le,1) </condition></cumulative>", "<heights> needs 3 items")]
    [TestCase($"<binPacking>{Items}</binPacking>", "exactly one of <condition>, <conditions>, <limits>, <loads>")]
    [TestCase($"<element>{All}<value> 1 </value><condition> (le,1) </condition></element>", "exactly one of <value>, <condition>")]
    [TestCase($"<channel>{All}{Three}</channel>", "longer than the second")]
    [TestCase($"<lex>{All}{Three}<operator> lt </operator></lex>", "one length")]
    [TestCase($"<lex>{All}{All}<operator> ne </operator></lex>", "lt, le, ge or gt")]
    [TestCase($"<mdd>{All}<transitions> (a,0,t)(b,0,t) </transitions></mdd>", "one root")]
    [TestCase($"<mdd>{All}<transitions> (a,0) </transitions></mdd>", "expected a transition")]
    [TestCase($"<mdd>{All}<transitions> (a,0,t)(a,1,tt </transitions></mdd>", "')' is missing")]
    [TestCase($"<nValues>{All}<except> x[0] </except><condition> (le,1) </condition></nValues>", "<except> takes only values")]
    [TestCase("<intension> in(x[0],1..2) </intension>", "a value and a set")]
    [TestCase($"<noOverlap zeroIgnored='maybe'>{Tasks}</noOverlap>", "true or false")]
    public void A_malformed_constraint_is_refused_with_its_line(string constraint, string reason) =>
        Files.AssertRefused(Files.Xcsp3(Four, constraint), InstanceErrorKind.Malformed, reason, 3);

    [Test]
    public void A_state_as_a_group_s_argument_is_refused_by_name()
    {
        const string Automaton = "<transitions> (p,0,q)(q,1,p) </transitions><start> %1 </start><final> p </final>";
        string group = $"<group><regular><list> %0 </list>{Automaton}</regular><args> x[0] q </args></group>";
        Files.AssertRefused(Files.Xcsp3(Four, group), InstanceErrorKind.Unsupported, "a parameter in <start>", 3);
    }

    private static int Count(int[] items, params int[] values) => items.Count(values.Contains);

    /// <summary>The load at each time, of the three tasks of <see cref="Tasks"/>.</summary>
    private static int[] Loads(int[] x, params int[] heights)
    {
        int[] lengths = [2, x[3], 1];
        int[] loads = new int[8];
        for (int task = 0; task < lengths.Length; task++)
        {
            for (int time = x[task]; time < x[task] + lengths[task]; time++)
            {
                loads[time] += heights[task];
            }
        }

        return loads;
    }

    private static int[] Bins(int[] x) => [.. Enumerable.Range(0, 4).Select(bin => Count([x[0], x[1], x[1], x[2], x[2]], bin))];

    /// <summary>The length of the only cycle that is not a loop, or 0.</summary>
    private static int CircuitSize(int[] next)
    {
        int[] members = [.. Enumerable.Range(0, next.Length).Where(node => next[node] != node)];
        if (members.Length == 0 || !next.Order().SequenceEqual(Enumerable.Range(0, next.Length)))
        {
            return 0;
        }

        int length = 1;
        for (int node = next[members[0]]; node != members[0]; node = next[node])
        {
            length++;
        }

        return length == members.Length ? length : 0;
    }
}
