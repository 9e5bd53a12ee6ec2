using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>The best assignment of a run. A walk notes its flips here, so that a new record need not be copied whole.</summary>
internal sealed class RunRecord(int variableCount)
{
    private const int VariablesPerNotedFlip = 16;

    private readonly byte[] _values = new byte[variableCount];
    private readonly int[] _flips = new int[variableCount / VariablesPerNotedFlip];
    private long _flipCount;
    private Tally _tally;

    public ReadOnlySpan<byte> Values => _values;

    public Tally Tally => _tally;

    /// <summary>Its cost, or the greatest number if it breaks a hard clause.</summary>
    public long FeasibleCost => _tally.Hard == 0 ? _tally.Soft : long.MaxValue;

    public void Clear() => _tally = new Tally(long.MaxValue, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBeatenBy(long hard, long soft) => hard < _tally.Hard || (hard == _tally.Hard && soft < _tally.Soft);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteFlip(int variable)
    {
        if (_flipCount < _flips.Length)
        {
            _flips[_flipCount] = variable;
        }

        _flipCount++;
    }

    /// <summary>Keeps an assignment if it is better. It may differ from the last one offered in any way.</summary>
    public void Offer(ReadOnlySpan<byte> values, Tally tally)
    {
        ForgetFlips();
        if (IsBeatenBy(tally.Hard, tally.Soft))
        {
            Keep(values, tally);

            // The walk may stand elsewhere, so its next record is copied whole.
            ForgetFlips();
        }
    }

    /// <summary>Keeps a better assignment, to which the noted flips have led.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(ReadOnlySpan<byte> values, Tally tally)
    {
        if (_flipCount > _flips.Length)
        {
            values[.._values.Length].CopyTo(_values);
        }
        else
        {
            foreach (int variable in _flips.AsSpan(0, (int)_flipCount))
            {
                _values[variable] = values[variable];
            }
        }

        _flipCount = 0;
        _tally = tally;
    }

    public void Exchange(StateFile file)
    {
        file.Value(ref _tally);
        file.Block<byte>(_values);
        ForgetFlips();
    }

    private void ForgetFlips() => _flipCount = _flips.Length + 1;
}
