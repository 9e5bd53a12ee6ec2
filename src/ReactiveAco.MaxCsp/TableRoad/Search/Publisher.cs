using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>Hands a board's assignment to its ant, in the model's variables and with the cost that the model gives it.</summary>
internal sealed class Publisher<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private readonly Board<T, TLanes> _board;
    private readonly CompiledModel _model;
    private readonly SolutionCodec _codec;
    private readonly List<TablePiece> _guideTables = [];
    private readonly List<int> _guideFactors = [];
    private readonly int[] _codes;
    private readonly int[] _firstLabels;

    public Publisher(Board<T, TLanes> board)
    {
        _board = board;
        _model = board.Network.Model;
        _codec = new SolutionCodec(_model);
        IsExact = _codec.IsExact;
        _codes = new int[_model.Columns.Length];
        _firstLabels = new int[board.Extents.Length];
        for (int x = 0; x < _firstLabels.Length; x++)
        {
            _firstLabels[x] = board.Extents[x].First;
        }

        if (_model.Approximated.Count > 0)
        {
            _guideTables.AddRange(_model.Pieces.Where(piece => !piece.IsExact && !CostCeiling.IsFactor(piece)).Cast<TablePiece>());
            _guideFactors.AddRange(Enumerable.Range(0, board.Factors.Length).Where(index => !board.Network.Factors[index].IsExact));
        }
    }

    /// <summary>Whether the board's total tells the model's cost.</summary>
    public bool IsExact { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cost Publish(Ant ant)
    {
        ant.AddWork(_board.Work);
        _board.Work = 0;
        Span<int> solution = SolutionOf(ant);
        if (solution.Length == _firstLabels.Length)
        {
            Subtract(_board.Labels, _firstLabels, solution);
        }
        else
        {
            Write(solution, bookmark: null);
        }

        return IsExact ? _codec.CostOf(_board.Total) : _model.ToCost(Correct(ant, solution));
    }

    /// <summary>The ant's solution, at its full length.</summary>
    public Span<int> SolutionOf(Ant ant)
    {
        CollectionsMarshal.SetCount(ant.Solution, _model.Core.SolutionLength);
        return CollectionsMarshal.AsSpan(ant.Solution);
    }

    /// <summary>Writes a bookmarked assignment, or else the board's.</summary>
    public void Write(Span<int> solution, Bookmark<T, TLanes>? bookmark)
    {
        solution.Clear();
        for (int x = 0; x < _model.Columns.Length; x++)
        {
            Column column = _model.Columns[x];
            int label = bookmark?.LabelOf(column.Variable) ?? _board.LabelOf(column.Variable);
            solution[_model.Core.PlaceOf(x)] = column.IndexAt(label - _firstLabels[column.Variable]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(int[] labels, int[] firstLabels, Span<int> values)
    {
        int x = 0;
        for (; Vector.IsHardwareAccelerated && x <= values.Length - Vector<int>.Count; x += Vector<int>.Count)
        {
            (new Vector<int>(labels, x) - new Vector<int>(firstLabels, x)).CopyTo(values[x..]);
        }

        for (; x < values.Length; x++)
        {
            values[x] = labels[x] - firstLabels[x];
        }
    }

    /// <summary>Replaces what only guided the search by the terms that it stood for.</summary>
    private Tally Correct(Ant ant, ReadOnlySpan<int> solution)
    {
        _model.Core.Encode(solution, _codes);
        if (!_model.Scale.IsExact)
        {
            ant.AddWork(8L * _model.Terms.Length);
            return Tally.Of(_model.Terms, _codes);
        }

        long exact = _board.Total;
        foreach (TablePiece piece in _guideTables)
        {
            ReadOnlySpan<int> values = [_board.ValueOf(piece.Scope[0]), _board.ValueOf(piece.Scope[^1])];
            exact -= piece.Units(piece.Table.CellAt(values[..piece.Scope.Length]), _model.Scale);
        }

        foreach (int index in _guideFactors)
        {
            exact -= _board.Factors[index].Cost;
        }

        return _codec.Decode(exact, Tally.Of(_model.Approximated, _codes));
    }
}
