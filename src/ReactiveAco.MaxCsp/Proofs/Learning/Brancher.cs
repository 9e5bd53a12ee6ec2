using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// Branches on the variable that was most active in recent conflicts, at the bound that the last of them named,
/// toward its value in a guide or else the one that it last had.
/// </summary>
internal sealed class Brancher(Timeline timeline, Listings listings)
{
    private const long NoValue = long.MinValue;
    private const int Outside = -1;
    private const double Growth = 1 / 0.95;
    private const double MostActivity = 1e100;
    private const double FirstActivity = 1e-6;

    private readonly ValueList<Leaning> _leanings = new();
    private readonly ValueList<double> _activities = new();
    private readonly ValueList<int> _places = new();
    private readonly ValueList<int> _heap = new();
    private double _bump = 1;

    /// <summary>Whether the guide's values come before the last ones.</summary>
    public bool IsGuided { get; set; }

    public bool StressesOwn { get; set; }

    /// <summary>A variable that is left until the end, however active.</summary>
    public int Passive { get; set; }

    public void Add(int variable)
    {
        _leanings.Add(new Leaning { Weight = 1, OwnWeight = 1, Last = timeline.Low(2 * variable), Guide = NoValue, Split = NoValue });

        // Until conflicts tell better, the earlier variables come first.
        _activities.Add(FirstActivity / (1 + variable));
        _places.Add(Outside);
        Insert(variable);
    }

    /// <summary>Sets the value to try next.</summary>
    public void Suggest(int variable, long value) => _leanings[variable].Last = value;

    public long NextValueOf(int variable) => _leanings[variable].Last;

    public void Weigh(int variable, float weight, float ownWeight)
    {
        _leanings[variable].Weight *= weight;
        _leanings[variable].OwnWeight *= ownWeight;
    }

    /// <summary>Before any conflict, puts a variable ahead of those that are ranked lower or not at all.</summary>
    public void Rank(int variable, int rank)
    {
        _activities[variable] = Math.Max(_activities[variable], FirstActivity * (1 + (1.0 / (1 + rank))));
        SiftUp(variable, _places[variable]);
    }

    public void Guide(int variable, long value) => _leanings[variable].Guide = value;

    /// <summary>Takes the present values, all fixed, as the guide.</summary>
    public void GuideByPresent()
    {
        for (int variable = 0; variable < _leanings.Count; variable++)
        {
            Guide(variable, timeline.Low(2 * variable));
        }
    }

    /// <summary>Called before a step of a variable is undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int variable)
    {
        if (timeline.IsFixed(2 * variable))
        {
            _leanings[variable].Last = timeline.Low(2 * variable);
            if (_places[variable] == Outside)
            {
                Insert(variable);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bump(Atom atom)
    {
        int variable = atom.Variable;
        ref Leaning leaning = ref _leanings[variable];
        leaning.Split = (atom.View & 1) == 0 ? atom.Bound : 1 - atom.Bound;
        if (variable == Passive || leaning.LastBump == _bump)
        {
            return;
        }

        leaning.LastBump = _bump;
        _activities[variable] += _bump * (StressesOwn ? leaning.OwnWeight : leaning.Weight);
        if (_places[variable] != Outside)
        {
            SiftUp(variable, _places[variable]);
        }
    }

    /// <summary>Lets later conflicts count for more.</summary>
    public void EndConflict()
    {
        _bump *= Growth;
        if (_bump > MostActivity)
        {
            _bump /= MostActivity;
            foreach (ref double activity in _activities.Span)
            {
                activity /= MostActivity;
            }
        }
    }

    /// <summary>An open atom to make true; null if all variables are fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Atom? Next()
    {
        while (_heap.Count > 0 && timeline.IsFixed(2 * _heap[0]))
        {
            RemoveTop();
        }

        return _heap.Count == 0 ? null : BranchOn(_heap[0]);
    }

    public void Save(BinaryWriter writer)
    {
        _leanings.Save(writer);
        _activities.Save(writer);
        _places.Save(writer);
        _heap.Save(writer);
        writer.Write(_bump);
        writer.Write(IsGuided);
        writer.Write(StressesOwn);
    }

    public void Restore(BinaryReader reader)
    {
        _leanings.Restore(reader);
        _activities.Restore(reader);
        _places.Restore(reader);
        _heap.Restore(reader);
        _bump = reader.ReadDouble();
        IsGuided = reader.ReadBoolean();
        StressesOwn = reader.ReadBoolean();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Atom BranchOn(int variable)
    {
        ref Leaning leaning = ref _leanings[variable];
        Quantity quantity = new(2 * variable, 0);
        long low = timeline.Low(quantity);
        long high = timeline.High(quantity);
        long wanted = Math.Clamp(IsGuided && leaning.Guide != NoValue ? leaning.Guide : leaning.Last, low, high);
        if (leaning.Split > low && leaning.Split <= high)
        {
            return wanted >= leaning.Split ? quantity.AtLeast(leaning.Split) : quantity.AtMost(leaning.Split - 1);
        }

        if (listings.Of(variable)?.Is(wanted) is { } flag && !timeline.IsFalse(flag))
        {
            return flag;
        }

        return wanted == low ? quantity.AtMost(low) : quantity.AtLeast(wanted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int variable)
    {
        _heap.Add(variable);
        SiftUp(variable, _heap.Count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SiftUp(int variable, int place)
    {
        double activity = _activities[variable];
        while (place > 0 && _activities[_heap[(place - 1) >> 1]] < activity)
        {
            Put(_heap[(place - 1) >> 1], place);
            place = (place - 1) >> 1;
        }

        Put(variable, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveTop()
    {
        _places[_heap[0]] = Outside;
        _heap.Count--;
        if (_heap.Count == 0)
        {
            return;
        }

        int last = _heap[_heap.Count];
        double activity = _activities[last];
        int place = 0;
        for (int child = 1; child < _heap.Count; child = (2 * place) + 1)
        {
            if (child + 1 < _heap.Count && _activities[_heap[child + 1]] > _activities[_heap[child]])
            {
                child++;
            }

            if (_activities[_heap[child]] <= activity)
            {
                break;
            }

            Put(_heap[child], place);
            place = child;
            timeline.Work += 2;
        }

        Put(last, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int variable, int place)
    {
        _heap[place] = variable;
        _places[variable] = place;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Leaning
    {
        public long Last;
        public long Guide;

        /// <summary>What a bump counts for: as a rule, and while the model's own choices are stressed.</summary>
        public float Weight;
        public float OwnWeight;

        /// <summary>The least value of the upper branch.</summary>
        public long Split;

        /// <summary>Tells the conflict that last bumped it, so that each does so once.</summary>
        public double LastBump;
    }
}
