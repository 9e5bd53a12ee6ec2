using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// A node of the branch and bound: the values that are left, their unary costs, and the cost that every assignment has.
/// A variable is open until it has one value left and its tables have been passed on to the others.
/// <code>
/// Costs:   lower bound | highest unary cost of each variable | unary cost of each value | cost moved from each table to each value
/// _counts: values left of each variable | links of each variable | 1 for each open variable
/// </code>
/// </summary>
internal sealed class NodeState
{
    private readonly Trailed<int> _counts;
    private readonly int[] _firsts;
    private readonly int[] _firstLinks;
    private readonly Link[] _links;

    // Each variable's values, those that are left first, and where each of them stands. They are numbered as the unary costs are.
    private readonly int[] _values;
    private readonly int[] _places;

    public NodeState(CostNetwork network, WorkMeter meter)
    {
        int[] sizes = network.Sizes;
        Meter = meter;
        VariableCount = sizes.Length;
        _firsts = new int[VariableCount + 1];
        _firsts[0] = 1 + VariableCount;
        _firstLinks = new int[VariableCount + 1];
        int moved = 0;
        foreach (int x in network.Tables.Where(table => table.Scope.Length > 1).SelectMany(table => table.Scope))
        {
            _firstLinks[x + 1]++;
            moved += sizes[x];
        }

        _counts = new Trailed<int>(3 * VariableCount);
        for (int x = 0; x < VariableCount; x++)
        {
            _firsts[x + 1] = _firsts[x] + sizes[x];
            _firstLinks[x + 1] += _firstLinks[x];
            _counts.Values[x] = sizes[x];
            _counts.Values[(2 * VariableCount) + x] = 1;
        }

        _values = [.. new int[_firsts[0]], .. sizes.SelectMany(size => Enumerable.Range(0, size))];
        _places = [.. _values];
        _links = new Link[_firstLinks[^1]];
        Costs = new Trailed<long>(FirstMoved + moved);
        Shrunk = new Backlog(VariableCount);
        Raised = new Backlog(VariableCount);
        meter.Spend((20L * _links.Length) + (10L * _values.Length) + moved);
    }

    public WorkMeter Meter { get; }

    public int VariableCount { get; }

    public Trailed<long> Costs { get; }

    public int FirstMoved => _firsts[^1];

    public long Lower => Costs[0];

    /// <summary>Only assignments that cost less than this are sought.</summary>
    public long Limit { get; set; }

    /// <summary>The variables that have lost values.</summary>
    public Backlog Shrunk { get; }

    /// <summary>The variables that have lost values, or whose unary costs have risen.</summary>
    public Backlog Raised { get; }

    public (int Costs, int Counts) Mark => (Costs.Mark, _counts.Mark);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SizeOf(int x) => _counts[x];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen(int x) => _counts[(2 * VariableCount) + x] != 0;

    /// <summary>Where a variable's unary costs start in <see cref="Costs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstOf(int x) => _firsts[x];

    /// <summary>None of the variable's unary costs is higher.</summary>
    public long PeakOf(int x) => Costs[1 + x];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ValuesOf(int x) => _values.AsSpan(_firsts[x], _counts[x]);

    /// <summary>For each value that a variable ever had, a number that is below its size while the value is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PlacesOf(int x) => _places.AsSpan(_firsts[x], _firsts[x + 1] - _firsts[x]);

    /// <summary>Whether a number is a value that is left, and has no unary cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int x, int value)
    {
        int label = _firsts[x] + value;
        return label < _firsts[x + 1] && _places[label] < _counts[x] && Costs[label] == 0;
    }

    /// <summary>Those to variables that are no longer open cost nothing any more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> LinksOf(int x) => _links.AsSpan(_firstLinks[x], _counts[VariableCount + x]);

    /// <summary>Adds a link, and its reverse.</summary>
    public void Connect(int x, Link link)
    {
        _links[_firstLinks[x] + _counts[VariableCount + x]] = link;
        _counts[VariableCount + x]++;
        _links[_firstLinks[link.Other] + _counts[VariableCount + link.Other]] = link.Reverse(x);
        _counts[VariableCount + link.Other]++;
    }

    public void Close(int x) => _counts[(2 * VariableCount) + x] = 0;

    /// <summary>Takes a value out. The last one of <see cref="ValuesOf"/> takes its place. <see cref="Normalize"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int x, int value)
    {
        int first = _firsts[x];
        int end = _counts[x] - 1;
        int place = _places[first + value];
        int last = _values[first + end];
        _values[first + place] = last;
        _places[first + last] = place;
        _values[first + end] = value;
        _places[first + value] = end;
        _counts[x] = end;
        Shrunk.Add(x);
    }

    /// <summary>
    /// After a change to a variable, moves its least unary cost to the lower bound, and takes out the values that reach the limit.
    /// Returns false if none is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Normalize(int x)
    {
        ReadOnlySpan<int> values = ValuesOf(x);
        int first = _firsts[x];
        long[] costs = Costs.Values;
        long least = long.MaxValue;
        foreach (int value in values)
        {
            least = Math.Min(least, costs[first + value]);
        }

        long room = Limit - Lower;
        Meter.Spend(20 + (4 * values.Length));
        if (least >= room)
        {
            return false;
        }

        long peak = 0;
        for (int at = values.Length - 1; at >= 0; at--)
        {
            long cost = costs[first + values[at]];
            if (cost >= room)
            {
                Remove(x, values[at]);
                continue;
            }

            peak = Math.Max(peak, cost - least);
            if (least > 0)
            {
                Costs[first + values[at]] = cost - least;
            }
        }

        if (least > 0)
        {
            Costs[0] += least;
        }

        Costs[1 + x] = peak;
        Raised.Add(x);
        return true;
    }

    public void UndoTo((int Costs, int Counts) mark)
    {
        Meter.Spend(2L * (Costs.Mark - mark.Costs + _counts.Mark - mark.Counts));
        Costs.UndoTo(mark.Costs);
        _counts.UndoTo(mark.Counts);
    }

    /// <summary>Makes a change that is never undone, so that this node becomes the root. Returns what the change does.</summary>
    public bool Commit(Func<bool> change)
    {
        Costs.BeginFinal();
        _counts.BeginFinal();
        bool result = change();
        Costs.EndFinal();
        _counts.EndFinal();
        return result;
    }

    /// <summary>The backlogs must be empty.</summary>
    public void Save(BinaryWriter writer)
    {
        Costs.Save(writer);
        _counts.Save(writer);
        writer.WriteItems<Link>(_links);
        writer.WriteItems<int>(_values);
        writer.WriteItems<int>(_places);
        writer.Write(Limit);
    }

    public void Restore(BinaryReader reader)
    {
        Costs.Restore(reader);
        _counts.Restore(reader);
        reader.ReadItems<Link>().CopyTo(_links, 0);
        reader.ReadItems<int>().CopyTo(_values, 0);
        reader.ReadItems<int>().CopyTo(_places, 0);
        Limit = reader.ReadInt64();
    }
}
