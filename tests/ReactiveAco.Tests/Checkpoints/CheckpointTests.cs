namespace ReactiveAco.Tests;

internal sealed class CheckpointTests
{
    private DirectoryInfo _folder = null!;

    private string FilePath => Path.Combine(_folder.FullName, "run.checkpoint");

    private SolveOptions Options => new() { MaxCycles = 20, CheckpointPath = FilePath };

    [SetUp]
    public void CreateFolder() => _folder = Directory.CreateTempSubdirectory();

    [TearDown]
    public void DeleteFolder() => _folder.Delete(recursive: true);

    [Test]
    public void A_save_between_cycles_changes_nothing([Values] UpdateRule rule, [Values(1, 3)] int islands)
    {
        ColonySettings settings = new()
        {
            Update = rule,
            Alpha = TrailLearner.Dpl(0, 1, 2),
            Beta = new ContinuousLearner(0, 5, ParameterScope.Cycle),
            Evaporation = new DiversityLearner(0.2, 0.01),
            TrailMin = TrailLearner.Gpl(0.1, 1),
            ResetAfter = 15,
        };
        SolveOptions options = Options with
        {
            Settings = settings,
            Islands = islands,
            MigrationInterval = 9,
            MaxCycles = 70,
            WarmStart = [.. Enumerable.Range(0, 20)],
        };
        Colony.Solve(new Route(20), options with { MaxCycles = 33, Threads = 1 });

        Assert.That(CourseUnder(options with { Threads = 3 }), Is.EqualTo(CourseUnder(options with { CheckpointPath = null })));
    }

    [Test]
    public void A_cycle_that_was_interrupted_is_run_again()
    {
        using CancellationTokenSource source = new();
        int ants = 0;
        void CountAnt()
        {
            ants++;
            if (ants == 150)
            {
                source.Cancel();
            }
        }

        Colony.Solve(new Route(20) { OnCost = CountAnt }, Options with { Threads = 1 }, source.Token);

        Assert.That(CourseUnder(Options), Is.EqualTo(CourseUnder(Options with { CheckpointPath = null })));
    }

    [Test]
    public void Any_damaged_or_missing_byte_is_noticed()
    {
        using Colony colony = new(new Route(3));
        using MemoryStream stream = new();
        colony.Step();
        colony.Save(stream);
        for (int at = 0; at < stream.Length; at += at < 64 ? 1 : 37)
        {
            byte[] bytes = stream.ToArray();
            Assert.That(() => colony.Restore(new MemoryStream(bytes, 0, at)), Throws.TypeOf<CheckpointException>());
            bytes[at] ^= 0x40;
            Assert.That(() => colony.Restore(new MemoryStream(bytes)), Throws.TypeOf<CheckpointException>());
        }
    }

    [TestCase(8, 0, 1, 1, "'seed=0' where this run has 'seed=1'", 1)]
    [TestCase(9, 0, 1, 1, "another problem", 0)]
    [TestCase(8, 0, 2, 1, "costs", 0)]
    [TestCase(8, 8, 1, 3, "format version 3", 0)]
    public void A_file_that_does_not_fit_is_explained_and_left_untouched(
        int stops, int changedByte, int scale, byte value, string words, int seed)
    {
        Colony.Solve(new Route(8), Options);
        byte[] bytes = File.ReadAllBytes(FilePath);
        bytes[changedByte] = changedByte > 0 ? value : bytes[0];
        File.WriteAllBytes(FilePath, bytes);

        Assert.That(
            () => Colony.Solve(new Route(stops, scale), Options with { Seed = seed }),
            Throws.TypeOf<CheckpointException>().With.Message.Contains(words).And.Message.Contains(FilePath));
        Assert.That(File.ReadAllBytes(FilePath), Is.EqualTo(bytes));
    }

    [Test]
    public void A_write_that_fails_half_way_keeps_the_previous_file()
    {
        File.WriteAllText(FilePath, "previous");
        static void FillTheDisk(Stream stream)
        {
            stream.WriteByte(1);
            throw new IOException("No space left on device");
        }

        Assert.That(() => CheckpointFile.Replace(FilePath, FillTheDisk), Throws.TypeOf<IOException>());
        Assert.That(_folder.GetFiles().Select(file => File.ReadAllText(file.FullName)), Is.EqualTo(new[] { "previous" }));
    }

    private static string CourseUnder(SolveOptions options) => RepeatabilityTests.Course(new Route(20), options);
}
