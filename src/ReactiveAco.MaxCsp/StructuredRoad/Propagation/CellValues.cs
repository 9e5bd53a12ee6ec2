using System.Numerics;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Walks a cell's values upward. One that is removed on the way may still be visited.</summary>
internal struct CellValues(Store store, int cell)
{
    private readonly long _max = store.Max(cell);
    private long _start = store.Min(cell) - 64;
    private ulong _bits;

    public long Current { get; private set; }

    public readonly CellValues GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_bits == 0)
        {
            _start += 64;
            if (_start > _max)
            {
                return false;
            }

            _bits = store.Window(cell, _start);
        }

        Current = _start + BitOperations.TrailingZeroCount(_bits);
        _bits &= _bits - 1;
        return true;
    }
}
