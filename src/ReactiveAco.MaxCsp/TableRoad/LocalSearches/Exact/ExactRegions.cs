using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Frees one connected region after another and solves it exactly, the rest staying as it is. The effort bounds the size of
/// the tables: small ones allow trees, and large ones much of a sparse model at once.
/// </summary>
internal sealed class ExactRegions<T, TLanes> : BoardSearch<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int MostVariables = 512;
    private const int MostCells = 1 << 18;
    private const int MostCellsPerTable = 1 << 14;
    private const int CellsPerEffort = 64;
    private const int WorkPerVariable = 400;

    private readonly int _capacity;
    private readonly Region _region;
    private readonly Subproblem<T, TLanes> _subproblem;
    private readonly BucketSolver _solver;
    private readonly int[] _best;

    public ExactRegions(CspConstruction<T, TLanes> construction)
        : base(construction)
    {
        _capacity = Math.Min(VariableCount, MostVariables);
        _region = new Region(Board.Neighbourhood, VariableCount);
        _subproblem = new Subproblem<T, TLanes>(Board, _capacity);
        _solver = new BucketSolver(_capacity, Math.Min(MostCells, _capacity * MostCellsPerTable));
        _best = new int[_capacity];
    }

    protected override void Run(Ant ant)
    {
        AntRandom random = ant.Random;
        int cellsPerTable = (int)Math.Min((long)CellsPerEffort * ant.Effort, MostCellsPerTable);
        for (long end = Board.Work + ((long)WorkPerVariable * VariableCount * ant.Effort); Board.Work < end && MayContinue();)
        {
            int seed = PickConflicted(random);
            int size = Math.Min(_capacity, (int)(16 * Chance.Octaves(random, 6)));
            Board.Work += _region.Grow(seed, size, random);
            int candidates = Math.Min(2 << random.Next(6), cellsPerTable / 4);
            _subproblem.Clear();
            foreach (int x in _region.Members)
            {
                Free(x, candidates, ant);
            }

            if (_subproblem.TryState(_solver, cellsPerTable, MostCells / 2) && _solver.TrySolve(_best, random))
            {
                Adopt();
            }

            Board.Work += _solver.Work;
        }
    }

    /// <summary>
    /// Offers a variable its present value, the guide's, its cheapest other and a run of further ones that no unary constraint forbids.
    /// </summary>
    private void Free(int x, int most, Ant ant)
    {
        Span<int> values = stackalloc int[Subproblem<T, TLanes>.MostCandidates];
        (int first, int size) = Board.Extents[x];
        int count = 0;
        int start = ant.Random.Next(size);
        int tries = Math.Min(size, 4 * most);
        values[count++] = Board.ValueOf(x);
        for (int at = size > most ? -2 : 0; at < tries && count < most; at++)
        {
            int value = at >= 0 ? (start + at) % size
                : at == -1 ? Board.CheapestOther(x, T.AllBitsSet, ant.Random) - first
                : ant.Guide.IsEmpty ? values[0] : ant.Guide[Board.Network.Model.Roots[x]];
            bool isAllowed = Lane.ToCost(Board.Network.Unary[first + value]) < Board.Network.Model.Scale.Hard;
            if (isAllowed && !values[..Math.Min(count, 3)].Contains(value))
            {
                values[count++] = value;
            }
        }

        Board.Work += 8 + (2 * count);
        if (count > 1)
        {
            _subproblem.Add(x, values[..count]);
        }
    }

    private void Adopt()
    {
        for (int rank = 0; rank < _subproblem.FreeCount; rank++)
        {
            int x = _subproblem.VariableAt(rank);
            int label = Board.Extents[x].First + _subproblem.CandidatesAt(rank)[_best[rank]];
            if (label != Board.LabelOf(x))
            {
                Board.Move(x, label);
            }
        }
    }
}
