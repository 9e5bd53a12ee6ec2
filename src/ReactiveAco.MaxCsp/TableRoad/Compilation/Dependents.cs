using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>How a switch bears on one value of a dependent.</summary>
/// <param name="Switch">The switch's number.</param>
/// <param name="Value">The dependent's value.</param>
/// <param name="Change">How much its search cost rises when the switch goes from its first value to its second.</param>
internal readonly record struct Bearing(int Switch, int Value, long Change);

/// <summary>
/// Finds the variables whose constraints all link them to one switch each: a variable of two values that opens or closes a few of
/// theirs, as a warehouse does for its customers. Given the switches, each such dependent can take its best value by itself.
/// </summary>
internal sealed class Dependents
{
    private const int LeastDependentsPerSwitch = 4;
    private const int MostBearingsPerLink = 4;

    private readonly int[] _starts;
    private readonly Bearing[] _bearings;

    private Dependents(int[] variables, int[] switches, int[] starts, Bearing[] bearings)
    {
        Variables = variables;
        Switches = switches;
        _starts = starts;
        _bearings = bearings;
    }

    public int[] Variables { get; }

    /// <summary>The variables of the switches, by number.</summary>
    public int[] Switches { get; }

    public long Bytes => (long)_bearings.Length * Unsafe.SizeOf<Bearing>();

    /// <summary>Null unless such links are most of a model's constraints on several variables.</summary>
    public static Dependents? Find(CompiledModel model, CancellationToken cancellationToken)
    {
        int[] sizes = model.Sizes;
        bool[] isDependent = Array.ConvertAll(sizes, size => size > 2);
        int shared = 0;
        foreach (Piece piece in model.Pieces)
        {
            shared += piece.Scope.Length > 1 ? 1 : 0;
            bool suits = piece is TablePiece { Scope.Length: 1 }
                || (piece is TablePiece { Scope: [int x, int y] } && Math.Min(sizes[x], sizes[y]) == 2);
            foreach (int z in suits ? [] : piece.Scope)
            {
                isDependent[z] = false;
            }
        }

        List<Piece> links = model.Pieces.FindAll(piece => piece.Scope is [int x, int y] && (isDependent[x] || isDependent[y]));
        return links.Count > 0 && 2 * links.Count > shared ? List(model, links, cancellationToken) : null;
    }

    /// <summary>Those of one link follow each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Bearing> BearingsOn(int x) => _bearings.AsSpan(_starts[x], _starts[x + 1] - _starts[x]);

    private static Dependents? List(CompiledModel model, List<Piece> links, CancellationToken cancellationToken)
    {
        Dictionary<(CostTable, CostRange), Bearing[]> known = [];
        Dictionary<int, int> numbers = [];
        List<(int Dependent, int Switch, Bearing[] Bearings)> found = new(links.Count);
        Grouping groups = new(model.Sizes.Length);
        long count = 0;
        foreach (TablePiece link in links.Cast<TablePiece>())
        {
            cancellationToken.ThrowIfCancellationRequested();
            int side = model.Sizes[link.Scope[0]] == 2 ? 0 : 1;
            if (!known.TryGetValue((link.Table, link.Range), out Bearing[]? bearings))
            {
                bearings = [.. BearingsOf(link, side, model.Scale)];
                known.Add((link.Table, link.Range), bearings);
            }

            numbers.TryAdd(link.Scope[side], numbers.Count);
            found.Add((link.Scope[1 - side], numbers[link.Scope[side]], bearings));
            Array.ForEach(bearings, _ => groups.Count(link.Scope[1 - side]));
            count += bearings.Length;
            if (count > (long)MostBearingsPerLink * links.Count)
            {
                return null;
            }
        }

        Bearing[] all = new Bearing[groups.Close()];
        foreach ((int dependent, int number, Bearing[] bearings) in found)
        {
            foreach (Bearing bearing in bearings)
            {
                all[groups.Place(dependent)] = bearing with { Switch = number };
            }
        }

        int[] variables = [.. found.Select(link => link.Dependent).Distinct()];
        int[] switches = [.. numbers.OrderBy(pair => pair.Value).Select(pair => pair.Key)];
        return links.Count >= LeastDependentsPerSwitch * switches.Length ? new Dependents(variables, switches, groups.Starts, all) : null;
    }

    private static IEnumerable<Bearing> BearingsOf(TablePiece link, int side, CostScale scale)
    {
        long CostAt(int state, int value) => link.Units(link.Table.CellAt(side == 0 ? [state, value] : [value, state]), scale);

        return Enumerable.Range(0, link.Table.Sizes[1 - side])
            .Select(value => new Bearing(0, value, CostAt(1, value) - CostAt(0, value)))
            .Where(bearing => bearing.Change != 0);
    }
}
