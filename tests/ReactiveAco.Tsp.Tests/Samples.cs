using System.Globalization;
using System.Text;

namespace ReactiveAco.Tsp.Tests;

/// <summary>Helps to make instances and files in a test, and to look at what is read from them.</summary>
internal static class Samples
{
    public static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    public static TspInstance RandomPoints(int count)
    {
        Random random = new(count);
        return TspInstance.FromCoordinates(Enumerable.Range(0, count).Select(_ => new Point(random.NextDouble(), random.NextDouble())));
    }

    /// <summary>Distances from -20 to 79, so some are negative.</summary>
    public static double[,] RandomMatrix(int count, bool isSymmetric, double missing)
    {
        Random random = new(count);
        double[,] distances = new double[count, count];
        for (int cell = 0; cell < distances.Length; cell++)
        {
            (int from, int to) = Math.DivRem(cell, count);
            if (isSymmetric && to < from)
            {
                distances[from, to] = distances[to, from];
            }
            else
            {
                distances[from, to] = random.NextDouble() < missing ? double.PositiveInfinity : random.Next(-20, 80);
            }
        }

        return distances;
    }

    /// <summary>All distances, with a slash between the rows.</summary>
    public static string DistancesOf(TspInstance instance)
    {
        IEnumerable<int> cities = Enumerable.Range(0, instance.CityCount);
        return string.Join(" / ", cities.Select(from => string.Join(' ', cities.Select(to => Write(instance.Distance(from, to))))));

        static string Write(double distance) => double.IsFinite(distance) ? distance.ToString(CultureInfo.InvariantCulture) : "inf";
    }

    public static string WarningsOf(TspInstance instance) => string.Join('\n', instance.Warnings);

    /// <summary>
    /// Changes a sample at random, and checks that each result is refused as a file, or is an instance that can be set up.
    /// </summary>
    public static void Fuzz(string sample, Func<string, TspInstance> read)
    {
        Random random = new(1);
        string[] pieces =
        [
            "", "", "-", "0", "9", " ", "\n", "\n\n", "\r", "\t", ":", ",", ";", ".", "\"", "#", "[", "]", "°", "1e308", "-1e308", "99999",
            "inf", "x", "y", "lat", "Total", "EOF", "\0", "é",
        ];
        int rounds = int.Parse(Environment.GetEnvironmentVariable("REACTIVEACO_FUZZ_ROUNDS") ?? "1000", CultureInfo.InvariantCulture);
        int refused = 0;
        for (int round = 0; round < rounds; round++)
        {
            string text = sample;
            for (int changes = 1 + random.Next(4); changes > 0; changes--)
            {
                int at = random.Next(text.Length + 1);
                int cut = Math.Min(text.Length - at, random.Next(random.Next(8) == 0 ? sample.Length : 3));
                text = text.Remove(at, cut).Insert(at, pieces[random.Next(pieces.Length)]);
            }

            refused += IsRefused(text, read) ? 1 : 0;
        }

        Assert.That(refused, Is.InRange(1, rounds - 1));
    }

    private static bool IsRefused(string text, Func<string, TspInstance> read)
    {
        try
        {
            TspInstance instance = read(text);
            Assert.That(instance.Labels, Is.Empty.Or.Exactly(instance.CityCount).Items, text);
            Assert.That(((IConstructionProblem)new TspProblem(instance)).KeyCount, Is.EqualTo(instance.CityCount), text);
            return false;
        }
        catch (InstanceFormatException)
        {
            return true;
        }
        catch (Exception error) when (error is not AssertionException)
        {
            throw new AssertionException($"This input ends in another exception:\n{text}\n{error}", error);
        }
    }
}
