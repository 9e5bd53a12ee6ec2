namespace ReactiveAco.Cli.Tests;

internal sealed class ReportTests : ToolFixture
{
    private const string Unruly = """
        <instance>
          <domains><domain name="d">0..1</domain></domains>
          <variables><variable name="x" domain="d"/><variable name="y" domain="d"/></variables>
          <relations><relation name="never" arity="2" semantics="supports"></relation></relations>
          <constraints><constraint name="&lt;script&gt;alert(1)&lt;/script&gt;&#10;v 0" scope="x y" reference="never"/></constraints>
        </instance>
        """;

    [Test]
    public void Names_from_the_input_stay_text()
    {
        string file = Write("a&b.xml", Unruly);
        Run("solve", file, "--cycles", "3", "--report", PathOf("run.html"));
        string page = File.ReadAllText(PathOf("run.html"));

        Assert.That(page, Does.Contain("&lt;script&gt;alert(1)").And.Contain("<h1>a&amp;b.xml").And.Not.Contain("<script"));
        Assert.That(Pipe("0 0", "score", file, "-").Tagged('v'), Has.Exactly(1).Items);
    }

    [Test]
    public void The_page_has_its_sections_and_fetches_nothing()
    {
        string page = PageFor(Instances.Clauses(), "--cycles", "40");

        Assert.That(page, Does.Contain("Broken rules and costs").And.Contain("Local searches").And.Contain("<dt>Bound"));
        Assert.That(page, Does.Not.Match(@"src=|href=|@import|url\((?!#)|NaN"));
    }

    [Test]
    public void A_schedule_is_a_gantt_chart_and_an_array_a_grid()
    {
        const string Rules = """
            <noOverlap id="lathe"><origins>s[0][]</origins><lengths>2 3</lengths></noOverlap>
            <cumulative id="crew">
              <origins>s[1][]</origins><lengths>4 4</lengths><heights>2 1</heights><condition>(le,3)</condition>
            </cumulative>
            <instantiation><list>s[][]</list><values>0 2 1 4</values></instantiation>
            """;

        string page = PageFor(Instances.Xcsp3("CSP", "<array id='s' size='[2][2]'>0..9</array>", Rules), "--cycles", "500");

        Assert.That(page, Does.Contain("left:25%;width:37.5%;top:0px").And.Contain("s[0][1]: 2 to 5\""));
        Assert.That(page, Does.Contain("s[1][0]: 1 to 5, takes 2").And.Contain("left:50%;width:50%;top:20px"));
        Assert.That(page, Does.Match("<tr><th>1</th><td[^>]*>1</td><td[^>]*>4</td></tr>"));
    }

    [Test]
    public void Violations_are_grouped_by_rule_with_their_values()
    {
        MaxCsp.CspModel model = new();
        MaxCsp.IntExpression[] hours = [model.AddInteger("Ada", 0, 9), model.AddInteger("Bo", 0, 9)];
        model.Prefer(hours[0] < 5, weight: 2, "rest 1");
        model.Prefer(hours[1] < 5, weight: 3, "rest 2");
        model.Require(hours[0] + hours[1] <= 10, "budget");
        CspInstance instance = new(model);

        string section = ViolationSection.Of(instance.Decode(new SolveResult { Solution = [7, 8] }));

        Assert.That(section, Does.Match("(?s)<b>budget</b>: 1 in all, hard.*<b>rest \\*</b>: 2 in all, cost 5"));
        Assert.That(section, Does.Contain("<td>Ada = 7, Bo = 8</td><td>hard, by 5</td>"));
        Assert.That(section, Does.Contain("<td>rest 2</td><td>Bo = 8</td><td>3</td>"));
    }

    [TestCase(1, "only a much longer one")]
    [TestCase(30, "has slowed down")]
    [TestCase(90, "still improving")]
    public void The_page_says_how_good_the_answer_is_and_whether_to_wait(int foundAfter, string advice)
    {
        ColonyStatus status = new()
        {
            BestCost = 200,
            Bound = 195,
            Elapsed = TimeSpan.FromSeconds(100),
            BestElapsed = TimeSpan.FromSeconds(foundAfter),
        };
        Run run = new("a.wcnf", new SolveResult { Status = status }, new Answer(200, IsFeasible: true, []));

        Assert.That(ReportPage.Render(run, new RunHistory()), Does.Contain("better than 195, a gap of 2.5%").And.Contain(advice));
    }

    [Test]
    public void Progress_is_drawn_only_once_something_has_changed()
    {
        RunHistory history = new();
        history.Add(new ColonyStatus { BestCost = 9, Bound = 1 });
        string? before = Charts.Progress(history, TimeSpan.FromSeconds(1), 1);
        history.Add(new ColonyStatus { BestCost = 9, Bound = 4, Elapsed = TimeSpan.FromSeconds(0.5) });

        Assert.That(before, Is.Null);
        Assert.That(Charts.Progress(history, TimeSpan.FromSeconds(1), 1), Does.Contain(">bound<").And.Contain(">0.01<"));
    }

    [Test]
    public void A_choice_among_options_is_shown_by_their_names()
    {
        LearnedSearchParameter move = new("move", 1, [new(0, 0.3), new(1, 0.4), new(2, 0.3)]) { Labels = ["swap", "<shift>", "swap"] };
        ColonyStatus status = new() { Cycles = 2, SearchParameters = new[] { move }.ToDictionary(one => one.Name) };
        Run run = new("a.cnf", new SolveResult { Status = status }, null);
        using StringWriter json = new();
        new JsonOutput(json).Finish(run);

        Assert.That(json.ToString(), Does.Contain("\"searchParameters\":{\"move\":\"swap\"}"));
        Assert.That(ReportPage.Render(run, new RunHistory()), Does.Contain("width:60%").And.Contain(">&lt;shift&gt;<"));
    }

    [Test]
    public void A_parameter_of_a_search_is_in_the_json_and_on_the_page_if_it_moved()
    {
        LearnedSearchParameter heat = new("heat", 3.5, [new(2, 0.25), new(4, 0.75)]);
        LearnedSearchParameter tenure = new("tenure", 7, [new(6, 0.5), new(8, 0.5)]);
        ColonyStatus status = new() { Cycles = 2, SearchParameters = new[] { heat, tenure }.ToDictionary(one => one.Name) };
        Run run = new("a.cnf", new SolveResult { Status = status }, null);
        using StringWriter json = new();
        new JsonOutput(json).Finish(run);
        string page = ReportPage.Render(run, new RunHistory());

        Assert.That(json.ToString(), Does.Contain("\"searchParameters\":{\"heat\":3.5,\"tenure\":7}"));
        Assert.That(page, Does.Contain("<b>heat</b>").And.Contain("width:75%").And.Not.Contain("tenure"));
    }

    [TestCase(2000, "2,000 in all, the costliest first. reactive-aco score", "c2000")]
    [TestCase(50_000, "The first 30,000 of 50,000,", "c30000")]
    public void A_long_list_of_violations_is_cut_and_says_how(int count, string caption, string costliest)
    {
        MaxCsp.Violation[] violations = [.. Enumerable.Range(1, count).Select(cost => new MaxCsp.Violation($"c{cost}", cost, false))];

        string section = ViolationSection.Of(new Answer(1, IsFeasible: true, []) { Violations = violations });

        Assert.That(section, Does.Contain(caption).And.Contain("the costliest 1,000 shown"));
        Assert.That(section, Does.Contain($"</th></tr>\n<tr><td>{costliest}<"));
    }

    [TestCase("0")]
    [TestCase("2")]
    public void A_run_that_found_nothing_has_a_report_too(string cycles)
    {
        Assert.That(Pipe(Instances.Infeasible, "solve", "-", "--cycles", cycles, "--report", PathOf("run.html")).ExitCode, Is.EqualTo(1));
        Assert.That(File.ReadAllText(PathOf("run.html")), Does.Contain("none feasible"));
    }

    [Test]
    public void A_hopeless_or_harmful_path_is_refused_before_the_search()
    {
        string file = Write("a.wcnf", Instances.Weighted);

        Run("solve", file, "--report", PathOf("absent/run.html")).AssertRefused("folder does not exist");
        Run("solve", file, "--report", PathOf("absent/")).AssertRefused("folder does not exist");
        Run("solve", file, "--report", file).AssertRefused("the problem's file");
        Run("solve", file, "--report", PathOf("x"), "--checkpoint", PathOf("x")).AssertRefused("it is the checkpoint");
        Run("solve", file, "--report", PathOf("x"), "--evidence", PathOf("x")).AssertRefused("it is the evidence");
        Assert.That(File.ReadAllText(file), Is.EqualTo(Instances.Weighted));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Neither_a_linked_folder_nor_unnamed_evidence_lets_it_overwrite_an_input()
    {
        string model = Write("m.uai", "MARKOV\n1\n2\n1\n1 0\n2\n0.5 0.5\n");
        string evidence = Write("m.uai.evid", "1 0 1\n");
        Directory.CreateSymbolicLink(PathOf("here"), ".");

        Run("solve", model, "--report", PathOf("here/m.uai")).AssertRefused("the problem's file");
        Run("solve", model, "--report", PathOf("x"), "--checkpoint", PathOf("here/x")).AssertRefused("it is the checkpoint");
        Run("solve", model, "--report", evidence).AssertRefused("it is the evidence");
        Assert.That(File.ReadAllText(evidence), Is.EqualTo("1 0 1\n"));
    }

    [Test]
    public void A_formula_that_cannot_hold_is_not_called_solved()
    {
        string page = PageFor("p cnf 1 2\n1 0\n-1 0\n", "--output", "competition");

        Assert.That(page, Does.Contain("the constraints cannot all hold").And.Contain("Not all hold, 1 broken").And.Not.Contain("OPTIMUM"));
    }

    [Test]
    public void A_failed_write_does_not_lose_the_answer()
    {
        string folder = Directory.CreateDirectory(PathOf("gone")).FullName;
        Terminal terminal = Reading(Stream.Null) with { Output = TrippedWriter.Deleting(folder) };
        Outcome run = RunOn(terminal, ["solve", Instances.Exams, "--report", Path.Combine(folder, "run.html")]);

        run.AssertRefused("the report cannot be written");
        Assert.That(run.Values.Split(' '), Has.Length.EqualTo(8));
    }

    [Test]
    public void A_long_history_is_thinned_and_keeps_its_ends()
    {
        RunHistory history = new();
        for (int second = 0; second <= 100_000; second++)
        {
            history.Add(new ColonyStatus { BestCost = -second, BestElapsed = TimeSpan.FromSeconds(second) });
        }

        Assert.That(history.Improvements, Has.Count.InRange(500, 3000));
        Assert.That((history.Improvements[0].Cost, history.Improvements[^1].Cost), Is.EqualTo(((Cost)0, (Cost)(-100_000))));
    }

    private string PageFor(string instance, params string[] options)
    {
        Pipe(instance, ["solve", "-", "--report", PathOf("run.html"), .. options]);
        return File.ReadAllText(PathOf("run.html"));
    }
}
