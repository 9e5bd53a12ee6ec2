using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Combines an ant's assignment with the colony's guide. The variables on which the two differ fall into connected parts
/// that do not affect each other, so each part can take the values of whichever is better there.
/// </summary>
internal sealed class GuideGraft<T, TLanes>(Board<T, TLanes> board)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private readonly Bookmark<T, TLanes> _before = new(board);
    private readonly VariableSet _visited = new(board.Labels.Length);
    private readonly Neighbourhood _neighbourhood = board.Neighbourhood;
    private readonly int[] _roots = board.Network.Model.Roots;

    public void Apply(ReadOnlySpan<int> guide)
    {
        _visited.Clear();
        for (int seed = 0; !guide.IsEmpty && seed < _roots.Length; seed++)
        {
            int next = _visited.Count;
            _visited.AddIf(seed, board.ValueOf(seed) != guide[_roots[seed]]);
            for (_before.Set(board.Total); next < _visited.Count; next++)
            {
                int x = _visited[next];
                _before.Move(x, board.Extents[x].First + guide[_roots[x]]);
                board.Work += 2 * _neighbourhood[x].Length;
                foreach (int y in _neighbourhood[x])
                {
                    _visited.AddIf(y, board.ValueOf(y) != guide[_roots[y]]);
                }
            }

            if (board.Total >= _before.Total)
            {
                _before.Return();
            }
        }
    }
}
