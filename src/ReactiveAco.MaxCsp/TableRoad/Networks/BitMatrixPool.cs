using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>The bit matrices of a model's tables, both ways, end to end. Equal ones are stored once.</summary>
/// <param name="mostTables">How often <see cref="Store(BitTable)"/> may be called, which tells how large the pool will grow.</param>
internal sealed class BitMatrixPool(int mostTables)
{
    private const int CellsPerWord = 8;

    private readonly TableCache<BitMatrix, int> _matrices = new();
    private readonly TableCache<BitTable, (int Forward, int Backward)> _tables = new();
    private ulong[] _words = [];
    private int _calls;

    /// <summary>It may have room to spare after its first <see cref="Length"/>.</summary>
    public ulong[] Words => _words;

    public int Length { get; private set; }

    /// <summary>Returns where the table's two matrices start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Forward, int Backward) Store(BitTable table)
    {
        _calls++;
        double cells = (double)table.Sizes[0] * table.Sizes[1];
        if (!_tables.TryGet(table, cells, out (int Forward, int Backward) starts))
        {
            starts = (Store(table.Forward), Store(table.MakeBackward()));
            _tables.Set(table, cells, starts);
        }

        return starts;
    }

    private int Store(BitMatrix matrix)
    {
        double cells = (double)CellsPerWord * matrix.Words.Length;
        if (_matrices.TryGet(matrix, cells, out int start))
        {
            return start;
        }

        start = Length;
        Length = checked(Length + matrix.Words.Length);
        if (Length > _words.Length)
        {
            Grow();
        }

        matrix.Words.CopyTo(_words, start);
        _matrices.Set(matrix, cells, start);
        return start;
    }

    /// <summary>It aims at the final size, since doubling would leave a large pool with as much again in garbage and slack.</summary>
    private void Grow()
    {
        const double Margin = 1.01;
        double expected = Math.Clamp(Margin * Length * mostTables / _calls, 1.25 * Length, 4.0 * Length);
        Array.Resize(ref _words, (int)Math.Min(expected, Array.MaxLength));
    }
}
