using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>A large all-different, which guides the search by its number of equal pairs.</summary>
internal sealed class AllDifferentPiece : Piece
{
    private readonly int[] _firstValues;
    private readonly int[] _groups;
    private readonly int[] _firstMembers;
    private readonly (int Position, int Value)[] _members;

    public AllDifferentPiece(TermView view, AllDifferentRelation relation, CancellationToken cancellationToken)
        : base(view.Scope, CostRange.Of([0, 1]), view.Term.Weight, isExact: false)
    {
        Dictionary<int, int> groupsByCode = [];
        List<int> groups = [];
        List<(int Position, int Value)> labels = [];
        _firstValues = new int[Scope.Length];
        for (int position = 0; position < view.Columns.Length; position++)
        {
            if (view.Slots[position] is int slot and >= 0)
            {
                _firstValues[slot] = groups.Count;
                for (int value = 0; value < view.Sizes[slot]; value++)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    int code = view.Columns[position].CodeAt(value);
                    groupsByCode.TryAdd(code, relation.IsExempt(code) ? -1 : groupsByCode.Count);
                    groups.Add(groupsByCode[code]);
                    labels.Add((slot, value));
                }
            }
        }

        _groups = [.. groups];
        IEnumerable<int> fixedCodes = view.Columns.Where(column => column.Size == 1).Select(column => column.CodeAt(0));
        Taken = [.. fixedCodes.Select(code => groupsByCode.GetValueOrDefault(code, -1)).Where(group => group >= 0)];
        GroupCount = groupsByCode.Count;
        Grouping grouping = new(GroupCount + 1);
        groups.ForEach(group => grouping.Count(group + 1));
        _members = new (int, int)[grouping.Close()];
        for (int label = 0; label < labels.Count; label++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            _members[grouping.Place(groups[label] + 1)] = labels[label];
        }

        _firstMembers = grouping.Starts;
    }

    /// <summary>The number of distinct codes. A group is all the values that have one code.</summary>
    public int GroupCount { get; }

    /// <summary>The groups that variables with a single value hold.</summary>
    public int[] Taken { get; }

    public override long MostViolations => Scope.Length + Taken.Length;

    /// <summary>A value's group, or -1 if it is exempt.</summary>
    public int GroupOf(int position, int value) => _groups[_firstValues[position] + value];

    public ReadOnlySpan<(int Position, int Value)> MembersOf(int group) =>
        _members.AsSpan(_firstMembers[group + 1], _firstMembers[group + 2] - _firstMembers[group + 1]);
}
