using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ReactiveAco;

/// <summary>
/// Says when to look for a stop: after every move if a user's cost is slow, and seldom if reading the clock would cost more than a move.
/// </summary>
internal sealed class StopPacer
{
    private const int LongestStride = 256;
    private const int CautiousStride = 32;
    private const int FastStepsPerMillisecond = 500;

    private static readonly long TicksPerMillisecond = Stopwatch.Frequency / 1000;

    private int _longestStride = LongestStride;
    private int _stride = 1;
    private int _left;
    private long _lastRead;
    private long _lastDue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDue()
    {
        _left--;
        if (_left > 0)
        {
            return false;
        }

        return Restart();
    }

    /// <summary>Looks again soon, since the moves to come may be much slower than the last.</summary>
    public void ExpectSlower()
    {
        _stride = Math.Min(_stride, CautiousStride);
        _left = Math.Min(_left, CautiousStride);
    }

    /// <summary>Notes when the scoring of a whole solution began. If that was slow, quick void moves are no reason to relax.</summary>
    public void NoteScore(long start, int steps)
    {
        bool isSlow = Stopwatch.GetTimestamp() - start > TicksPerMillisecond * (1 + (steps / FastStepsPerMillisecond));
        _longestStride = isSlow ? 1 : LongestStride;
        _stride = Math.Min(_stride, _longestStride);
        _left = Math.Min(_left, _longestStride);
    }

    /// <summary>Returns whether it is time to look. A user's own clock may be much slower to read than this one.</summary>
    private bool Restart()
    {
        long now = Stopwatch.GetTimestamp();
        _stride = now - _lastRead < TicksPerMillisecond ? Math.Min(2 * _stride, _longestStride) : Math.Max(_stride / 4, 1);
        _left = _stride;
        _lastRead = now;
        bool isDue = now - _lastDue >= TicksPerMillisecond / 4;
        _lastDue = isDue ? now : _lastDue;
        return isDue;
    }
}
