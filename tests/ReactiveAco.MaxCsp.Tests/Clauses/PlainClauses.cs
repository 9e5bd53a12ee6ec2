using System.Text;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.Tests.Clauses;

/// <summary>Clauses as a file has them, with a weight of 0 for a hard one, scored without any of the library's code.</summary>
internal sealed record PlainClauses(int Variables, List<(long Weight, int[] Literals)> Clauses)
{
    private const long Top = 1L << 50;

    /// <summary>Hard and soft clauses, some of them empty, always true, or with a literal twice.</summary>
    public static PlainClauses Mixed(int seed, int variables)
    {
        Random random = new(seed);
        long heaviest = new long[] { 1, 5, 1000, 1L << 40 }[seed % 4];
        int hard = seed % 5 == 0 ? 0 : random.Next(4 * variables);
        PlainClauses plain = new(variables, [(1, [1, 2])]);
        for (int clause = 0; clause < hard + (3 * variables); clause++)
        {
            int length = random.Next(100) == 0 ? random.Next(2) : clause < hard ? random.Next(2, 6) : random.Next(1, 4);
            int[] literals = [.. Enumerable.Range(0, length).Select(_ => random.Next(1, variables + 1) * ((2 * random.Next(2)) - 1))];
            plain.Clauses.Add((clause < hard ? 0 : 1 + random.NextInt64(heaviest), literals));
        }

        return plain;
    }

    /// <summary>A set cover in which some columns are chosen by the value 0. Its rows are hard, or have the given weight.</summary>
    public static PlainClauses Cover(int seed, int columns, int rows, int rowLength, long rowWeight = 0)
    {
        Random random = new(seed);
        int[] choices = [.. Enumerable.Range(1, columns).Select(column => column % 3 == 0 ? -column : column)];
        PlainClauses plain = new(columns, [.. choices.Select(choice => (1L + random.Next(1 + (seed % 2 * 20)), new[] { -choice }))]);
        plain.Clauses.AddRange(Enumerable.Range(0, rows).Select(_ => (rowWeight, random.GetItems(choices, rowLength))));
        return plain;
    }

    /// <summary>Clauses of three literals, the first so many hard, and a cost on each variable.</summary>
    public static PlainClauses Uniform(int seed, int variables, int hard, int soft)
    {
        Random random = new(seed);
        int[] literals = [.. Enumerable.Range(1, variables).SelectMany(variable => new[] { variable, -variable })];
        PlainClauses plain = new(variables, [.. Enumerable.Range(1, variables).Select(x => (1L + random.Next(9), new[] { x }))]);
        plain.Clauses.AddRange(
            Enumerable.Range(0, hard + soft).Select(at => (at < hard ? 0L : 1 + random.Next(9), random.GetItems(literals, 3))));
        return plain;
    }

    public CspModel ToModel()
    {
        IEnumerable<string> lines =
            Clauses.Select(clause => $"{(clause.Weight == 0 ? Top : clause.Weight)} {string.Join(' ', clause.Literals)} 0");
        string text = $"p wcnf {Variables} {Clauses.Count} {Top}\n{string.Join('\n', lines)}";
        return CspFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>The clauses as they are, with no variable settled.</summary>
    public ClauseSet ToSet() => Translator.Translate(ModelCore.Of(ToModel(), default), default);

    /// <summary>The cost of the assignment whose variable v is bit v - 1, or null if it is infeasible.</summary>
    public long? CostOf(int bits)
    {
        long cost = 0;
        foreach ((long weight, int[] literals) in Clauses)
        {
            if (!Holds(literals, bits))
            {
                if (weight == 0)
                {
                    return null;
                }

                cost += weight;
            }
        }

        return cost;
    }

    public long? Optimum() => Enumerable.Range(0, 1 << Variables).Min(CostOf);

    private static bool Holds(int[] literals, int bits)
    {
        foreach (int literal in literals)
        {
            if (((bits >> (Math.Abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0))
            {
                return true;
            }
        }

        return false;
    }
}
