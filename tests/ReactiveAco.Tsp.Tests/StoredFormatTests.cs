using System.Runtime.InteropServices;
using System.Security.Cryptography;
using ReactiveAco.Tests;

namespace ReactiveAco.Tsp.Tests;

internal sealed class StoredFormatTests
{
    [Test]
    public void A_version_1_checkpoint_opens()
    {
        IEnumerable<Point> cities = Enumerable.Range(0, 20).Select(city => new Point(city * 37 % 101, city * city % 89));
        TspProblem problem = new(TspInstance.FromCoordinates(cities, Metric.RoundedEuclidean));

        StoredCheckpoint.AssertOpens(problem, new SolveOptions());
    }

    [Test]
    public void A_matrix_that_is_hashed_in_parts_has_the_hash_of_the_whole()
    {
        const int Count = 400;
        TspInstance instance = TspInstance.FromMatrix(Samples.RandomMatrix(Count, isSymmetric: false, missing: 0.1));
        double[] cells = [.. Enumerable.Range(0, Count * Count).Select(cell => instance.Distance(cell / Count, cell % Count))];

        Assert.That(instance.HashContent(), Is.EqualTo(SHA256.HashData(MemoryMarshal.AsBytes(cells.AsSpan()))));
    }
}
