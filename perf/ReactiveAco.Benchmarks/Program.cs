using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;

// Short iterations keep the whole suite to a few minutes; the warm-up is long enough for the JIT's last tier.
Job timed = Job.Default
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithWarmupCount(6)
    .WithIterationCount(6)
    .WithEvaluateOverhead(false);

// With --dry each case runs once, to check that it works.
Job job = args.Contains("--dry") ? Job.Dry : timed;
IConfig config = DefaultConfig.Instance
    .AddJob(job.WithId("Scalar").WithEnvironmentVariable("DOTNET_EnableHWIntrinsic", "0").AsBaseline())
    .AddJob(job.WithId("Vector"))
    .AddDiagnoser(MemoryDiagnoser.Default)
    .HideColumns(Column.EnvironmentVariables, Column.RatioSD, Column.AllocRatio)
    .WithOptions(ConfigOptions.DisableLogFile)
    .WithBuildTimeout(TimeSpan.FromMinutes(10));
string[] options = [.. args.Where(option => option != "--dry")];
BenchmarkSwitcher switcher = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly);
IEnumerable<Summary> summaries = switcher.Run(options.Length > 0 ? options : ["--filter", "*"], config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
