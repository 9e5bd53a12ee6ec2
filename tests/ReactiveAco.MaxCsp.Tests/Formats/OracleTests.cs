using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using ReactiveAco.Tests;

namespace ReactiveAco.MaxCsp.Tests.Formats;

/// <summary>Reads the public instances, and compares with independent programs.</summary>
[SetCulture("")]
public sealed class OracleTests
{
    private static readonly string[] OutOfScope = ["'cumulative'", "'clique'", "'knapsack'", "'sgcc'"];

    // Two of one parser's test files are not valid XCSP3.
    private static readonly string[] KnownFaults = ["'ne' takes at least 2 operands, but has 1", "'x' needs 1 indexes in brackets"];

    [TestCase("xcsp2")]
    [TestCase("xcsp3")]
    [TestCase("wcsp")]
    [TestCase("maxsat")]
    [TestCase("graphs")]
    [TestCase("random")]
    [TestCase("paper")]
    public void Every_public_file_is_read_or_refused_by_name(string folder)
    {
        foreach (string path in Directory.GetFiles(PublicData.PathOf(folder)))
        {
            try
            {
                Assert.That(CspFile.Read(path).ConstraintCount, Is.Positive, path);
            }
            catch (InstanceFormatException error)
            {
                bool isNamed = error.Kind == InstanceErrorKind.Unsupported && OutOfScope.Any(error.Reason.Contains);
                Assert.That(isNamed || KnownFaults.Contains(error.Reason), error.Message);
            }
        }
    }

    [TestCase("paper/rand-2-40-16-250-350-30_ext.xml.gz", null)]
    [TestCase("xcsp2/15_zebra-supports.xml", null)]
    [TestCase("xcsp2/tsp-20-1_ext.xml.gz", null)]
    [TestCase("wcsp/example.wcsp", null)]
    [TestCase("wcsp/CELAR6-SUB0.wcsp.gz", null)]
    [TestCase("graphs/keller4.clq", null)]
    [TestCase("graphs/queen6_6.col", 4)]
    public void A_random_assignment_costs_what_the_referee_says(string name, int? colors)
    {
        CspModel model = CspFile.Read(PublicData.PathOf(name), new CspReadOptions { Colors = colors });
        object[] values = Files.RandomValues(model, new Random(1));
        long cost = model.Evaluate(values).Cost;
        string[] options = colors is null ? [] : ["--colors", $"{colors}"];
        string[] arguments = [PublicData.PathOf("../tools/referee.py"), "score", PublicData.PathOf(name), .. options];
        Assert.That(Run("python3", arguments, $"o {cost}\nv {string.Join(' ', values)}\n"), Does.StartWith($"cost {cost},"));
    }

    [TestCase("2 0 1 -1 >= 1 1")]
    [TestCase("2 0 1 -1 > -1 2")]
    [TestCase("2 0 1 -1 <= -1 0")]
    [TestCase("2 0 1 -1 < 1 1")]
    [TestCase("2 0 1 -1 = 1 2")]
    [TestCase("2 0 1 -1 disj 1 2 7")]
    [TestCase("2 0 1 -1 sdisj 1 2 3 2 4 6")]
    [TestCase("3 0 1 2 -1 salldiff var 5")]
    [TestCase("3 0 1 2 -1 salldiff dec 5")]
    [TestCase("3 0 1 2 -1 salldiff decbi 5")]
    [TestCase("-2 0 1 7 1 0 0 2\n2 1 2 3 -1")]
    [TestCase("-4 0 1 2 3 7 1 0 0 0 0 2\n4 3 2 1 0 3 -1")]
    public void Wcsp_functions_cost_what_toulbar2_says(string functions)
    {
        string text = $"t 4 4 {functions.Split('\n').Length} 50\n4 4 2 2\n{functions}\n";
        CspModel model = Files.Read(text);
        Random random = new(1);
        for (int round = 0; round < 8; round++)
        {
            object[] values = Files.RandomValues(model, random);
            string fixing = "-x=" + string.Concat(values.Select((value, at) => $",{at}={value}"));
            Assert.That(Files.Cost(model, values), Is.EqualTo(Optimum(text, fixing)), string.Join(' ', values));
        }
    }

    [TestCaseSource(typeof(Samples), nameof(Samples.Names))]
    public void Toulbar2_finds_the_optimum_of_a_written_file(string name)
    {
        CspModel model = Files.Read(Samples.ByName[name]);
        using StringWriter text = new();
        long offset = CspFile.WriteWcsp(model, text), sign = model.Maximizes ? -1 : 1;
        Assert.That(
            Optimum(text.ToString()) + offset,
            Is.EqualTo(Files.Assignments(model).Min(values => sign * Files.Cost(model, values))));
    }

    [TestCase("wcsp/golomb4-salldiff.wcsp", 6)]
    [TestCase("wcsp/sudoku.wcsp", 0)]
    [TestCase("wcsp/oconnell.wcsp", 1)]
    [TestCase("maxsat/MANN_a9.clq.wcnf", 29)]
    public void A_public_file_keeps_its_published_optimum_when_written(string name, long optimum)
    {
        using StringWriter text = new();
        CspFile.WriteWcsp(CspFile.Read(PublicData.PathOf(name)), text);
        Assert.That(Optimum(text.ToString()), Is.EqualTo(optimum));
    }

    private static long? Optimum(string wcsp, params string[] options)
    {
        string output = Run("toulbar2", ["--stdin=wcsp", .. options], wcsp);
        Assert.That(output, Does.Contain("Optimum: ").Or.Contain("No solution"));
        return output.Split("Optimum: ") is [_, string rest] ? long.Parse(rest.Split(' ')[0], CultureInfo.InvariantCulture) : null;
    }

    private static string Run(string program, string[] arguments, string input)
    {
        try
        {
            ProcessStartInfo start = new(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true };
            using Process process = Process.Start(start)!;
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            return process.StandardOutput.ReadToEnd();
        }
        catch (Win32Exception)
        {
            throw new IgnoreException($"{program} is not on the PATH.");
        }
    }
}
