using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ReactiveAco.MaxCsp.Tests.Formats;

/// <summary>Mutates the samples. Set REACTIVEACO_FUZZ_ROUNDS for a longer run.</summary>
public sealed partial class FuzzTests
{
    private static readonly string[] Oddities =
    [
        "0", "-1", "1", "2", "2147483647", "-2147483648", "4294967296",
        "9223372036854775807", "-9223372036854775808", "99999999999999999999",
        "", " ", "\n", "..", "*", "%0", "%...", "%2147483647", "[]", "(", ")", ",", ":", "|", "infinity", "1e9", "set()", "é", "\0",
    ];

    private static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("REACTIVEACO_FUZZ_ROUNDS") ?? "1500", CultureInfo.InvariantCulture);

    private static IEnumerable<string> Names => Samples.Names.Append("binary");

    [TestCaseSource(nameof(Names))]
    public void A_mutated_instance_gives_a_model_that_scores_or_a_format_exception(string name)
    {
        CspReadOptions options = new() { Limits = new ReadLimits { MaxVariables = 300, MaxImpliedItems = 20_000 } };
        Random random = new(2);
        Fuzz(name == "binary" ? Encoding.Latin1.GetString(Samples.BinaryGraph) : Samples.ByName[name], bytes =>
        {
            CspModel model = Files.Read(bytes, options);
            model.Evaluate(Files.RandomValues(model, random));
        });
    }

    [TestCase("c found\no 2\nv 1 -2\nv 3 0\ns SATISFIABLE\n")]
    [TestCase("SAT\n1 -2 3 0\nv 10\nv 1\n")]
    [TestCase("{\"cost\": 1, \"values\": [0, \"1\", 1]}")]
    public void A_mutated_solution_gives_an_assignment_or_a_format_exception(string sample)
    {
        CspModel model = Files.Read(Samples.ByName["cnf"]);
        Fuzz(sample, bytes => CspFile.ReadAssignment(model, new MemoryStream(bytes)));
    }

    [Test]
    public void A_mutated_instantiation_gives_an_assignment_or_a_format_exception()
    {
        const string Sample =
            "v <instantiation cost='2'> <list> x[0][] x[1][0..1] s t </list>\nv <values> 0x2 * 1 2 red red </values> </instantiation>\n";
        CspModel model = Files.Read(Samples.ByName["xcsp3"]);
        Fuzz(Sample, bytes => CspFile.ReadAssignment(model, new MemoryStream(bytes)));
    }

    private static void Fuzz(string sample, Action<byte[]> read)
    {
        Random random = new(1);
        string[] tokens = [.. Token().Matches(sample).Select(match => match.Value)];
        int accepted = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string text = Mutate(tokens, random);
            try
            {
                read(Encoding.Latin1.GetBytes(text));
                accepted++;
            }
            catch (Exception error)
            {
                Assert.That(error, Is.TypeOf<InstanceFormatException>(), text);
            }
        }

        Assert.That(accepted, Is.InRange(1, Rounds - 1));
    }

    private static string Mutate(string[] tokens, Random random)
    {
        List<string> mutated = [.. tokens];
        for (int edits = random.Next(1, 4); edits > 0 && mutated.Count > 0; edits--)
        {
            int at = random.Next(mutated.Count), length = Math.Min(random.Next(1, 8), mutated.Count - at);
            switch (random.Next(8))
            {
                case 0:
                    mutated.RemoveRange(at, random.Next(4) == 0 ? mutated.Count - at : length);
                    break;
                case 1:
                    mutated.InsertRange(random.Next(mutated.Count), mutated.GetRange(at, length));
                    break;
                case 2:
                    mutated[at] = ((char)random.Next(256)).ToString();
                    break;
                case 3 or 4:
                    mutated[at] = tokens[random.Next(tokens.Length)];
                    break;
                default:
                    // Numbers are where an edit most often leaves the file well formed.
                    int number = mutated.FindIndex(at, token => token is [>= '0' and <= '9', ..]);
                    mutated[number >= 0 && random.Next(3) > 0 ? number : at] = Oddities[random.Next(Oddities.Length)];
                    break;
            }
        }

        return string.Concat(mutated);
    }

    [GeneratedRegex(@"<(\w+)>[^<]{0,6}</\1>|</?\w+>|\w+|.", RegexOptions.Singleline)]
    private static partial Regex Token();
}
