using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A value that is cheaper than its variable's fallback, by some gain in search costs.</summary>
internal readonly record struct Item(int Variable, int Value, long Gain);

/// <summary>
/// A model seen as a choice of items: all its constraints on several variables are hard, and each variable has a fallback value that
/// none of them rules out, such as "not scheduled". Any conflict can then be ended by dropping an item.
/// </summary>
internal sealed class Packing
{
    private const int MostEntries = 1 << 20;

    private Packing(int[] fallbacks, long[][] costs, List<(int[] Scope, int[] Values)> forbidden, CancellationToken cancellationToken)
    {
        Fallbacks = fallbacks;
        Items =
        [
            .. costs.SelectMany((own, x) => own.Select((cost, value) => new Item(x, value, own[fallbacks[x]] - cost)))
                .Where(item => item.Gain > 0)
                .OrderByDescending(item => item.Gain),
        ];
        int[][] numbers = Array.ConvertAll(costs, own => Array.ConvertAll(own, _ => -1));
        for (int item = 0; item < Items.Length; item++)
        {
            numbers[Items[item].Variable][Items[item].Value] = item;
        }

        HashSet<int>[] rivals = Array.ConvertAll(Items, item => numbers[item.Variable].Where(other => other >= 0).ToHashSet());
        List<int[]>[] groups = Array.ConvertAll(Items, _ => new List<int[]>());
        foreach ((int[] scope, int[] values) in forbidden)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int[] members = [.. scope.Select((x, position) => numbers[x][values[position]])];
            foreach (int member in members.Contains(-1) ? [] : members)
            {
                if (members.Length == 2)
                {
                    rivals[member].UnionWith(members);
                }
                else
                {
                    groups[member].Add(Array.FindAll(members, other => other != member));
                }
            }
        }

        Rivals = [.. rivals.Select((set, item) => set.Where(other => other != item).Order().ToArray())];
        Groups = Array.ConvertAll(groups, list => list.ToArray());
    }

    public int[] Fallbacks { get; }

    /// <summary>The greatest gain first.</summary>
    public Item[] Items { get; }

    /// <summary>For each item, those that cannot be chosen with it.</summary>
    public int[][] Rivals { get; }

    /// <summary>For each item, the groups of others that cannot all be chosen with it.</summary>
    public int[][][] Groups { get; }

    /// <summary>Null if the model has another structure, or too many forbidden tuples. It reads every cell of every table.</summary>
    public static Packing? Find(CompiledModel model, CancellationToken cancellationToken)
    {
        double entries = model.Sizes.Sum(size => (double)size * size);
        bool isHard = model.Pieces.TrueForAll(piece => piece is TablePiece and ({ Scope.Length: 1 } or { Range.Span: 0 }));
        if (!isHard || model.Approximated.Count > 0 || entries > MostEntries)
        {
            return null;
        }

        long[][] costs = Array.ConvertAll(model.Sizes, size => new long[size]);
        HashSet<int>[] harmless = Array.ConvertAll(model.Sizes, size => Enumerable.Range(0, size).ToHashSet());
        List<(int[] Scope, int[] Values)> forbidden = [];
        foreach (TablePiece piece in model.Pieces.Cast<TablePiece>())
        {
            int[] scope = piece.Scope;
            int[] values = new int[scope.Length];
            do
            {
                cancellationToken.ThrowIfCancellationRequested();
                long cost = piece.Units(piece.Table.CellAt(values), model.Scale);
                if (scope.Length == 1)
                {
                    costs[scope[0]][values[0]] += cost;
                }
                else if (cost > 0)
                {
                    forbidden.Add((scope, [.. values]));
                    entries += scope.Length * scope.Length;
                }

                for (int position = 0; cost >= model.Scale.Hard && position < scope.Length; position++)
                {
                    harmless[scope[position]].Remove(values[position]);
                    if (harmless[scope[position]].Count == 0 || entries > MostEntries)
                    {
                        return null;
                    }
                }
            }
            while (Table.Advance(values, scope, model.Sizes));
        }

        int[] fallbacks = [.. harmless.Select((values, x) => values.Order().MinBy(value => costs[x][value]))];
        Packing packing = new(fallbacks, costs, forbidden, cancellationToken);
        return packing.Items.Length > 0 ? packing : null;
    }
}
