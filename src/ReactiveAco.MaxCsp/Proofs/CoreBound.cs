using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// Raises a bound by cores (Gange, Berg, Demirović and Stuckey, CPAIOR 2020). The objective is kept as a weighted sum of views.
/// Where some cannot all be at their least, a new variable for their sum takes over part of their weight, and starts higher.
/// </summary>
internal sealed class CoreBound
{
    private const double LargestTotal = 1L << 60;
    private const int MostPartsAdded = 1 << 18;

    private readonly Network _network;
    private readonly Timeline _timeline;
    private readonly Quantity _objective;
    private readonly ValueList<Part> _parts = new();
    private readonly ValueList<Atom> _assumptions = new();
    private readonly Int128 _offset;

    /// <summary>The lighter parts are left free for now.</summary>
    private long _threshold;
    private long _partsAdded;

    public CoreBound(Formulation formulation)
    {
        _network = formulation.Solver.Network;
        _timeline = _network.Timeline;
        _objective = formulation.Objective;
        Summation sum = ObjectiveParts.Of(_objective, formulation.Equations, _timeline);
        _offset = sum.Constant;
        double total = 0;
        foreach ((int variable, long factor) in sum.Parts)
        {
            int view = (2 * variable) + (factor > 0 ? 0 : 1);
            _parts.Add(new Part { View = view, Weight = Math.Abs(factor) });
            _threshold = Math.Max(_threshold, Math.Abs(factor) / 2);
            long magnitude = Math.Max(-_timeline.Low(view), _timeline.High(view));
            total += Math.Abs((double)factor) * Math.Max(1, magnitude);
        }

        if (total > LargestTotal || _parts.Count <= 1)
        {
            _parts.Clear();
        }
    }

    /// <summary>Whether the objective is a sum that it can work on.</summary>
    public bool IsOfUse => _parts.Count > 0 && _partsAdded < MostPartsAdded;

    /// <summary>At the root, passes the bound on to the objective, and returns that the heavy parts are at their least.</summary>
    public ReadOnlySpan<Atom> Assume()
    {
        Int128 bound = _offset;
        foreach (Part part in _parts.Span)
        {
            bound += (Int128)part.Weight * _timeline.Low(part.View);
        }

        long ceiling = _timeline.High(_objective);
        _network.AddClause(_objective.AtLeast((long)Int128.Clamp(bound, _timeline.Low(_objective), ceiling + 1)));
        long room = long.CreateSaturating(ceiling - bound);
        _timeline.Work += 8 * _parts.Count;
        _assumptions.Clear();
        foreach (Part part in _network.IsRefuted ? [] : _parts.Span)
        {
            long low = _timeline.Low(part.View);
            if (part.Weight * (_timeline.High(part.View) - low) > room)
            {
                _network.AddClause(!new Atom(part.View, low + (room / part.Weight) + 1));
            }

            if (part.Weight > _threshold && part.IsResting == 0 && !_timeline.IsFixed(part.View))
            {
                _assumptions.Add(!new Atom(part.View, low + 1));
            }
        }

        return _assumptions.Span;
    }

    /// <summary>At the root, takes in that some of the assumptions cannot hold together.</summary>
    public void Relax(ReadOnlySpan<Atom> core)
    {
        if (core.Length < 2)
        {
            return;
        }

        HashSet<int> views = [];
        Addend[] addends = new Addend[core.Length + 1];
        long low = 0;
        long span = 0;
        long rise = long.MaxValue;
        for (int at = 0; at < core.Length; at++)
        {
            Atom opposite = !core[at];
            views.Add(opposite.View);
            addends[at] = Addend.Of(opposite.View, 1, _timeline);
            low += addends[at].Base;
            span += addends[at].Span;
            rise = Math.Min(rise, opposite.Bound - addends[at].Base);
        }

        if (rise > 0 && rise <= span && views.Count == core.Length)
        {
            Quantity sum = _network.AddVariable(low + rise, low + span);
            addends[^1] = Addend.Of(sum.View ^ 1, 1, _timeline);
            _network.Linears.Add(Atom.True, addends, span);
            _parts.Add(new Part { View = sum.View, Weight = TakeWeightFrom(views), IsResting = 1 });
            _partsAdded += core.Length;
        }
    }

    /// <summary>After a solution, asks for more: first of the new sums, then of lighter parts.</summary>
    public void AskForMore()
    {
        bool hasWoken = false;
        long heaviestFree = 0;
        foreach (ref Part part in _parts.Span)
        {
            hasWoken |= part.IsResting != 0;
            part.IsResting = 0;
            if (part.Weight <= _threshold)
            {
                heaviestFree = Math.Max(heaviestFree, part.Weight);
            }
        }

        if (!hasWoken)
        {
            _threshold = heaviestFree / 2;
        }
    }

    public void Save(BinaryWriter writer)
    {
        _parts.Save(writer);
        writer.Write(_threshold);
        writer.Write(_partsAdded);
    }

    public void Restore(BinaryReader reader)
    {
        _parts.Restore(reader);
        _threshold = reader.ReadInt64();
        _partsAdded = reader.ReadInt64();
    }

    /// <summary>Takes the least of their weights off some views, and returns it.</summary>
    private long TakeWeightFrom(HashSet<int> views)
    {
        long least = long.MaxValue;
        foreach (Part part in _parts.Span)
        {
            if (views.Contains(part.View))
            {
                least = Math.Min(least, part.Weight);
            }
        }

        foreach (ref Part part in _parts.Span)
        {
            part.Weight -= views.Contains(part.View) ? least : 0;
        }

        _timeline.Work += 4 * _parts.Count;
        return least;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Part
    {
        public long Weight;
        public int View;

        /// <summary>1 for a new sum, which waits until the others have no more cores.</summary>
        public int IsResting;
    }
}
