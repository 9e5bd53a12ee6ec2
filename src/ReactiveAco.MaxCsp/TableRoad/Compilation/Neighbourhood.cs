using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// Which variables share a constraint, for the searches that move several at once. In a wide constraint each variable is
/// linked to only a few others, so that memory stays in line with the model.
/// </summary>
internal sealed class Neighbourhood
{
    public const int MostLinksEachWay = 16;

    private readonly int[] _starts;
    private readonly int[] _neighbours;

    public Neighbourhood(int variableCount, List<Piece> pieces, Action<long> spend)
    {
        Grouping groups = new(variableCount);
        ForEachLink(pieces, spend, (x, _) => groups.Count(x));
        int[] all = new int[groups.Close()];
        int[] lastSeenFrom = new int[variableCount];
        ForEachLink(pieces, spend, (x, y) => all[groups.Place(x)] = y);
        _starts = new int[variableCount + 1];
        int count = 0;
        for (int x = 0; x < variableCount; x++)
        {
            for (int at = groups.Starts[x]; at < groups.Starts[x + 1]; at++)
            {
                if (lastSeenFrom[all[at]] != x + 1)
                {
                    lastSeenFrom[all[at]] = x + 1;
                    all[count++] = all[at];
                }
            }

            _starts[x + 1] = count;
            spend(groups.Starts[x + 1] - groups.Starts[x]);
        }

        _neighbours = all[..count];
    }

    public ReadOnlySpan<int> this[int x] => _neighbours.AsSpan(_starts[x], _starts[x + 1] - _starts[x]);

    private static void ForEachLink(List<Piece> pieces, Action<long> spend, Action<int, int> link)
    {
        foreach (Piece piece in pieces)
        {
            int[] scope = piece.Scope;
            for (int position = 0; position < scope.Length; position++)
            {
                spend(1);
                for (int other = Math.Max(0, position - MostLinksEachWay); other < position; other++)
                {
                    link(scope[position], scope[other]);
                    link(scope[other], scope[position]);
                }
            }
        }
    }
}
