using System.Text;

namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class SolutionTests
{
    private static readonly string Mixed = Files.Xcsp3("<var id='n'> -4 7 </var><var id='s' type='symbolic'> c v </var>", "");

    private static readonly string Holed = Files.Xcsp3(
        "<array id='m' size='[3][2]'><domain for='m[0][] m[1][1]'> 0..2 </domain></array>"
            + "<var id='free'> 0 1 </var><var id='s' type='symbolic'> b ax2 </var>",
        "<allEqual> m[][] </allEqual><intension> ne(s,b) </intension>");

    [TestCase("1 0 1")]
    [TestCase("1\r\n0\r\n1\r\n")]
    [TestCase("c hello\no 3\nv 0 0 0\no 1\ns SATISFIABLE\nv 1 0 1\nc bye")]
    [TestCase("v 0 0 0\nv 1 0\nv 1")]
    [TestCase("v 000\nv 101")]
    [TestCase("o 1\nv 10\nv 1")]
    [TestCase("v 00\nv 0\nv 1\nv 01")]
    [TestCase("SAT\n1 -2 3 0")]
    [TestCase("v -1 -2 0\nv 1 -2 3 0")]
    [TestCase("v <instantiation><list> x3 x2 x1 </list><values> 1 0 1 </values></instantiation>")]
    [TestCase("v 3 1\nv -2 0")]
    [TestCase("v 1 -2 3\nv 0")]
    [TestCase("{\"cost\": 1, \"values\": [1, 0, 1]}")]
    public void Each_form_gives_the_last_solution(string text)
    {
        Assignment assignment = Read(Samples.ByName["cnf"], text);
        Assert.That((string.Join(' ', assignment.Values), assignment.Cost), Is.EqualTo(("1 0 1", 1L)));
    }

    [TestCase("v -4 c")]
    [TestCase("-4\nc")]
    [TestCase("{\"values\": [-4, \"c\"]}")]
    public void Values_are_the_files_own(string text) => Assert.That(Read(Mixed, text).Values, Is.EqualTo(new object[] { -4, "c" }));

    [TestCase("s OPTIMUM FOUND\nv <instantiation type='optimum' cost='1'> <list> m[][] free s </list> "
        + "<values> 2x2 * 1 *x2 0 ax2 </values> </instantiation>")]
    [TestCase("v <instantiation>\nv <list> m[0][0..1]\nc between\nv m[1][] s </list>\n"
        + "v <values> 2 2 1 ax2\nv </values>\nv </instantiation>")]
    [TestCase("<?xml version='1.0'?>\n<instantiation>\n<list>\ns m[][] free </list><values> ax2 2 2 * 1 * * * </values></instantiation>")]
    [TestCase("v <instantiation> <list> s </list> <values> b </values> </instantiation>\n"
        + "v <instantiation> <list> free m[][1] m[0][0] s </list> <values> * 2 1 2 ax2 </values> </instantiation>\nd FOUND SOLUTIONS 2")]
    public void An_instantiation_may_be_compact_and_leave_out_what_is_free(string text) =>
        Assert.That(Read(Holed, text).Values, Is.EqualTo(new object[] { 2, 2, 1, 0, "ax2" }));

    [TestCase("<list> m[][] s </list><values> 2 2 * b </values>", "no value for variable 'm[1][1]'")]
    [TestCase("<list> m[][] </list><values> 2 2 </values>", "lists 3 variables, but has 2 values")]
    [TestCase("<list> y[] </list><values> 2 </values>", "'y[]' is not a variable")]
    [TestCase("<list> s s </list><values> b ax2 </values>", "two values")]
    [TestCase("<list> s </list><values> 1x9000000000 </values>", "MaxImpliedItems")]
    [TestCase("<list> s </list><values> b", "cut short")]
    public void A_bad_instantiation_is_refused(string content, string reason) =>
        Assert.That(Assert.Throws<InstanceFormatException>(() => Read(Holed, $"v <instantiation>{content}</instantiation>"))!.Reason,
            Does.Contain(reason));

    [Test]
    public void Literals_may_leave_out_only_variables_that_no_clause_names()
    {
        Assert.That(Read("p cnf 4 1\n1 2 0", "SAT\n-1 2 0").Values, Is.EqualTo(new object[] { 0, 1, 0, 0 }));
        Assert.That(Assert.Throws<InstanceFormatException>(() => Read("p cnf 4 1\n1 3 0", "SAT\n-1 2 0"))!.Reason, Does.Contain("'x3'"));
    }

    [TestCase("UNSAT", "input: there is no solution")]
    [TestCase("s UNKNOWN", "input: there is no solution")]
    [TestCase("v 7 c\no 0\nv 7", "input:3: the problem has 2 variables, but the solution has 1 values")]
    [TestCase("\nv 0 c", "input:2: '0' is not a value of variable 'n'")]
    [TestCase("{\"values\": null}", "input:1: the JSON object has no 'values' array")]
    [TestCase("{\n\"values\": [7", "input:2: the JSON is malformed")]
    public void A_bad_solution_is_refused_with_its_line(string text, string message) =>
        Assert.That(Assert.Throws<InstanceFormatException>(() => Read(Mixed, text))!.Message, Does.StartWith(message));

    private static Assignment Read(string problem, string solution) =>
        CspFile.ReadAssignment(Files.Read(problem), new MemoryStream(Encoding.UTF8.GetBytes(solution)));
}
