using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>Always makes the best move of a conflicted variable, even a worse one, and forbids the value left for a random while.</summary>
internal sealed class TabuSearch<T, TLanes>(CspConstruction<T, TLanes> construction) : BoardSearch<T, TLanes>(construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int LeastTenure = 8;
    private const int TenureSpread = 30;

    private readonly MoveFinder<T, TLanes> _finder = new(construction.Board);
    private readonly Bookmark<T, TLanes> _best = new(construction.Board);

    public override Bookmark<T, TLanes> Best => _best;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(Ant ant)
    {
        Board<T, TLanes> board = Board;
        AntRandom random = ant.Random;
        Array.Clear(_finder.TabuUntil);
        long patience = PatienceOf(ant);
        for (int step = 0, lastGain = 0; step - lastGain < patience && step < int.MaxValue / 2 && MayContinue(); step++)
        {
            ReadOnlySpan<int> moves = _finder.Find(long.MaxValue / 2, step, _best.Total - board.Total, random);
            if (moves.IsEmpty)
            {
                continue;
            }

            int label = moves[random.Next(moves.Length)];
            int x = board.VariableOf(label);
            _finder.TabuUntil[board.LabelOf(x)] = step + LeastTenure + random.Next(TenureSpread);
            _best.Move(x, label);
            if (board.Total <= _best.Total)
            {
                lastGain = board.Total < _best.Total ? step : lastGain;
                _best.Set(board.Total);
            }
        }

        _best.Return();
    }
}
