using System.Numerics;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Judges how near a proof is. A best-first bound rises by about as much each time that the work doubles, so its recent rise tells
/// how many more doublings the gap will take.
/// </summary>
internal sealed class Pace
{
    /// <summary>The outlook while nothing is known. It costs the ants less than a tenth of their time.</summary>
    public const double Undecided = 0.12;

    private const double Hopeless = 0.04;

    // A bound that has not stirred by then is unlikely to.
    private const long StepsOfFirstTry = 1 << 19;

    // Up to so many more doublings, a proof deserves its whole share.
    private const double NearDoublings = 3;
    private const int DoublingsToLookBack = 3;

    // For each power of two of the work, the last bound before the next. It is -1 before the first.
    private readonly long[] _bounds = [.. Enumerable.Repeat(-1L, 64)];
    private long _steps;
    private long _stepsAtGain;

    /// <summary>Notes that the search has beaten the ants, which earns it their time for a while.</summary>
    public void NoteGain() => _stepsAtGain = _steps;

    /// <summary>Counts a turn's work, and returns the outlook. The upper bound is null without a solution.</summary>
    public double Judge(long steps, long lower, long? upper)
    {
        _steps += steps;
        int level = BitOperations.Log2((ulong)_steps);
        _bounds.AsSpan(level).Fill(lower);
        long earlier = _bounds[Math.Max(level - DoublingsToLookBack, 0)];
        if (_steps < 2 * _stepsAtGain)
        {
            return 1;
        }

        if (lower == 0 && _steps > StepsOfFirstTry)
        {
            return Hopeless;
        }

        // A gap of a step or two shows no progress until it is closed.
        if (upper is null || earlier <= 0 || (lower == earlier && upper - lower <= 2))
        {
            return Undecided;
        }

        double doublings = DoublingsToLookBack * (double)(upper.Value - lower) / Math.Max(lower - earlier, 0.5);
        return Math.Clamp(Square(NearDoublings / doublings), Hopeless, 1);
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteItems<long>(_bounds);
        writer.Write(_steps);
        writer.Write(_stepsAtGain);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadItems<long>().CopyTo(_bounds, 0);
        _steps = reader.ReadInt64();
        _stepsAtGain = reader.ReadInt64();
    }

    private static double Square(double number) => number * number;
}
