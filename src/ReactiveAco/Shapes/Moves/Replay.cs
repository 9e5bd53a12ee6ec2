using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// The user's state every few steps of a sequence and at its end, so that a move replays only what follows it, and can tell when
/// its effect has died out. A trial has copies of its own, which replace the solution's when it is accepted.
/// </summary>
internal sealed class Replay
{
    private readonly int _size;
    private readonly double[] _saved;
    private readonly double[] _trialSaved;
    private int _firstTrialCopy;
    private int _trialCopies;

    public Replay(ChoiceProblem problem)
    {
        // Copying a state should take less time than the steps between two copies.
        const int NumbersPerStep = 8;
        const int LeastStride = 8;
        _size = problem.StateSize;
        Stride = Math.Max(LeastStride, _size / NumbersPerStep);
        State = new double[_size];
        Final = new double[_size];
        TrialFinal = new double[_size];
        _saved = new double[problem.HasSteps ? checked(((problem.MostSteps / Stride) + 1) * _size) : 0];
        _trialSaved = new double[_saved.Length];
    }

    public int Stride { get; }

    /// <summary>What the user's code works on.</summary>
    public double[] State { get; }

    /// <summary>The state at the solution's end.</summary>
    public double[] Final { get; }

    public double[] TrialFinal { get; }

    /// <summary>The step before which the state is next to be copied.</summary>
    public int NextCopy { get; private set; }

    /// <summary>Starts a trial with the last saved state that is not after a step, and returns that state's step.</summary>
    public int RewindTo(int step)
    {
        if (_saved.Length == 0)
        {
            Array.Clear(State);
            NextCopy = int.MaxValue;
            return step;
        }

        int first = CopyStateBefore(step, State);
        _firstTrialCopy = (step / Stride) + 1;
        _trialCopies = 0;
        NextCopy = first + Stride;
        return first;
    }

    /// <summary>Copies out the solution's last saved state that is not after a step, and returns that state's step.</summary>
    public int CopyStateBefore(int step, Span<double> state)
    {
        int copy = step / Stride;
        _saved.AsSpan(copy * _size, _size).CopyTo(state);
        return copy * Stride;
    }

    /// <summary>Whether the state, which is at <see cref="NextCopy"/>, is what the solution has there.</summary>
    public bool HasRejoined() => IsState(_saved.AsSpan((_firstTrialCopy + _trialCopies) * _size, _size));

    // Comparing bits is much faster than comparing numbers.
    public bool IsState(ReadOnlySpan<double> other) => MemoryMarshal.AsBytes(other).SequenceEqual(MemoryMarshal.AsBytes(State.AsSpan()));

    /// <summary>Copies the state, which is at <see cref="NextCopy"/>.</summary>
    public void Copy()
    {
        State.CopyTo(_trialSaved.AsSpan((_firstTrialCopy + _trialCopies) * _size, _size));
        _trialCopies++;
        NextCopy += Stride;
    }

    /// <summary>Keeps the trial's last state, since CostOf may use it as scratch.</summary>
    public void CopyFinal() => State.CopyTo(TrialFinal.AsSpan());

    public void Accept()
    {
        _trialSaved.AsSpan(_firstTrialCopy * _size, _trialCopies * _size).CopyTo(_saved.AsSpan(_firstTrialCopy * _size));
        TrialFinal.CopyTo(Final.AsSpan());
    }
}
