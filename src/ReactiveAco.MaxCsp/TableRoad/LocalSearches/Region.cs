using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Factors;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>Grows a random connected set of variables. Following random links favours those that are tightly bound to it.</summary>
internal sealed class Region(Neighbourhood neighbourhood, int variableCount)
{
    private const int TriesPerMember = 12;

    private readonly VariableSet _members = new(variableCount);

    public ReadOnlySpan<int> Members => _members.Items;

    public bool Contains(int x) => _members.Contains(x);

    /// <summary>Returns the work done.</summary>
    public int Grow(int seed, int size, AntRandom random)
    {
        _members.Clear();
        _members.Add(seed);
        int tries = 0;
        for (; _members.Count < size && tries < TriesPerMember * size; tries++)
        {
            ReadOnlySpan<int> neighbours = neighbourhood[_members[random.Next(_members.Count)]];
            if (neighbours.IsEmpty)
            {
                break;
            }

            _members.Add(neighbours[random.Next(neighbours.Length)]);
        }

        return 4 * tries;
    }
}
