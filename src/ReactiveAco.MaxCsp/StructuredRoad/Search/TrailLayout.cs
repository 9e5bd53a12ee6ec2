using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Search;

/// <summary>
/// Numbers the components. A narrow decision has one for each value, and a wide one a few, each for a stretch of its range.
/// </summary>
internal sealed class TrailLayout
{
    private const int MostValues = 1 << 10;
    private const int MostComponents = 1 << 22;
    private const int Stretches = 16;

    private readonly Node[] _decisions;
    private readonly int[] _firsts;
    private readonly long _mostValues;

    public TrailLayout(Node[] decisions)
    {
        _decisions = decisions;
        _mostValues = Math.Clamp(MostComponents / Math.Max(1, decisions.Length), Stretches, MostValues);
        _firsts = new int[decisions.Length + 1];
        for (int decision = 0; decision < decisions.Length; decision++)
        {
            int count = IsWide(decision) ? Stretches : (int)decisions[decision].ValueCount;
            _firsts[decision + 1] = checked(_firsts[decision] + count);
        }
    }

    public int ComponentCount => _firsts[^1];

    public bool IsWide(int decision) => _decisions[decision].ValueCount > _mostValues;

    public int ComponentOf(int decision, long value)
    {
        Node variable = _decisions[decision];
        long place = IsWide(decision)
            ? (value - variable.Min) * Stretches / variable.Width
            : ((Domain)variable.Detail!).IndexOf((int)value);
        return _firsts[decision] + (int)Math.Max(0, place);
    }
}
