using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Minimizes a sum of small tables exactly, by Dechter's bucket elimination. Variables are numbered in the order of their
/// elimination. A table's scope is ascending and its first variable runs fastest; it lies in that variable's bucket.
/// </summary>
internal sealed class BucketSolver(int variableCapacity, int cellCapacity)
{
    public const int MostArity = 24;

    private const int None = -1;
    private const int MostTablesPerVariable = 16;

    private readonly long[] _cells = new long[cellCapacity];
    private readonly Table[] _tables = new Table[MostTablesPerVariable * variableCapacity];
    private readonly int[] _scopes = new int[MostTablesPerVariable * variableCapacity * 4];
    private readonly int[] _offsets = new int[MostTablesPerVariable * variableCapacity];
    private readonly int[] _steps = new int[MostTablesPerVariable * variableCapacity * 4];
    private readonly int[] _buckets = new int[variableCapacity];
    private readonly int[] _sizes = new int[variableCapacity];
    private int _variableCount;
    private int _tableCount;
    private int _scopeCount;
    private int _cellCount;

    public long Work { get; private set; }

    public void Clear()
    {
        _variableCount = 0;
        _tableCount = 0;
        _scopeCount = 0;
        _cellCount = 0;
        Work = 0;
    }

    /// <summary>Adds the next variable, and returns its unary table to fill. All variables come before any other table.</summary>
    public Span<long> AddVariable(int size)
    {
        _sizes[_variableCount] = size;
        _buckets[_variableCount] = None;
        return TryAddTable([_variableCount++]);
    }

    public Span<long> UnaryOf(int variable) => _cells.AsSpan(_tables[variable].FirstCell, _sizes[variable]);

    /// <summary>The table's cells to fill; empty if there is no room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<long> TryAddTable(scoped ReadOnlySpan<int> scope)
    {
        int count = 1;
        foreach (int variable in scope)
        {
            count *= _sizes[variable];
        }

        if (_tableCount == _tables.Length || _scopeCount + scope.Length > _scopes.Length || count > _cells.Length - _cellCount)
        {
            return [];
        }

        scope.CopyTo(_scopes.AsSpan(_scopeCount));
        _tables[_tableCount] = new Table(_scopeCount, scope.Length, _cellCount, _buckets[scope[0]]);
        _buckets[scope[0]] = _tableCount++;
        _scopeCount = _scopeCount + scope.Length;
        _cellCount = _cellCount + count;
        return _cells.AsSpan(_cellCount - count, count);
    }

    /// <summary>Finds a best value for each variable, with ties at random. Returns false if it ran out of room.</summary>
    public bool TrySolve(Span<int> values, AntRandom random)
    {
        for (int variable = 0; variable < _variableCount; variable++)
        {
            if (!TryEliminate(variable))
            {
                return false;
            }
        }

        for (int variable = _variableCount - 1; variable >= 0; variable--)
        {
            values[variable] = BestValue(variable, values, random);
        }

        return true;
    }

    private ReadOnlySpan<int> OthersOf(int table) => _scopes.AsSpan(_tables[table].FirstVariable + 1, _tables[table].Arity - 1);

    /// <summary>Replaces a bucket by one table: its least sum for each combination of the other variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEliminate(int variable)
    {
        Span<int> scope = stackalloc int[MostArity];
        int arity = 0;
        int count = 0;
        for (int table = _buckets[variable]; table != None; table = _tables[table].Next, count++)
        {
            foreach (int other in OthersOf(table))
            {
                scope[arity] = other;
                arity += scope[..arity].Contains(other) ? 0 : 1;
            }
        }

        if (arity == 0)
        {
            return true;
        }

        scope = scope[..arity];
        scope.Sort();
        Span<long> result = count * (arity + 1) <= _steps.Length ? TryAddTable(scope) : [];
        if (!result.IsEmpty)
        {
            PlanSteps(variable, scope, count);
            Minimize(_sizes[variable], scope, count, result);
        }

        return !result.IsEmpty;
    }

    /// <summary>For each table and each digit of the scope, how its offset changes when that digit rises and the lower ones wrap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlanSteps(int variable, ReadOnlySpan<int> scope, int count)
    {
        for (int table = _buckets[variable], index = 0; table != None; table = _tables[table].Next, index++)
        {
            ReadOnlySpan<int> others = OthersOf(table);
            _offsets[index] = _tables[table].FirstCell;
            for (int digit = 0, at = 0, stride = _sizes[variable], wrapped = 0; digit < scope.Length; digit++)
            {
                bool isUsed = at < others.Length && others[at] == scope[digit];
                _steps[(digit * count) + index] = (isUsed ? stride : 0) - wrapped;
                if (isUsed)
                {
                    wrapped += stride * (_sizes[scope[digit]] - 1);
                    stride *= _sizes[others[at++]];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Minimize(int size, ReadOnlySpan<int> scope, int count, Span<long> result)
    {
        Span<int> digits = stackalloc int[MostArity];
        Span<int> offsets = _offsets.AsSpan(0, count);
        long[] cells = _cells;
        Work += (long)result.Length * count * (size + 1) / 2;
        foreach (ref long cell in result)
        {
            long least = long.MaxValue;
            for (int value = 0; value < size; value++)
            {
                long sum = 0;
                foreach (int offset in offsets)
                {
                    sum += cells[offset + value];
                }

                least = Math.Min(least, sum);
            }

            cell = least;
            int digit = 0;
            while (digit < scope.Length && digits[digit] == _sizes[scope[digit]] - 1)
            {
                digits[digit] = 0;
                digit++;
            }

            if (digit < scope.Length)
            {
                digits[digit]++;
            }

            ReadOnlySpan<int> steps = _steps.AsSpan(digit * count, count);
            for (int index = 0; index < offsets.Length; index++)
            {
                offsets[index] += steps[index];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestValue(int variable, ReadOnlySpan<int> values, AntRandom random)
    {
        int count = 0;
        int best = 0;
        int ties = 0;
        for (int table = _buckets[variable]; table != None; table = _tables[table].Next)
        {
            int offset = _tables[table].FirstCell;
            int stride = _sizes[variable];
            foreach (int other in OthersOf(table))
            {
                offset = offset + (values[other] * stride);
                stride = stride * _sizes[other];
            }

            _offsets[count++] = offset;
        }

        long least = long.MaxValue;
        for (int value = 0; value < _sizes[variable]; value++)
        {
            long sum = 0;
            foreach (int offset in _offsets.AsSpan(0, count))
            {
                sum += _cells[offset + value];
            }

            ties = sum < least ? 0 : ties;
            least = Math.Min(least, sum);
            best = sum == least && random.Next(++ties) == 0 ? value : best;
        }

        return best;
    }

    private readonly record struct Table(int FirstVariable, int Arity, int FirstCell, int Next);
}
