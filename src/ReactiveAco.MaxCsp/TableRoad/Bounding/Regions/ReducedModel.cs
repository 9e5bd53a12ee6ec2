using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A model's reduced network, which all the threads' searches read.</summary>
internal sealed class ReducedModel
{
    private readonly CompiledModel _model;
    private readonly Reduction _reduction;
    private readonly int[][] _tablesOf;

    public ReducedModel(CompiledModel model, NetworkPlan plan, WorkMeter meter)
    {
        _model = model;
        _reduction = new Reduction(plan.Build(meter), meter);
        Forbidden = plan.Top;
        List<int>[] tablesOf = Array.ConvertAll(Sizes, _ => new List<int>());
        for (int index = 0; index < Tables.Count; index++)
        {
            Array.ForEach(Tables[index].Scope, x => tablesOf[x].Add(index));
        }

        _tablesOf = Array.ConvertAll(tablesOf, list => list.ToArray());
        Variables = [.. Enumerable.Range(0, Sizes.Length).Where(x => _tablesOf[x].Length > 0)];
    }

    public CostNetwork Network => _reduction.Rest;

    public int[] Sizes => Network.Sizes;

    public List<Table> Tables => Network.Tables;

    /// <summary>Those that were not eliminated.</summary>
    public int[] Variables { get; }

    /// <summary>No feasible assignment has such a cost.</summary>
    public long Forbidden { get; }

    public ReadOnlySpan<int> TablesOf(int x) => _tablesOf[x];

    /// <summary>The model's solution for an assignment, with the eliminated variables at their best values.</summary>
    public int[] SolutionOf(ReadOnlySpan<int> values)
    {
        int[] completed = [.. values];
        _reduction.Complete(completed);
        return _model.SolutionOf(completed);
    }
}
