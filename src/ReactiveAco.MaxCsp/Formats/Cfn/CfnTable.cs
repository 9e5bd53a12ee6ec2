using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A cfn's table of costs as it was read. Which of them are forbidden is known only at the end of the file.</summary>
internal sealed class CfnTable
{
    private readonly long? _defaultCost;
    private readonly long _line;
    private int[] _tuples = [];
    private long[] _costs = [];
    private WeightedTable? _built;

    private CfnTable(int[] sizes, long? defaultCost, long line)
    {
        Sizes = sizes;
        _defaultCost = defaultCost;
        _line = line;
    }

    public int[] Sizes { get; }

    /// <summary>Its least cost if that is negative, or else 0.</summary>
    public long Gain { get; private set; }

    public double Bytes => ((double)sizeof(int) * _tuples.Length) + ((double)sizeof(long) * _costs.Length);

    /// <summary>The cost of a table of no variables.</summary>
    public long Constant => _costs is [.., long cost] ? cost : _defaultCost!.Value;

    /// <summary>Reads tuples with their costs if there is a default cost, and otherwise a cost for every tuple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CfnTable Read(CfnSource source, int[] scope, long? defaultCost)
    {
        (ModelDraft draft, CfnTokens tokens, CfnCosts costs, CfnVariables variables) = source;
        CfnTable table = new(variables.SizesOf(scope), defaultCost, draft.Input.Line);
        int[] listedScope = defaultCost is null ? [] : scope;
        int most = defaultCost is null || scope.Length == 0 ? FullTable.Expect(draft, table.Sizes) : int.MaxValue;
        List<int> tuples = [];
        List<long> listed = [];
        long gain = Math.Min(0, defaultCost ?? 0);
        tokens.Open("the costs");
        while (tokens.HasMore())
        {
            draft.CountTuple(int.CreateSaturating(tuples.Count + (2L * listed.Count)));
            foreach (int variable in listedScope)
            {
                tuples.Add(variables.ReadValue(variable));
            }

            if (listed.Count >= most)
            {
                throw tokens.Expected($"the end of a table of {most} costs");
            }

            listed.Add(costs.Read("a cost"));
            gain = Math.Min(gain, listed[^1]);
        }

        if (defaultCost is null && listed.Count < most)
        {
            throw draft.Input.Malformed($"a table with no default cost needs {most} costs, but has {listed.Count}");
        }

        table._tuples = [.. tuples];
        table._costs = [.. listed];
        table.Gain = gain;
        return table;
    }

    /// <summary>The relation of a table of at least one variable, with the costs from a ceiling on forbidden. It is made once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedTable Build(ModelDraft draft, TablePool pool, long ceiling)
    {
        if (_built is WeightedTable built)
        {
            return built;
        }

        foreach (ref long cost in _costs.AsSpan())
        {
            cost = cost >= ceiling ? Relation.Forbidden : cost;
        }

        _built = _defaultCost is long usual
            ? BuildSparse(draft, pool, usual >= ceiling ? Relation.Forbidden : usual)
            : FullTable.Build(draft, pool, Sizes, _costs);
        _tuples = [];
        _costs = [];
        return _built.Value;
    }

    private WeightedTable BuildSparse(ModelDraft draft, TablePool pool, long defaultCost)
    {
        WeightedTable table = pool.Costs(Sizes.Length, _tuples, _costs, defaultCost);
        TableRelation relation = table.Relation;
        if (relation.HasOneListedCost)
        {
            return table;
        }

        relation.Prepare(draft.Input.CancellationToken);
        for (int row = 0; row < relation.RowCount; row++)
        {
            draft.Input.CancellationToken.ThrowIfCancellationRequested();
            if (relation.Cost(relation.Row(row)) != relation.RowCost(row))
            {
                string tuple = string.Join(' ', relation.Row(row).ToArray());
                throw draft.Input.Error(InstanceErrorKind.Malformed, $"a table gives two costs to the tuple of indexes {tuple}", _line);
            }
        }

        return table;
    }
}
