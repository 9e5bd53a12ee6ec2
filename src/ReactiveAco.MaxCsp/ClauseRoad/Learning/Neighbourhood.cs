using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>Some of an objective's variables that hang together by clauses.</summary>
internal sealed class Neighbourhood(ClauseSet set, Objective objective)
{
    private const int MostClausesOfLiteral = 8;
    private const int MostLiteralsOfClause = 8;

    private readonly IndexSet _members = new(objective.VariableCount);
    private int _costlyCount;

    public bool Contains(int variable) => _members.Contains(variable);

    /// <summary>
    /// Grows from a variable until it has so many, or so many costly ones. It follows only a few of the ties of each, so that it differs
    /// from time to time and gets past hubs. Returns the work.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Grow(int seed, int size, bool countsCostly, AntRandom random)
    {
        _members.Clear();
        _costlyCount = 0;
        Add(seed);
        long work = 0;
        for (int next = 0; (countsCostly ? _costlyCount : _members.Count) < size && work < 2 * set.Size; next++)
        {
            while (next == _members.Count && next < objective.VariableCount)
            {
                Add(random.Next(objective.VariableCount));
            }

            if (next == _members.Count)
            {
                break;
            }

            int variable = _members.Items[next];
            int soft = variable - set.VariableCount;
            if (soft < 0)
            {
                work += Follow(2 * variable, random);
                work += Follow((2 * variable) + 1, random);
            }
            else
            {
                work += soft < set.SoftWeights.Length ? AddClause(set.HardCount + soft, random) : 1;
            }
        }

        return 2 * work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pick(ReadOnlySpan<int> items, int turn, int most, AntRandom random) =>
        items[items.Length <= most ? turn : random.Next(items.Length)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Follow(int literal, AntRandom random)
    {
        ReadOnlySpan<int> clauses = set.ClausesOf(literal);
        int work = 1;
        for (int turn = 0; turn < Math.Min(clauses.Length, MostClausesOfLiteral); turn++)
        {
            work += AddClause(Pick(clauses, turn, MostClausesOfLiteral, random), random);
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddClause(int clause, AntRandom random)
    {
        ReadOnlySpan<int> literals = set.LiteralsOf(clause);
        int count = Math.Min(literals.Length, MostLiteralsOfClause);
        for (int turn = 0; turn < count; turn++)
        {
            Add(Pick(literals, turn, MostLiteralsOfClause, random) >> 1);
        }

        if (clause >= set.HardCount)
        {
            Add(set.VariableCount + clause - set.HardCount);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int variable)
    {
        bool isNew = _members.Add(variable);
        if (isNew && objective.Costs[2 * variable] + objective.Costs[(2 * variable) + 1] > 0)
        {
            _costlyCount++;
        }
    }
}
