namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class DimacsTests
{
    [TestCase("p cnf 2 2\n1\nc between\n2\n0 -1 0", "1 0 1 1")]
    [TestCase("p cnf 2 1\n 1 -2 0\n%\n0\n\n", "0 1 0 0")]
    [TestCase("p cnf 2 1\n 1 -2 0\n0\n", "0 1 0 0")]
    [TestCase("p cnf 1 3\n0\n1 1 0\n1 -1 0", "2 1")]
    [TestCase("p cnf 1 1\n1 0\n1 0", "2 0")]
    [TestCase("p wcnf 1 2\n5 1 0\n7 -1 0", "5 7")]
    [TestCase("p wcnf 1 2 7\n5 1 0\n7 -1 0", "5 -")]
    [TestCase("p wcnf 1 2 18446744073709551615\n5 1 0\n18446744073709551615 -1 0", "5 -")]
    [TestCase("h 2 0\n3 -1 0", "- 0 - 3")]
    [TestCase("9007199254740992 1 0\n1 1 0", "9007199254740993 0")]
    [TestCase("p edge 3 1\ne 1 2", "3 2 2 - 2 - 1 -")]
    public void Costs_are_as_worked_out_by_hand(string text, string costs) => Assert.That(Files.Costs(Files.Read(text)), Is.EqualTo(costs));

    [TestCase("p edge 3 2\ne 1 2\ne 2 1")]
    [TestCase("p col 3 1\ne 2 1\ne 1 2")]
    public void An_edge_listed_both_ways_is_one_constraint_and_an_isolated_vertex_is_a_variable(string text) =>
        Assert.That(Files.Costs(Files.Read(text, new CspReadOptions { Colors = 2 })), Is.EqualTo("1 1 0 0 0 0 1 1"));

    [Test]
    public void A_binary_graph_equals_its_text_and_must_be_whole()
    {
        Assert.That(Files.Costs(Files.Read(Samples.BinaryGraph)), Is.EqualTo(Files.Costs(Files.Read("p edge 3 2\ne 1 2\ne 2 3"))));
        Assert.That(Assert.Throws<InstanceFormatException>(() => Files.Read(Samples.BinaryGraph[..^1]))!.Reason, Does.Contain("cut short"));
    }

    [TestCase("p cnf 2 2\n1 0", "promises 2 clauses", 2)]
    [TestCase("p cnf 2 2\n1 2", "ends here", 2)]
    [TestCase("p wcnf 2 1\n5", "ends here", 2)]
    [TestCase("h 1 0\n3 -1", "ends here", 2)]
    [TestCase("p cnf 2 1\r\n\r\n3 0", "from -2 to 2", 3)]
    [TestCase("p cnf 2 1\n1 0\n%\n2 0", "nothing after", 4)]
    [TestCase("p wcnf 1 1\n1,5 1 0", "a weight", 2)]
    [TestCase("p edge 2 3\ne 1 2", "promises 3 edges", 2)]
    [TestCase("p edge 2 1\ne 0 1", "from 1 to 2", 2)]
    [TestCase("p edge 2 1\ne 1\n2", "line ends", 2)]
    public void A_malformed_file_is_refused_with_its_line(string text, string reason, int line) =>
        Files.AssertRefused(text, InstanceErrorKind.Malformed, reason, line);

    [TestCase("p edge 2 1\ne 1 2 9", "edge weight", 2)]
    [TestCase("c flow\np max 2 1", "'max'", 2)]
    public void Another_kind_of_problem_is_refused_by_name(string text, string reason, int line) =>
        Files.AssertRefused(text, InstanceErrorKind.Unsupported, reason, line);

    [Test]
    public void Colors_are_for_graphs_only() =>
        Assert.That(Files.Refusal("p cnf 1 0", new CspReadOptions { Colors = 3 }).Reason, Does.Contain("not a DIMACS graph"));
}
