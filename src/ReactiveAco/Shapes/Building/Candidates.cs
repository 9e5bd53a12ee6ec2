using System.Runtime.CompilerServices;

namespace ReactiveAco;

/// <summary>Collects the allowed choices of one step, with their components and heuristics.</summary>
internal sealed class Candidates(ChoiceProblem problem)
{
    private readonly int[] _choices = new int[problem.MostChoices];
    private readonly int[] _components = new int[problem.MostChoices];
    private readonly double[] _heuristics = new double[problem.MostChoices];

    public int Count { get; private set; }

    public int this[int candidate] => _choices[candidate];

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIfAllowed(PartialSolution soFar, int choice)
    {
        if (problem.CallIsAllowed(soFar, choice))
        {
            Add(soFar, choice);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(PartialSolution soFar, int choice)
    {
        _choices[Count] = choice;
        _components[Count] = problem.ComponentOf(soFar.Choices, choice);
        _heuristics[Count] = problem.CallHeuristic(soFar, choice);
        Count++;
    }

    /// <summary>
    /// Collects the open neighbours of the last item, or if none is allowed, all open items. Returns how many it looked at.
    /// </summary>
    public int Collect(PartialSolution soFar, OpenItems open)
    {
        Clear();
        ReadOnlySpan<int> neighbours = problem.GivenNeighbours is { } table && soFar.Count > 0 ? table[soFar.Choices[^1]] : [];
        foreach (int item in neighbours)
        {
            if (open.Contains(item))
            {
                AddIfAllowed(soFar, item);
            }
        }

        if (Count > 0)
        {
            return neighbours.Length;
        }

        foreach (int item in open.Items)
        {
            AddIfAllowed(soFar, item);
        }

        return neighbours.Length + open.Items.Length;
    }

    /// <summary>Collects the values of the next variable. Returns how many it looked at.</summary>
    public int CollectValues(PartialSolution soFar, int except = -1)
    {
        Clear();
        int values = problem.ChoicesAt(soFar.Count);
        for (int value = 0; value < values; value++)
        {
            if (value != except)
            {
                AddIfAllowed(soFar, value);
            }
        }

        return values;
    }

    public Decision AsDecision(int key, bool isGreedy = false)
    {
        if (isGreedy)
        {
            KeepBest();
        }

        return Decision.Among(key, _components.AsSpan(0, Count), _heuristics.AsSpan(0, Count));
    }

    /// <summary>Lets an ant draw one of them. There must be one.</summary>
    public int DrawBy(Ant ant, int key, bool followsTrails)
    {
        if (!followsTrails)
        {
            _components.AsSpan(0, Count).Clear();
        }

        return _choices[Count == 1 ? 0 : ant.Choose(AsDecision(key))];
    }

    /// <summary>Drops all but the one with the highest heuristic, the first of equals.</summary>
    private void KeepBest()
    {
        for (int candidate = 1; candidate < Count; candidate++)
        {
            if (_heuristics[candidate] > _heuristics[0])
            {
                _choices[0] = _choices[candidate];
                _components[0] = _components[candidate];
                _heuristics[0] = _heuristics[candidate];
            }
        }

        Count = Math.Min(Count, 1);
    }
}
