using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using static ReactiveAco.MaxCsp.TableRoad.Kernels.BlockMath;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

/// <summary>
/// A copy of the color table's columns for the conflicted vertices, side by side in slots, so that one vector operation weighs a color
/// for a whole block of them. A vertex keeps its slot until another needs it, since it is often in conflict again soon.
/// <code>
/// block 0: | color 0 of its slots | color 1 of its slots | ... |   block 1: | color 0 | ...
/// </code>
/// </summary>
internal sealed class ConflictWindow<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly AlignedArray<T> _table;
    private readonly int _stride;
    private readonly int _colorCount;
    private readonly int[] _colors;
    private readonly AlignedArray<T> _cells;
    private readonly AlignedArray<T> _ownCosts;
    private readonly AlignedArray<T> _ownColors;
    private readonly AlignedArray<T> _noted;
    private readonly AlignedArray<T> _changes;
    private readonly int[] _vertices;
    private readonly int[] _slots;

    // For each block, the slots whose vertex has no conflict.
    private readonly ulong[] _free;
    private readonly ulong[] _ties;

    // The vertex of an empty slot, and the slot of a vertex that has none. Writing to these saves a branch.
    private readonly int _noVertex;
    private readonly int _noSlot;
    private int _blocks;
    private int _hand;

    public ConflictWindow(AlignedArray<T> table, int stride, int colorCount, int[] colors)
    {
        _table = table;
        _stride = stride;
        _colorCount = colorCount;
        _colors = colors;
        _noVertex = colors.Length - 1;
        _noSlot = stride;
        _cells = new AlignedArray<T>((stride + Lanes) * colorCount);
        _ownCosts = new AlignedArray<T>(stride);
        _ownColors = new AlignedArray<T>(stride);
        _noted = new AlignedArray<T>(stride + 1);
        _changes = new AlignedArray<T>(stride);
        _vertices = new int[stride];
        _slots = new int[colors.Length];
        _free = new ulong[stride / Lanes];
        _ties = new ulong[stride / Lanes];
        OutsiderColors = new AlignedArray<T>(stride);
    }

    /// <summary>The bit of a cell that bars its move.</summary>
    public static T Bar
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lane.Wrap<T>((Lane.Most<T>() / 2) + 1);
    }

    /// <summary>The color of each vertex that has no slot, and all ones for the others.</summary>
    public AlignedArray<T> OutsiderColors { get; }

    /// <summary>The number of conflicted vertices at the last <see cref="TryFindMove"/>.</summary>
    public int Conflicted { get; private set; }

    /// <summary>About the steps that a move takes here.</summary>
    public int WorkPerMove => _colorCount + (_blocks * (_colorCount + Lanes) / 4);

    private static int Lanes => Block.Length<T>();

    public void Clear()
    {
        _blocks = 0;
        _hand = 0;
        Array.Fill(_slots, _noSlot);
        Array.Fill(_vertices, _noVertex);
        _ownCosts.Span.Clear();
        _ownColors.Span.Fill(T.AllBitsSet);
        for (int vertex = 0; vertex < _noVertex; vertex++)
        {
            OutsiderColors.Span[vertex] = Lane.Wrap<T>(_colors[vertex]);
        }
    }

    /// <summary>Finds one of the best moves of a conflicted vertex that are not barred, if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFindMove(AntRandom random, out int vertex, out int color)
    {
        ref T changes = ref _changes.DangerousFirst();
        ref T ownCosts = ref _ownCosts.DangerousFirst();
        Vector512<T> bars = Vector512.Create(Bar);
        Vector512<T> best = Vector512<T>.AllBitsSet;
        int conflicted = _blocks * Lanes;
        for (int block = 0; block < _blocks; block++)
        {
            Vector512<T> least = LeastOfColors(ref CellAt(block * Lanes, 0));
            Vector512<T> own = DangerousLoad(ref ownCosts, block * Lanes);
            Vector512<T> isUseless = Vector512.Equals(own, Vector512<T>.Zero) | Vector512.GreaterThanOrEqual(least, bars);
            Vector512<T> change = (least + bars - own) | isUseless;
            change.StoreUnsafe(ref changes, (uint)(block * Lanes));
            best = Vector512.Min(best, change);
            conflicted -= BitOperations.PopCount(_free.DangerousGetReferenceAt(block));
        }

        Conflicted = conflicted;
        T bestChange = Least(best);
        if (bestChange == T.AllBitsSet)
        {
            vertex = color = 0;
            return false;
        }

        int slot = DangerousDraw(ref changes, _ties.AsSpan(0, _blocks), bestChange, random);
        vertex = _vertices[slot];
        color = FindColor(ref CellAt(slot, 0), bestChange - Bar + Unsafe.Add(ref ownCosts, slot), random);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unbar(int vertex, int color) => CellAt(_slots[vertex], color) -= Bar;

    /// <summary>Starts a move, and returns by how much it changes the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Recolor(int vertex, int to)
    {
        int slot = _slots[vertex];
        ref T cell = ref CellAt(slot, to);
        ref T own = ref Unsafe.Add(ref _ownCosts.DangerousFirst(), slot);
        long change = Lane.ToCost(cell) - Lane.ToCost(own);
        own = cell;
        cell += Bar;
        Unsafe.Add(ref _ownColors.DangerousFirst(), slot) = Lane.Wrap<T>(to);
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteNeighbour(int vertex, T weight) => Unsafe.Add(ref _noted.DangerousFirst(), _slots[vertex]) += weight;

    /// <summary>Notes all the neighbours in a row of the adjacency matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DangerousNoteNeighbours(ref T weights)
    {
        ref T noted = ref _noted.DangerousFirst();
        ref uint vertices = ref Unsafe.As<int, uint>(ref _vertices.DangerousGetReference());
        for (nuint slot = 0, end = (uint)(_blocks * Lanes); slot < end; slot += 4)
        {
            Unsafe.Add(ref noted, slot) = Unsafe.Add(ref weights, Unsafe.Add(ref vertices, slot));
            Unsafe.Add(ref noted, slot + 1) = Unsafe.Add(ref weights, Unsafe.Add(ref vertices, slot + 1));
            Unsafe.Add(ref noted, slot + 2) = Unsafe.Add(ref weights, Unsafe.Add(ref vertices, slot + 2));
            Unsafe.Add(ref noted, slot + 3) = Unsafe.Add(ref weights, Unsafe.Add(ref vertices, slot + 3));
        }
    }

    /// <summary>Tells the noted neighbours that a vertex has gone from one color to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(int from, int to)
    {
        ref T noted = ref _noted.DangerousFirst();
        ref T ownCosts = ref _ownCosts.DangerousFirst();
        for (int slot = 0; slot < _blocks * Lanes; slot += Lanes)
        {
            Vector512<T> weights = DangerousLoad(ref noted, slot);
            Vector512<T>.Zero.StoreUnsafe(ref noted, (uint)slot);
            ref T left = ref CellAt(slot, from);
            ref T joined = ref CellAt(slot, to);
            (Vector512.LoadUnsafe(ref left) - weights).StoreUnsafe(ref left);
            (Vector512.LoadUnsafe(ref joined) + weights).StoreUnsafe(ref joined);

            Vector512<T> colors = DangerousLoad(ref _ownColors.DangerousFirst(), slot);
            Vector512<T> gained = weights & Vector512.Equals(colors, Vector512.Create(Lane.Wrap<T>(to)));
            Vector512<T> lost = weights & Vector512.Equals(colors, Vector512.Create(Lane.Wrap<T>(from)));
            Vector512<T> own = DangerousLoad(ref ownCosts, slot) + gained - lost;
            own.StoreUnsafe(ref ownCosts, (uint)slot);
            _free[(uint)slot / (uint)Lanes] = Vector512.Equals(own, Vector512<T>.Zero).ExtractMostSignificantBits();
        }
    }

    /// <summary>Gives a slot to a conflicted vertex that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Admit(int vertex)
    {
        int slot = TakeSlot();
        Vacate(slot);
        _vertices[slot] = vertex;
        _slots[vertex] = slot;
        Unsafe.Add(ref OutsiderColors.DangerousFirst(), vertex) = T.AllBitsSet;
        ref T source = ref Unsafe.Add(ref _table.DangerousFirst(), vertex);
        ref T target = ref CellAt(slot, 0);
        int color = _colors[vertex];
        Unsafe.Add(ref _ownColors.DangerousFirst(), slot) = Lane.Wrap<T>(color);
        Unsafe.Add(ref _ownCosts.DangerousFirst(), slot) = Unsafe.Add(ref source, color * _stride) - Bar;
        nint stride = _stride;
        for (nint from = 0, to = 0, end = _colorCount * Lanes; to < end; from += stride, to += Lanes)
        {
            Unsafe.Add(ref target, to) = Unsafe.Add(ref source, from);
        }
    }

    /// <summary>Closes the last block if the others have room to spare for its vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shrink()
    {
        if (Conflicted + (Lanes / 4) < (_blocks - 1) * Lanes)
        {
            CloseLastBlock();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CloseLastBlock()
    {
        _blocks--;
        Span<int> displaced = stackalloc int[Lanes];
        int count = 0;
        for (int slot = _blocks * Lanes; slot < (_blocks + 1) * Lanes; slot++)
        {
            displaced[count] = _vertices[slot];
            count += _ownCosts.Span[slot] != T.Zero ? 1 : 0;
            Vacate(slot);
            _vertices[slot] = _noVertex;
            _ownCosts.Span[slot] = T.Zero;
        }

        foreach (int vertex in displaced[..count])
        {
            Admit(vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(int slot)
    {
        int vertex = _vertices[slot];
        _slots[vertex] = _noSlot;
        Unsafe.Add(ref OutsiderColors.DangerousFirst(), vertex) = Lane.Wrap<T>(_colors[vertex]);
    }

    /// <summary>A hand goes round the lanes, so that a free slot is not taken at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeSlot()
    {
        int block = 0;
        while (block < _blocks && _free[block] == 0)
        {
            block++;
        }

        if (block == _blocks)
        {
            _free[_blocks++] = Bits.Lowest(Lanes);
        }

        _hand = (_hand + 1 + BitOperations.TrailingZeroCount(BitOperations.RotateRight(_free[block], _hand + 1))) & 63;
        _free[block] ^= 1UL << _hand;
        return (block * Lanes) + _hand;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T CellAt(int slot, int color) =>
        ref Unsafe.Add(ref _cells.DangerousFirst(), ((slot & -Lanes) * _colorCount) + (color * Lanes) + (slot & (Lanes - 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<T> LeastOfColors(ref T cells)
    {
        int last = (_colorCount - 1) * Lanes;
        Vector512<T> even = DangerousLoad(ref cells, last);
        Vector512<T> odd = even;
        for (int at = 0; at < last; at += 2 * Lanes)
        {
            even = Vector512.Min(even, DangerousLoad(ref cells, at));
            odd = Vector512.Min(odd, DangerousLoad(ref cells, at + Lanes));
        }

        return Vector512.Min(even, odd);
    }

    /// <summary>The first color with a cost in a slot's column, going round from a random one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindColor(ref T column, T cost, AntRandom random)
    {
        nuint end = (uint)(_colorCount * Lanes);
        nuint at = (uint)(random.Next(_colorCount) * Lanes);
        while (Unsafe.Add(ref column, at) != cost)
        {
            at += (uint)Lanes;
            at = at == end ? 0 : at;
        }

        return (int)(at / (uint)Lanes);
    }
}
