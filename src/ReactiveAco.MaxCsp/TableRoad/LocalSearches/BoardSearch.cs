using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>A local search that works on the board on which the ant built its assignment, and leaves its result there.</summary>
internal abstract class BoardSearch<T, TLanes>(CspConstruction<T, TLanes> construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int ValuesPerStep = 64;
    private const int IdleStepsPerVariable = 16;
    private const int MostIdleSteps = 2000;

    // A step over a wide domain counts as little work, yet takes long.
    private readonly int _workBetweenLooks =
        Lookout.WorkBetweenLooks / Math.Max(1, construction.Board.Network.Layout.LargestSize / ValuesPerStep);
    private long _nextStopCheck;

    /// <summary>The assignment that it would return to if it ended now; null for a search that never goes uphill.</summary>
    public virtual Bookmark<T, TLanes>? Best => null;

    protected Board<T, TLanes> Board { get; } = construction.Board;

    protected int VariableCount => Board.Labels.Length;

    public void Improve(Ant ant)
    {
        _nextStopCheck = _workBetweenLooks;
        Best?.Set(Board.Total);
        Board.PrepareMoves();
        Board.Work += VariableCount;
        Run(ant);
    }

    protected abstract void Run(Ant ant);

    /// <summary>
    /// The steps without a gain after which a search that walks uphill gives up. Shorter walks only find their start again.
    /// </summary>
    protected long PatienceOf(Ant ant) => Math.Min((long)IdleStepsPerVariable * VariableCount, MostIdleSteps) * ant.Effort;

    /// <summary>Whether to go on: something is still violated, and the solve is not stopping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool MayContinue() => Board.Total > 0 && (Board.Work < _nextStopCheck || !IsStopping());

    /// <summary>A random variable whose label costs something. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int PickConflicted(AntRandom random)
    {
        VariableSet suspects = Board.Costs.Suspects;
        while (true)
        {
            int place = random.Next(suspects.Count);
            int x = suspects[place];
            if (Board.Costs.DangerousAt(Board.LabelOf(x)) != T.Zero)
            {
                return x;
            }

            suspects.RemoveAt(place);
        }
    }

    /// <summary>The variable must have at least two values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int RandomOtherLabel(int x, AntRandom random)
    {
        int label = Board.Extents[x].First + random.Next(Board.Extents[x].Size - 1);
        return label + (label >= Board.LabelOf(x) ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsStopping()
    {
        bool isStopping = Board.Costs.Lookout.Look();
        _nextStopCheck = isStopping ? 0 : Board.Work + _workBetweenLooks;
        return isStopping;
    }
}
