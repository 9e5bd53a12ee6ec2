using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.ObjectPool;

namespace ReactiveAco;

/// <summary>
/// Runs batches of numbered jobs on the caller's thread and some helper threads, without allocating. Jobs are claimed
/// one at a time and the caller waits only for claimed ones, so a helper that gets no core costs nothing. A waiting
/// thread spins for about as long as a wake-up would take, then sleeps.
/// </summary>
internal sealed class Crew<TWorkspace> : IDisposable
    where TWorkspace : class
{
    private const int MillisecondsBetweenIdleCalls = 50;

    private readonly ObjectPool<TWorkspace> _workspaces;
    private readonly Thread[] _helpers;
    private readonly long _spinTicks;
    private readonly object _gate = new();
    private readonly object _failureGate = new();
    private TWorkspace? _callersWorkspace;
    private Action<TWorkspace, int>? _job;
    private volatile ExceptionDispatchInfo? _failure;
    private int _failedJob;
    private int _count;
    private int _unclaimed;
    private int _unfinished;
    private int _sleepers;
    private Action? _unclaimedErrand;
    private volatile bool _isErrandOut;
    private volatile ExceptionDispatchInfo? _errandFailure;
    private volatile bool _isDisposed;

    public Crew(int threads, ObjectPool<TWorkspace> workspaces)
    {
        _workspaces = workspaces;
        _helpers = new Thread[threads - 1];

        // With more threads than cores, a spinning thread only keeps a working one off its core.
        _spinTicks = Stopwatch.Frequency / (threads <= Environment.ProcessorCount ? 5_000 : 500_000);
    }

    public TWorkspace CallersWorkspace => _callersWorkspace ??= _workspaces.Get();

    /// <summary>Runs jobs 0 to count - 1. If some throw, the exception of the lowest is thrown again as it was.</summary>
    /// <param name="count">The number of jobs.</param>
    /// <param name="job">Runs one.</param>
    /// <param name="whileWaiting">Called now and then while the caller has to wait long for the helpers.</param>
    public void Run(int count, Action<TWorkspace, int> job, Action? whileWaiting = null)
    {
        TWorkspace? workspace = CallersWorkspace;
        if (count == 1 || _helpers.Length == 0)
        {
            for (int index = 0; index < count; index++)
            {
                job(workspace, index);
            }

            return;
        }

        _job = job;
        _count = count;
        _unfinished = count;
        _failure = null;
        Interlocked.Exchange(ref _unclaimed, count);
        StartHelpers();
        WakeSleepers();
        Work(ref workspace);
        WaitUntil(static crew => Volatile.Read(ref crew._unfinished) == 0, whileWaiting);
        _failure?.Throw();
    }

    /// <summary>Lets a helper, if there is one, leave the batches for a long job. It does nothing while another errand is out.</summary>
    public void SendOnErrand(Action errand)
    {
        if (_helpers.Length > 0 && !_isErrandOut && _errandFailure is null)
        {
            _isErrandOut = true;
            Interlocked.Exchange(ref _unclaimedErrand, errand);
            StartHelpers();
            WakeSleepers();
        }
    }

    /// <summary>Withdraws the errand if no helper has begun it, and otherwise waits for it. What it threw is thrown again.</summary>
    public void RecallErrand()
    {
        if (Interlocked.Exchange(ref _unclaimedErrand, null) is not null)
        {
            _isErrandOut = false;
        }

        WaitUntil(static crew => !crew._isErrandOut);
        ExceptionDispatchInfo? failure = _errandFailure;
        _errandFailure = null;
        failure?.Throw();
    }

    public void Dispose()
    {
        _isDisposed = true;
        Interlocked.MemoryBarrier();
        WakeSleepers();
        Array.ForEach(_helpers, helper => helper?.Join());
    }

    private void StartHelpers()
    {
        for (int index = 0; _helpers[^1] is null; index++)
        {
            Thread helper = new(Serve) { IsBackground = true, Name = "ReactiveAco ant" };
            helper.Start();
            _helpers[index] = helper;
        }
    }

    private void Serve()
    {
        // A helper keeps its workspace from cycle to cycle, so that it stays in that core's cache.
        TWorkspace? workspace = null;
        while (!_isDisposed)
        {
            RunErrand();
            Work(ref workspace);
            WaitUntil(static crew => crew.HasWork() || crew._isDisposed);
        }

        if (workspace is not null)
        {
            _workspaces.Return(workspace);
        }
    }

    private bool HasWork() => Volatile.Read(ref _unclaimed) > 0 || Volatile.Read(ref _unclaimedErrand) is not null;

    private void RunErrand()
    {
        if (Volatile.Read(ref _unclaimedErrand) is null || Interlocked.Exchange(ref _unclaimedErrand, null) is not { } errand)
        {
            return;
        }

        try
        {
            errand();
        }
        catch (Exception exception)
        {
            _errandFailure = ExceptionDispatchInfo.Capture(exception);
        }

        _isErrandOut = false;
        Interlocked.MemoryBarrier();
        WakeSleepers();
    }

    private void Work(ref TWorkspace? workspace)
    {
        for (int left = Claim(); left >= 0; left = Claim())
        {
            int index = _count - 1 - left;
            try
            {
                if (_failure is null)
                {
                    _job!(workspace ??= _workspaces.Get(), index);
                }
            }
            catch (Exception exception)
            {
                RecordFailure(index, exception);
            }

            if (Interlocked.Decrement(ref _unfinished) == 0)
            {
                WakeSleepers();
            }
        }
    }

    /// <summary>Takes a job. Returns how many are left after it, or a negative number if there was none.</summary>
    private int Claim() => Volatile.Read(ref _unclaimed) > 0 ? Interlocked.Decrement(ref _unclaimed) : -1;

    private void RecordFailure(int index, Exception exception)
    {
        lock (_failureGate)
        {
            if (_failure is null || index < _failedJob)
            {
                _failedJob = index;
                _failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    private void WaitUntil(Func<Crew<TWorkspace>, bool> isReady, Action? whileWaiting = null)
    {
        long end = Stopwatch.GetTimestamp() + _spinTicks;
        while (!isReady(this))
        {
            if (Stopwatch.GetTimestamp() < end)
            {
                Thread.SpinWait(1);
                continue;
            }

            lock (_gate)
            {
                // The interlocked writes here and in the waker make sure that one of the two sees the other.
                Interlocked.Increment(ref _sleepers);
                if (!isReady(this))
                {
                    Monitor.Wait(_gate, whileWaiting is null ? Timeout.Infinite : MillisecondsBetweenIdleCalls);
                }

                Interlocked.Decrement(ref _sleepers);
            }

            whileWaiting?.Invoke();
            end = Stopwatch.GetTimestamp() + _spinTicks;
        }
    }

    private void WakeSleepers()
    {
        if (Volatile.Read(ref _sleepers) > 0)
        {
            lock (_gate)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }
}
