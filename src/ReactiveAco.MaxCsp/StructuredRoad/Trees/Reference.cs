using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>The solution that a tree search starts from and has to beat, as a value for each cell.</summary>
internal sealed class Reference(Workspace workspace, Branching branching)
{
    private readonly long[] _cells = new long[branching.Root.CellCount];

    /// <summary>Whether there is one.</summary>
    public bool Exists { get; private set; }

    public bool IsFeasible { get; private set; }

    /// <summary>Whether a search has replaced it since it was loaded.</summary>
    public bool IsNew { get; private set; }

    public long Objective => _cells[branching.Objective];

    public long this[int cell] => _cells[cell];

    /// <summary>Takes a solution, or none if the cost is a dead end's.</summary>
    public void Load(ReadOnlySpan<int> solution, Cost cost)
    {
        StructuredModel model = workspace.Model;
        Exists = !cost.Equals(Cost.DeadEnd);
        IsFeasible = Exists && cost.Violation < 1;
        IsNew = false;
        if (!Exists)
        {
            return;
        }

        model.Read(solution, workspace.Variables);
        workspace.Valuation.Evaluate(workspace.Variables);
        foreach (Node node in model.Graph.Nodes)
        {
            if (model.Propagation.CellOf(node) is >= 0 and int cell)
            {
                _cells[cell] = workspace.Valuation[node];
            }
        }
    }

    /// <summary>Takes the values of a store in which all is fixed.</summary>
    public void Take(Store store)
    {
        for (int cell = 0; cell < _cells.Length; cell++)
        {
            _cells[cell] = store.Min(cell);
        }

        store.Work += _cells.Length >> 2;
        Exists = true;
        IsFeasible = true;
        IsNew = true;
    }

    /// <summary>The variables' values, in the workspace's room for them.</summary>
    public ReadOnlySpan<long> ToVariables()
    {
        for (int variable = 0; variable < branching.Variables.Length; variable++)
        {
            workspace.Variables[variable] = _cells[branching.Variables[variable].Cell];
        }

        return workspace.Variables;
    }
}
