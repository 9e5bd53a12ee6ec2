using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>
/// The order of decisions: the variables of the latest conflicts come first. Unlike a heap, it costs next to nothing to undo a whole
/// assignment, which the searches here do all the time.
/// </summary>
internal sealed class VariableQueue
{
    private const int None = -1;

    private Link[] _links = [];
    private long[] _keys = [];
    private int _count;
    private int _front = None;
    private long _clock;

    // All variables before this one are assigned.
    private int _cursor = None;

    /// <summary>Adds a variable at the front.</summary>
    public void Add()
    {
        if (_count == _links.Length)
        {
            Array.Resize(ref _links, _count + (_count / 2) + 16);
        }

        PutInFront(_count++);
    }

    /// <summary>The first variable without a value, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextOpen(sbyte[] truths)
    {
        int variable = _cursor;
        while (variable != None && truths[2 * variable] != 0)
        {
            variable = _links[variable].Behind;
        }

        _cursor = variable;
        return variable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reopen(int variable)
    {
        if (_cursor == None || _links[variable].Stamp > _links[_cursor].Stamp)
        {
            _cursor = variable;
        }
    }

    /// <summary>Moves variables to the front, in the order that they had among themselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Promote(Span<int> variables)
    {
        if (_keys.Length < variables.Length)
        {
            _keys = new long[2 * variables.Length];
        }

        for (int at = 0; at < variables.Length; at++)
        {
            _keys[at] = _links[variables[at]].Stamp;
        }

        _keys.AsSpan(0, variables.Length).Sort(variables);
        foreach (int variable in variables)
        {
            Promote(variable);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Promote(int variable)
    {
        Link link = _links[variable];
        if (link.Ahead == None)
        {
            return;
        }

        _links[link.Ahead].Behind = link.Behind;
        if (link.Behind != None)
        {
            _links[link.Behind].Ahead = link.Ahead;
        }

        PutInFront(variable);
    }

    public void Exchange(StateFile file)
    {
        file.Value(ref _count);
        file.Value(ref _front);
        file.Value(ref _clock);
        file.Value(ref _cursor);
        file.Prefix(ref _links, _count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutInFront(int variable)
    {
        _links[variable] = new Link { Ahead = None, Behind = _front, Stamp = ++_clock };
        if (_front != None)
        {
            _links[_front].Ahead = variable;
        }

        _front = variable;
        _cursor = variable;
    }

    private struct Link
    {
        public int Ahead;
        public int Behind;
        public long Stamp;
    }
}
