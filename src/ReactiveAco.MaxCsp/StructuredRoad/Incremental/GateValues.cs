using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>A point in a move to go back to.</summary>
internal readonly record struct Moment(int Changes, int Counts, double ViolationChange, double CostChange);

/// <summary>
/// One thread's values of all gates. A move sets decisions and settles, which visits the affected gates level by level.
/// It is then committed, or undone from a journal.
/// </summary>
internal sealed partial class GateValues(Wiring wiring)
{
    private const int Clean = -2;
    private const long MustRescan = long.MaxValue;

    private readonly Gate[] _gates = wiring.Gates;
    private readonly Fanout[] _fanouts = wiring.Fanouts;
    private readonly Wire[] _wires = wiring.Wires;
    private readonly State[] _states = new State[wiring.Gates.Length];
    private readonly int[] _counters = new int[wiring.CounterCount];
    private readonly long[] _operands = new long[wiring.Gates.Select(gate => gate.Inputs.Length).DefaultIfEmpty().Max()];

    /// <summary>For each level, the first of the gates that wait to be worked out, or -1.</summary>
    private readonly int[] _waiting = [.. Enumerable.Repeat(-1, wiring.LastLevel + 1)];
    private readonly Stack<(int Counter, int Change)> _counts = [];
    private (int Gate, long Value, long Sum)[] _journal = new (int, long, long)[64];
    private int _journalCount;
    private int _waitingCount;

    public Wiring Wiring => wiring;

    /// <summary>The change of the rules' weighted violations in this move.</summary>
    public double ViolationChange { get; private set; }

    /// <summary>The change of the weighted costs in this move.</summary>
    public double CostChange { get; private set; }

    public long Work { get; set; }

    public Moment Now => new(_journalCount, _counts.Count, ViolationChange, CostChange);

    /// <summary>The gates that this move has touched, some more than once, with their values and sums before.</summary>
    public ReadOnlySpan<(int Gate, long Value, long Sum)> Journal => _journal.AsSpan(0, _journalCount);

    public long this[int gate] => _states[gate].Value;

    /// <summary>The weighted sum of a linear gate's inputs.</summary>
    public long SumOf(int gate) => _gates[gate].IsValueTest ? this[_gates[gate].Inputs[0].Gate] : _states[gate].Sum;

    /// <summary>Whether the input at a position of an all-different has the same value as another.</summary>
    public bool Clashes(int gate, int position)
    {
        ref Gate clashes = ref _gates[gate];
        long value = this[clashes.Inputs[position].Gate] + ((Node)clashes.Detail!).Numbers[position];
        return _counters[clashes.High + value - clashes.Low] > 1;
    }

    /// <summary>Sets what a unit of an aim's gate adds to <see cref="ViolationChange"/> or <see cref="CostChange"/>.</summary>
    public void Weigh(in Aim aim, double weight)
    {
        _states[aim.Gate].Weight = weight;
        _states[aim.Gate].IsRule = aim.IsRule;
    }

    /// <summary>Works everything out from the decisions' values.</summary>
    public void Load(ReadOnlySpan<long> decisions)
    {
        Array.Clear(_counters);
        for (int gate = 0; gate < _gates.Length; gate++)
        {
            ref Gate shape = ref _gates[gate];
            ref State state = ref _states[gate];
            state.Next = Clean;
            state.Sum = shape.Kind == GateKind.Extreme ? MustRescan : shape.Offset;
            for (int at = 0; at < shape.Inputs.Length; at++)
            {
                (int input, long factor) = shape.Inputs[at];
                if (shape.IsLinear)
                {
                    state.Sum += factor * this[input];
                }
                else if (shape.Kind == GateKind.Clashes)
                {
                    state.Sum += Count(shape, this[input] + ((Node)shape.Detail!).Numbers[at], 1);
                }
            }

            state.Value = gate < decisions.Length ? decisions[gate] : Compute(shape, ref state);
        }

        Work += _gates.Length + _wires.Length;
        Commit();
    }

    /// <summary>Changes a decision. Nothing else is up to date until <see cref="Settle"/>.</summary>
    public void Set(int decision, long value)
    {
        ref State state = ref _states[decision];
        if (state.Value != value)
        {
            Log(decision, state);
            Publish(decision, ref state, value);
        }
    }

    /// <summary>Brings all gates up to date.</summary>
    public void Settle() => SettleBelow(wiring.LastLevel + 1);

    /// <summary>
    /// Settles all but the rules that are slow to measure, and returns the least that <see cref="ViolationChange"/> can come to.
    /// </summary>
    public double SettleQuick()
    {
        SettleBelow(wiring.LastLevel);
        double least = ViolationChange;
        for (int gate = _waiting[^1]; gate >= 0; gate = _states[gate].Next)
        {
            least -= _states[gate].Weight * _states[gate].Value;
        }

        return least;
    }

    /// <summary>
    /// Goes back to a moment of this move, by default its start. It must have been settled then, and at least quickly now.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(Moment moment = default)
    {
        for (; _waitingCount > 0; _waitingCount--)
        {
            ref State state = ref _states[_waiting[^1]];
            _waiting[^1] = state.Next;
            state.Next = Clean;
        }

        Work += _journalCount - moment.Changes;
        while (_journalCount > moment.Changes)
        {
            (int gate, long value, long sum) = _journal[--_journalCount];
            _states[gate].Value = value;
            _states[gate].Sum = sum;
        }

        while (_counts.Count > moment.Counts)
        {
            (int counter, int change) = _counts.Pop();
            _counters[counter] -= change;
        }

        ViolationChange = moment.ViolationChange;
        CostChange = moment.CostChange;
    }

    /// <summary>Keeps the move, and starts the next.</summary>
    public void Commit()
    {
        Work += _journalCount;
        _journalCount = 0;
        _counts.Clear();
        ViolationChange = 0;
        CostChange = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleBelow(int end)
    {
        for (int level = 1; _waitingCount > 0 && level < end; level++)
        {
            int gate = _waiting[level];
            _waiting[level] = -1;
            while (gate >= 0)
            {
                ref State state = ref _states[gate];
                int next = state.Next;
                state.Next = Clean;
                _waitingCount--;
                long value = Compute(_gates[gate], ref state);
                if (value != state.Value)
                {
                    Publish(gate, ref state, value);
                }

                gate = next;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Log(int gate, in State state)
    {
        if (_journalCount == _journal.Length)
        {
            Array.Resize(ref _journal, 2 * _journalCount);
        }

        _journal[_journalCount++] = (gate, state.Value, state.Sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref State Touch(int gate)
    {
        ref State state = ref _states[gate];
        if (state.Next == Clean)
        {
            Log(gate, state);
            ref int first = ref _waiting[_fanouts[gate].Level];
            state.Next = first;
            first = gate;
            _waitingCount++;
        }

        return ref state;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Publish(int gate, ref State state, long value)
    {
        long old = state.Value;
        long change = value - old;
        state.Value = value;
        if (state.IsRule)
        {
            ViolationChange += state.Weight * change;
        }
        else
        {
            CostChange += state.Weight * change;
        }

        ref Fanout fanout = ref _fanouts[gate];
        for (int at = fanout.First; at < fanout.FirstSpecial; at++)
        {
            Touch(_wires[at].Gate).Sum += _wires[at].Factor * change;
        }

        for (int at = fanout.FirstSpecial; at < fanout.End; at++)
        {
            UpdateSpecial(_wires[at], old, value);
        }

        if (fanout.Tests is { } tests)
        {
            Retest(tests[old - _gates[gate].Min], value);
            Retest(tests[value - _gates[gate].Min], value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retest(int test, long value)
    {
        if (test != 0)
        {
            Touch(test).Sum = value;
        }
    }

    private struct State
    {
        public long Value;

        /// <summary>The weighted inputs, the number of clashes, or an extreme times its sign.</summary>
        public long Sum;
        public double Weight;

        /// <summary>The next gate that waits on its level, -1 for none, or <see cref="Clean"/> if it does not wait.</summary>
        public int Next;
        public bool IsRule;
    }
}
