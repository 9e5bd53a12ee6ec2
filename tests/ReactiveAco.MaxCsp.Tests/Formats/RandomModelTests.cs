namespace ReactiveAco.MaxCsp.Tests.Formats;

/// <summary>Writes small random models in each format, and compares every assignment's cost with a plain evaluation.</summary>
[SetCulture("")]
public sealed class RandomModelTests
{
    private const int Variables = 3;
    private const int Rounds = 150;

    private Random _random = new(0);

    [SetUp]
    public void Seed() => _random = new Random(1);

    [Test]
    public void Wcsp() => Check(() =>
    {
        int bound = _random.Next(1, 40);
        int[][] domains = Many(Variables, () => Enumerable.Range(0, _random.Next(1, 4)).ToArray());
        Table[] tables = Many(_random.Next(5), () => NewTable(domains, 12));
        string RowsOf(Table table) => Join(table.Rows.Select(row => $"{Join(row.Tuple)} {row.Cost}"));
        string TextOf(Table table) => $"{table.Scope.Length} {Join(table.Scope)} {table.Default} {table.Rows.Length} {RowsOf(table)}\n";
        long? CostOf(int[] x) => tables.Sum(table => table.CostOf(x)) is long sum && sum < bound ? sum : null;

        string sizes = Join(domains.Select(domain => domain.Length));
        return ($"r {Variables} 3 {tables.Length} {bound}\n{sizes}\n{Join(tables.Select(TextOf))}", CostOf);
    });

    [Test]
    public void Xcsp2_tables() => Check(() =>
    {
        int[][] domains = NewDomains();
        bool maximizes = _random.Next(2) == 0;
        Table[] tables = Many(_random.Next(5), () => NewTable(domains, 12));
        string RowsOf(Table table) => string.Join('|', table.Rows.Select(row => $"{row.Cost}:{Join(row.Tuple)}"));
        string relations = Join(tables.Select((table, at) =>
            $"<relation name='R{at}' semantics='soft' defaultCost='{table.Default}'>{RowsOf(table)}</relation>"));
        string constraints = Join(tables.Select((table, at) => $"<constraint scope='{Names(table.Scope)}' reference='R{at}'/>"));
        string text = Xcsp2(domains, maximizes, $"<relations>{relations}</relations><constraints>{constraints}</constraints>");
        return (text, x => tables.Sum(table => table.CostOf(x)));
    });

    [Test]
    public void Xcsp2_predicates() => Check(() =>
    {
        (string text, Func<int[], long> value) = NewCondition(3);
        string predicate = "<predicate name='P'><parameters>int v2 int v0 int v1</parameters>"
            + $"<expression><functional>{text}</functional></expression></predicate>";
        string constraint = "<constraint scope='v0 v1 v2' reference='P'><parameters>v0 v1 v2</parameters></constraint>";
        string file = Xcsp2(NewDomains(), false, $"<predicates>{predicate}</predicates><constraints>{constraint}</constraints>");
        return (file, x => 1 - value([x[1], x[2], x[0]]));
    });

    [Test]
    public void Xcsp3() => Check(() =>
    {
        int[][] domains = NewDomains();
        Table table = NewTable(domains, 1);
        (string Text, Func<int[], long> Value) rule = NewCondition(3), objective = NewNumber(3);
        (string tag, string? goal) = (Pick("supports", "conflicts"), Pick<string?>(null, "minimize", "maximize"));
        long Broken(int[] x) => 1 - rule.Value(x) + (table.Rows.Any(row => table.Matches(row.Tuple, x)) == (tag == "supports") ? 0 : 1);
        string tuples = Join(table.Rows.Select(row => $"({string.Join(',', row.Tuple)})"));
        string text = Files.Xcsp3(
            Join(domains.Select((domain, at) => $"<var id='v{at}'>{Join(domain)}</var>")),
            $"<intension>{rule.Text}</intension><extension><list>{Names(table.Scope)}</list><{tag}>{tuples}</{tag}></extension>",
            goal is null ? null : $"<{goal}>{objective.Text}</{goal}>");
        return (text, x => goal is null ? Broken(x) : Broken(x) == 0 ? objective.Value(x) : null);
    });

    [TestCase("p cnf 3 6", null, null)]
    [TestCase("p wcnf 3 6", 9, null)]
    [TestCase("p wcnf 3 6 9", 9, "9")]
    [TestCase("0 3 0", 9, "h")]
    public void Clauses(string firstLine, int? heaviest, string? hardMark) => Check(() =>
    {
        (int Weight, int[] Literals)[] clauses =
            Many(6, () => (_random.Next(heaviest ?? 1) + 1, Many(_random.Next(1, 4), () => Pick(-3, -2, -1, 1, 2, 3))));
        bool IsHard(int weight) => weight == heaviest && hardMark is not null;
        IEnumerable<int> Broken(int[] x) => clauses
            .Where(clause => clause.Literals.All(literal => x[Math.Abs(literal) - 1] == (literal < 0 ? 1 : 0)))
            .Select(clause => clause.Weight);
        string? MarkOf(int weight) => IsHard(weight) ? hardMark : $"{weight}";

        string lines = Join(clauses.Select(clause => $"{(heaviest is null ? "" : MarkOf(clause.Weight))} {Join(clause.Literals)} 0\n"));
        return ($"{firstLine}\n{lines}", x => Broken(x).Any(IsHard) ? null : Broken(x).Sum());
    });

    [TestCase(null)]
    [TestCase(3)]
    public void Graphs(int? colors) => Check(
        () =>
        {
            (int A, int B)[] listed = Many(_random.Next(9), () => (_random.Next(4), _random.Next(4)));
            (int A, int B)[] pairs = [.. from a in Enumerable.Range(0, 4) from b in Enumerable.Range(a, 4 - a) select (a, b)];
            bool IsEdge((int A, int B) pair) => listed.Contains(pair) || listed.Contains((pair.B, pair.A));
            return ($"p edge 4 {listed.Length}\n{Join(listed.Select(edge => $"e {edge.A + 1} {edge.B + 1}\n"))}", x => colors is null
                ? pairs.Any(pair => pair.A != pair.B && !IsEdge(pair) && x[pair.A] + x[pair.B] == 2) ? null : 4 - x.Sum()
                : pairs.Count(pair => IsEdge(pair) && x[pair.A] == x[pair.B]));
        },
        new CspReadOptions { Colors = colors });

    private static void Check(Func<(string Text, Func<int[], long?> Cost)> make, CspReadOptions? options = null)
    {
        for (int round = 0; round < Rounds; round++)
        {
            (string text, Func<int[], long?> cost) = make();
            CspModel model = Files.Read(text, options);
            object[][] all = [.. Files.Assignments(model)];
            Assert.That(
                Join(all.Select(values => Files.Cost(model, values))),
                Is.EqualTo(Join(all.Select(values => cost([.. values.Cast<int>()])))),
                text);
            WcspTests.AssertWrittenAlike(model);
        }
    }

    private static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private static string Join<T>(IEnumerable<T> items) => string.Join(' ', items);

    private static string Names(int[] scope) => Join(scope.Select(variable => $"v{variable}"));

    private static string Xcsp2(int[][] domains, bool maximizes, string rest) =>
        $"<instance><presentation maximize='{maximizes}'/>"
        + $"<domains>{Join(domains.Select((domain, at) => $"<domain name='D{at}'>{Join(domain)}</domain>"))}</domains>"
        + $"<variables>{Join(domains.Select((_, at) => $"<variable name='v{at}' domain='D{at}'/>"))}</variables>{rest}</instance>";

    private static long Truth(bool holds) => holds ? 1 : 0;

    private T Pick<T>(params T[] items) => items[_random.Next(items.Length)];

    private int[][] NewDomains() => Many(Variables, () => Many(_random.Next(1, 5), () => _random.Next(-4, 5)).Distinct().ToArray());

    private Table NewTable(int[][] domains, int costs)
    {
        int[] scope = Many(_random.Next(1, 4), () => _random.Next(Variables));
        (int[], long) NewRow() => (Array.ConvertAll(scope, variable => Pick(domains[variable])), _random.Next(costs));
        return new Table(scope, Many(_random.Next(8), NewRow), Pick(0, _random.Next(costs)));
    }

    private (string Text, Func<int[], long> Value) NewNumber(int depth)
    {
        int variable = _random.Next(Variables), constant = Pick(-3, -1, 2, 5);
        if (depth == 0 || _random.Next(4) == 0)
        {
            return _random.Next(4) == 0 ? ($"{constant}", _ => constant) : ($"v{variable}", x => x[variable]);
        }

        (string a, Func<int[], long> p) = NewNumber(depth - 1);
        (string b, Func<int[], long> q) = NewNumber(depth - 1);
        (string c, Func<int[], long> r) = NewCondition(depth - 1);
        return Pick<(string, Func<int[], long>)>(
            ($"add({a},{b},{constant})", x => p(x) + q(x) + constant),
            ($"add({a},mul({constant},{b}))", x => p(x) + (constant * q(x))),
            ($"sub({a},{b})", x => p(x) - q(x)),
            ($"mul({a},{b})", x => p(x) * q(x)),
            ($"neg({a})", x => -p(x)),
            ($"abs({a})", x => Math.Abs(p(x))),
            ($"sqr({a})", x => p(x) * p(x)),
            ($"div({a},{constant})", x => p(x) / constant),
            ($"mod({a},{constant})", x => p(x) % constant),
            ($"dist({a},{b})", x => Math.Abs(p(x) - q(x))),
            ($"min({a},{b})", x => Math.Min(p(x), q(x))),
            ($"max({a},{b})", x => Math.Max(p(x), q(x))),
            ($"if({c},{a},{b})", x => r(x) == 1 ? p(x) : q(x)));
    }

    private (string Text, Func<int[], long> Value) NewCondition(int depth)
    {
        bool compares = depth == 0 || _random.Next(3) > 0;
        (string, Func<int[], long>) NewOperand() => compares ? NewNumber(depth) : NewCondition(depth - 1);
        ((string a, Func<int[], long> p), (string b, Func<int[], long> q)) = (NewOperand(), NewOperand());
        (string, Func<long, long, bool>)[] comparisons =
        [
            ("lt", (i, j) => i < j), ("le", (i, j) => i <= j), ("ge", (i, j) => i >= j),
            ("gt", (i, j) => i > j), ("eq", (i, j) => i == j), ("ne", (i, j) => i != j),
        ];
        (string, Func<long, long, bool>)[] connectives =
        [
            ("and", (i, j) => i + j == 2), ("or", (i, j) => i + j > 0), ("xor", (i, j) => i != j),
            ("iff", (i, j) => i == j), ("imp", (i, j) => i <= j),
        ];
        (string name, Func<long, long, bool> holds) = Pick(compares ? comparisons : connectives);
        return _random.Next(5) == 0
            ? ($"not({name}({a},{b}))", x => Truth(!holds(p(x), q(x))))
            : ($"{name}({a},{b})", x => Truth(holds(p(x), q(x))));
    }

    private sealed record Table(int[] Scope, (int[] Tuple, long Cost)[] Rows, long Default)
    {
        public bool Matches(int[] tuple, int[] values) => tuple.SequenceEqual(Scope.Select(variable => values[variable]));

        public long CostOf(int[] values) => Rows.Where(row => Matches(row.Tuple, values)).Select(row => row.Cost).LastOrDefault(Default);
    }
}
