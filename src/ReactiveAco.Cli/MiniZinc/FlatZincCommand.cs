using System.CommandLine;
using System.Diagnostics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli.MiniZinc;

/// <summary><c>reactive-aco flatzinc</c>: the solver that MiniZinc runs, with the standard flags.</summary>
internal sealed class FlatZincCommand : Command
{
    public const string CommandName = "flatzinc";

    /// <summary>The compiler's files name large arrays again and again, so only memory limits what they stand for.</summary>
    private static readonly ReadLimits Limits = new() { MaxImpliedItems = long.MaxValue / 4 };

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Option<bool> _all = new("-a") { Description = "Prints all solutions, or each better one of an optimization problem." };
    private readonly Option<bool> _intermediate = new("-i") { Description = "Prints each better solution of an optimization problem." };
    private readonly Option<bool> _free = new("-f") { Description = "Changes nothing: search annotations are only ever hints." };
    private readonly Option<bool> _statistics = new("-s") { Description = "Prints statistics." };
    private readonly PathArgument _file;
    private readonly Flag _count;
    private readonly Flag _threads;
    private readonly Flag _seed;
    private readonly Flag _time;
    private readonly Flag _target;

    public FlatZincCommand(Terminal terminal, CancellationToken interruption)
        : base(CommandName, "Solves a FlatZinc file with the flags and output of a MiniZinc solver.")
    {
        _file = new PathArgument(this, "FILE", "The FlatZinc file.");
        foreach (Option<bool> option in (Option<bool>[])[_all, _intermediate, _free, _statistics])
        {
            option.Arity = ArgumentArity.Zero;
            Add(option);
        }

        _count = new Flag(this, "-n", "N", "Prints up to N solutions of a satisfaction problem; 0 means all.");
        _threads = new Flag(this, "-p", "N", "The number of threads. The default, or 0, is one for each core.");
        _seed = new Flag(this, "-r", "N", "The random seed. The default is 0.");
        _time = new Flag(this, "-t", "MS", "Stops after so many milliseconds. The default, or 0, is to go on until a proof.");
        _target = new Flag(this, "--target", "OBJECTIVE", "Stops at a solution that is at least this good.");
        SetAction(parsed => Run(parsed, terminal, interruption));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interruption)
    {
        long wanted = _count.Integer(parsed, 0, long.MaxValue) ?? (parsed.GetValue(_all) ? 0 : 1);
        SolveOptions options = new()
        {
            TimeLimit = Timeout.InfiniteTimeSpan,
            Threads = _threads.Integer(parsed, 0, SearchFlags.MostThreads) is > 0 and long threads ? (int)threads : null,
            Islands = SolveOptions.AutoIslands,
            Seed = ReadSeed(parsed),
            Target = _target.Cost(parsed),
        };
        using CancellationTokenSource stop =
            CancellationTokenSource.CreateLinkedTokenSource(interruption, terminal.OutputStream?.Lost ?? default);
        if (_time.Integer(parsed, 0, long.MaxValue) is > 0 and < int.MaxValue and long limit)
        {
            stop.CancelAfter((int)Math.Max(0, limit - _clock.ElapsedMilliseconds));
        }

        Protocol protocol = new(terminal.Output, parsed.GetValue(_statistics), _clock);
        FlatZincModel? file = TryRead(parsed.GetRequiredValue(_file), listsAll: wanted != 1, terminal, stop.Token);
        if (file is null)
        {
            protocol.Finish(isComplete: false, null, null);
            return 0;
        }

        terminal.WarnOfEach(file.Model.Source!.Warnings);
        FlatZincSearch search = new(file, protocol, showsEach: parsed.GetValue(_all) || parsed.GetValue(_intermediate));
        bool isComplete = search.Run(options, wanted == 0 ? long.MaxValue : wanted, stop.Token);
        ColonyStatus? status = search.Result?.Status;
        protocol.Finish(isComplete, file.Model, status is null ? null : file.ForFile(status));
        terminal.WarnOfEach(search.Result?.Warnings ?? []);
        return 0;
    }

    /// <summary>Some drivers pass a seed of 64 bits without a sign.</summary>
    private long ReadSeed(ParseResult parsed) =>
        ulong.TryParse(_seed.Text(parsed), out ulong bits) ? (long)bits : _seed.Integer(parsed, long.MinValue, long.MaxValue) ?? 0;

    /// <summary>Null if it was stopped.</summary>
    private static FlatZincModel? TryRead(string path, bool listsAll, Terminal terminal, CancellationToken stop)
    {
        CspReadOptions options = new() { SourceName = InputSource.NameOf(path), Limits = Limits };
        try
        {
            return InputSource.Read(path, terminal, stream => FlatZincModel.Read(stream, options, listsAll, stop), stop);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
