using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Penalties on labels, on pairs of labels and on factors, added into a board's own cost table so that the vector kernels see them.
/// A penalty that the lanes have no room for is refused.
/// </summary>
internal sealed class PenaltyLedger<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int None = -1;

    private readonly Board<T, TLanes> _board;
    private readonly long _roomPerLabel;
    private readonly long _roomPerFactor;

    // Entries 2i and 2i + 1 are the two ends of one pair, each in its label's list. A single label is paired with itself.
    private readonly Entry[] _entries;
    private readonly int[] _heads;
    private readonly long[] _loads;
    private readonly VariableSet _penalizedFactors;
    private int _entryCount;

    public PenaltyLedger(Board<T, TLanes> board)
    {
        _board = board;
        CostCeiling ceiling = board.Network.Ceiling;
        long room = Math.Min(Lane.Most<T>(), (1L << 61) / (board.Labels.Length + 1)) - ceiling.Peak;
        _roomPerLabel = ceiling.FactorViolations == 0 ? room : room / 2;
        _roomPerFactor = ceiling.FactorViolations == 0 ? 0 : room / 2 / ceiling.FactorViolations;
        int labelCount = board.Network.Layout.LabelCount;
        _entries = new Entry[2 * Math.Clamp(4 * labelCount, 1 << 8, 1 << 16)];
        _heads = new int[labelCount];
        _loads = new long[labelCount];
        Array.Fill(_heads, None);
        _penalizedFactors = new VariableSet(board.Factors.Length);
    }

    /// <summary>The part of the board's total that is penalties.</summary>
    public long Active { get; private set; }

    /// <summary>The penalty on a pair of present labels, or on one given twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long PenaltyOn(int label, int other) => Find(label, other) is int entry and not None ? _entries[entry].Amount : 0;

    /// <summary>Adds to the penalty on a pair of present labels, or on one given twice. Returns false if there is no room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPenalize(int label, int other, long amount)
    {
        int entry = Find(label, other);
        if (Math.Max(_loads[label], _loads[other]) + amount > _roomPerLabel || (entry == None && _entryCount == _entries.Length))
        {
            return false;
        }

        Change(entry == None ? Link(label, other) : entry & ~1, amount);
        return true;
    }

    public bool TryPenalizeFactor(int index, long amount)
    {
        if (_board.Factors[index].Penalty + amount > _roomPerFactor)
        {
            return false;
        }

        _penalizedFactors.Add(index);
        Change(_board.Factors[index], amount);
        return true;
    }

    /// <summary>Moves a variable on the board, and the penalties with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int x, int to)
    {
        int from = _board.LabelOf(x);
        long before = ActiveOnFactors(x);
        _board.Move(x, to);
        Active += ActiveOnFactors(x) - before + Spread(to, +1) - Spread(from, -1);
    }

    /// <summary>Lowers every penalty to a share of itself, rounding down; 0 clears them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decay(double share)
    {
        int count = _entryCount;
        for (int entry = 0; entry < count; entry += 2)
        {
            Change(entry, (long)(_entries[entry].Amount * share) - _entries[entry].Amount);
            _heads[_entries[entry].Other] = _heads[_entries[entry + 1].Other] = None;
        }

        _entryCount = 0;
        for (int entry = 0; entry < count; entry += 2)
        {
            if (_entries[entry].Amount is long amount and > 0)
            {
                int kept = Link(_entries[entry + 1].Other, _entries[entry].Other);
                _entries[kept].Amount = _entries[kept + 1].Amount = amount;
            }
        }

        for (int place = _penalizedFactors.Count - 1; place >= 0; place--)
        {
            Factor<T> factor = _board.Factors[_penalizedFactors[place]];
            Change(factor, (long)(factor.Penalty * share) - factor.Penalty);
            if (factor.Penalty == 0)
            {
                _penalizedFactors.RemoveAt(place);
            }
        }

        _board.Work += 6 * count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int label, int other)
    {
        int entry = _heads[label];
        while (entry != None && _entries[entry].Other != other)
        {
            entry = _entries[entry].Next;
        }

        return entry;
    }

    private int Link(int label, int other)
    {
        int entry = _entryCount;
        _entries[entry] = new Entry { Other = other, Next = _heads[label] };
        _entries[entry + 1] = new Entry { Other = label, Next = _heads[other] };
        _heads[other] = entry + 1;
        _heads[label] = entry;
        _entryCount += 2;
        return entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPresent(int label) => _board.LabelOf(_board.VariableOf(label)) == label;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(int entry, long amount)
    {
        int other = _entries[entry].Other;
        int label = _entries[entry + 1].Other;
        _entries[entry + 1].Amount = _entries[entry].Amount += amount;
        _loads[label] += amount;
        _board.Costs.Add(label, label == other || IsPresent(other) ? amount : 0);
        if (label != other)
        {
            _loads[other] += amount;
            _board.Costs.Add(other, IsPresent(label) ? amount : 0);
        }

        AddActive(IsPresent(label) && IsPresent(other) ? amount : 0);
    }

    private void Change(Factor<T> factor, long amount)
    {
        _board.Work += factor.SetPenalty(factor.Penalty + amount);
        AddActive(amount * factor.Violations);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddActive(long amount)
    {
        Active += amount;
        _board.Total += amount;
    }

    /// <summary>Adds or removes a label's penalties at its partners, and returns the sum of those whose partner is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Spread(int label, int sign)
    {
        long active = 0;
        for (int at = _heads[label]; at != None; at = _entries[at].Next)
        {
            int other = _entries[at].Other;
            long amount = _entries[at].Amount;
            _board.Costs.Add(other, other == label ? 0 : sign * amount);
            active += other == label || IsPresent(other) ? amount : 0;
            _board.Work += 3;
        }

        return active;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ActiveOnFactors(int x)
    {
        long active = 0;
        if (_penalizedFactors.Count > 0)
        {
            foreach (Membership membership in _board.Network.FactorsOf(x))
            {
                Factor<T> factor = _board.Factors[membership.Factor];
                active += factor.Penalty == 0 ? 0 : factor.Penalty * factor.Violations;
            }
        }

        return active;
    }

    private struct Entry
    {
        public int Other;
        public int Next;
        public long Amount;
    }
}
