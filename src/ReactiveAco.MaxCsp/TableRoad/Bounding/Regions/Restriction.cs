using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>The network that is left when some variables choose among a few candidates, and the others keep their values.</summary>
internal sealed class Restriction(ReducedModel model, WorkMeter meter)
{
    private readonly List<int> _free = [];
    private readonly Stack<int> _unchecked = [];

    // Null for a variable that keeps its value.
    private readonly int[]?[] _candidates = new int[]?[model.Sizes.Length];
    private readonly int[] _numbers = new int[model.Sizes.Length];
    private int[] _offsets = [];

    /// <summary>After <see cref="Build"/>, in the order of the network's variables.</summary>
    public IReadOnlyList<int> Free => _free;

    public bool IsFree(int x) => _candidates[x] is not null;

    public int[] CandidatesOf(int x) => _candidates[x]!;

    public void Clear()
    {
        _free.ForEach(x => _candidates[x] = null);
        _free.Clear();
        _unchecked.Clear();
    }

    /// <summary>Frees a variable. Its present value must be among the candidates. They are shuffled, to break ties at random.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int x, ReadOnlySpan<int> candidates, AntRandom random)
    {
        int[] shuffled = new int[candidates.Length];
        for (int at = 0; at < shuffled.Length; at++)
        {
            int other = random.Next(at + 1);
            shuffled[at] = shuffled[other];
            shuffled[other] = candidates[at];
        }

        meter.Spend(40 + (8 * shuffled.Length));
        _candidates[x] = shuffled;
        _free.Add(x);
        _unchecked.Push(x);
    }

    /// <summary>Drops the candidates that the other variables' values forbid, and states the tables that still matter.</summary>
    public CostNetwork Build(int[] values)
    {
        while (_unchecked.TryPop(out int x))
        {
            if (IsFree(x))
            {
                Check(x, values);
            }
        }

        _free.RemoveAll(x => !IsFree(x));
        CostNetwork network = new(new int[_free.Count], [], []);
        for (int number = 0; number < _free.Count; number++)
        {
            _numbers[_free[number]] = number;
            network.Sizes[number] = CandidatesOf(_free[number]).Length;
        }

        _free.ForEach(x => StateTables(x, values, network));
        return network;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Check(int x, int[] values)
    {
        int[] candidates = CandidatesOf(x);
        long[] costs = SumOwnCosts(x, values);
        int count = 0;
        for (int at = 0; at < candidates.Length; at++)
        {
            candidates[count] = candidates[at];
            count += costs[at] < model.Forbidden || candidates[at] == values[x] ? 1 : 0;
        }

        _candidates[x] = count > 1 ? candidates[..count] : null;
        foreach (int index in count > 1 ? [] : model.TablesOf(x))
        {
            if (LoneFreeVariableOf(model.Tables[index]) is int y and >= 0 && Forbids(model.Tables[index], y, values))
            {
                _unchecked.Push(y);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Forbids(Table table, int x, int[] values)
    {
        int stride = table.StrideOf(x);
        int start = table.IndexOf(values) - (values[x] * stride);
        meter.Spend(10 + CandidatesOf(x).Length);
        foreach (int value in CandidatesOf(x))
        {
            if (table.Cells[start + (value * stride)] >= model.Forbidden && value != values[x])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>-1 if a table has no free variable, or several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LoneFreeVariableOf(Table table)
    {
        int lone = -1;
        int count = 0;
        foreach (int x in table.Scope)
        {
            lone = IsFree(x) ? x : lone;
            count += IsFree(x) ? 1 : 0;
        }

        return count == 1 ? lone : -1;
    }

    /// <summary>For each candidate, the costs of the tables in which the variable is the only free one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] SumOwnCosts(int x, int[] values)
    {
        int[] candidates = CandidatesOf(x);
        long[] costs = new long[candidates.Length];
        foreach (int index in model.TablesOf(x))
        {
            Table table = model.Tables[index];
            if (LoneFreeVariableOf(table) == x)
            {
                int stride = table.StrideOf(x);
                int start = table.IndexOf(values) - (values[x] * stride);
                for (int at = 0; at < candidates.Length; at++)
                {
                    costs[at] += table.Cells[start + (candidates[at] * stride)];
                }
            }
        }

        meter.Spend(40 + (model.TablesOf(x).Length * (12L + candidates.Length)));
        return costs;
    }

    /// <summary>States a variable's own costs, and the tables in which it is the first of several free ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StateTables(int x, int[] values, CostNetwork network)
    {
        network.Tables.Add(new Table([_numbers[x]], [1], SumOwnCosts(x, values)));
        foreach (int index in model.TablesOf(x))
        {
            Table table = model.Tables[index];
            int first = -1;
            int count = 0;
            foreach (int y in table.Scope)
            {
                first = count == 0 ? y : first;
                count += IsFree(y) ? 1 : 0;
            }

            if (count > 1 && first == x && Restrict(table, count, values, network.Sizes) is { } restricted)
            {
                network.Tables.Add(restricted);
            }
        }
    }

    /// <summary>Null if all the candidates' tuples cost the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Table? Restrict(Table table, int arity, int[] values, int[] sizes)
    {
        if (_offsets.Length < table.Cells.Length)
        {
            _offsets = new int[table.Cells.Length];
        }

        _offsets[0] = table.IndexOf(values);
        int[] scope = new int[arity];
        int count = 1;
        for (int position = table.Scope.Length - 1; position >= 0; position--)
        {
            int x = table.Scope[position];
            if (_candidates[x] is not { } candidates)
            {
                continue;
            }

            for (int place = candidates.Length - 1; place >= 0; place--)
            {
                int shift = (candidates[place] - values[x]) * table.Strides[position];
                for (int at = 0; at < count; at++)
                {
                    _offsets[(place * count) + at] = _offsets[at] + shift;
                }
            }

            count *= candidates.Length;
            arity--;
            scope[arity] = _numbers[x];
        }

        Table restricted = Table.Over(scope, sizes);
        for (int at = 0; at < count; at++)
        {
            restricted.Cells[at] = table.Cells[_offsets[at]];
        }

        meter.Spend(80 + (3L * count));
        return restricted.Cells.AsSpan().ContainsAnyExcept(restricted.Cells[0]) ? restricted : null;
    }
}
