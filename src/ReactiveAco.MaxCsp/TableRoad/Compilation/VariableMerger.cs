using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// Merges variables that a one-to-one hard constraint ties together, since no move of one of them alone can keep it.
/// A value with no partner is mapped to any; the constraint itself, now unary, rules it out.
/// </summary>
internal static class VariableMerger
{
    private const long MostCellsPerTie = 1 << 22;

    /// <summary>A column for each of the model's variables. Search variables are numbered in the order of their first member.</summary>
    public static Column[] Merge(ModelCore model, CancellationToken cancellationToken)
    {
        List<Tie>?[] ties = FindTies(model, cancellationToken);
        Column[] columns = new Column[model.Domains.Length];
        Stack<int> reached = [];
        for (int root = 0, count = 0; root < columns.Length; root++)
        {
            if (columns[root].Domain is not null)
            {
                continue;
            }

            columns[root] = new Column(count++, model.Domains[root], null);
            for (int x = root; ties[x] is not null; x = reached.Pop())
            {
                cancellationToken.ThrowIfCancellationRequested();
                Follow(ties[x]!, columns[x], columns, model, reached);
                if (reached.Count == 0)
                {
                    break;
                }
            }
        }

        return columns;
    }

    private static void Follow(List<Tie> ties, Column from, Column[] columns, ModelCore model, Stack<int> reached)
    {
        foreach (Tie tie in ties)
        {
            if (columns[tie.Other].Domain is null)
            {
                int[] map = new int[from.Size];
                for (int value = 0; value < map.Length; value++)
                {
                    map[value] = Math.Max(tie.Partners[from.IndexAt(value)], 0);
                }

                columns[tie.Other] = new Column(from.Variable, model.Domains[tie.Other], map);
                reached.Push(tie.Other);
            }
        }
    }

    private static List<Tie>?[] FindTies(ModelCore model, CancellationToken cancellationToken)
    {
        List<Tie>?[] ties = new List<Tie>?[model.Domains.Length];
        foreach (Term term in model.Terms)
        {
            if (term.Scope is [int x, int y] && x != y && (term.Weight == Relation.Forbidden || !term.Relation.IsRule))
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (Match(term, model.Domains[x], model.Domains[y], cancellationToken) is var (forward, backward))
                {
                    (ties[x] ??= []).Add(new Tie(y, forward));
                    (ties[y] ??= []).Add(new Tie(x, backward));
                }
            }
        }

        return ties;
    }

    /// <summary>Each value's only allowed partner, or -1, in both directions; null as soon as a value has two.</summary>
    private static (int[] Forward, int[] Backward)? Match(Term term, Domain left, Domain right, CancellationToken cancellationToken)
    {
        if (left.Size < 2 || right.Size < 2 || (long)left.Size * right.Size > MostCellsPerTie)
        {
            return null;
        }

        int[] forward = new int[left.Size];
        int[] backward = new int[right.Size];
        Array.Fill(forward, -1);
        Array.Fill(backward, -1);
        for (int v = 0; v < forward.Length; v++)
        {
            for (int w = 0; w < backward.Length; w++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (term.Cost([left[v], right[w]]) == Relation.Forbidden)
                {
                    continue;
                }

                if (forward[v] >= 0 || backward[w] >= 0)
                {
                    return null;
                }

                forward[v] = w;
                backward[w] = v;
            }
        }

        return (forward, backward);
    }

    private sealed record Tie(int Other, int[] Partners);
}
