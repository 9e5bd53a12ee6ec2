using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Numbers whose changes can be undone.</summary>
internal sealed class Trailed<T>(int count)
    where T : unmanaged
{
    private int[] _places = new int[64];
    private T[] _olds = new T[64];
    private bool _isFinal;

    /// <summary>Writing to it directly cannot be undone.</summary>
    public T[] Values { get; } = new T[count];

    /// <summary>The number of changes that can be undone.</summary>
    public int Mark { get; private set; }

    public T this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[place];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            int mark = Mark;
            if (mark == _places.Length)
            {
                mark = MakeRoom();
            }

            ref T cell = ref Values[place];
            _places[mark] = place;
            _olds[mark] = cell;
            Mark = mark + 1;
            cell = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UndoTo(int mark)
    {
        for (int at = Mark - 1; at >= mark; at--)
        {
            Values[_places[at]] = _olds[at];
        }

        Mark = mark;
    }

    /// <summary>All changes up to <see cref="EndFinal"/> are final. However many they are, they take no memory.</summary>
    public void BeginFinal() => _isFinal = true;

    public void EndFinal()
    {
        _isFinal = false;
        Mark = 0;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteItems<T>(Values);
        writer.WriteItems<int>(_places.AsSpan(0, Mark));
        writer.WriteItems<T>(_olds.AsSpan(0, Mark));
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadItems<T>().CopyTo(Values, 0);
        _places = reader.ReadItems<int>();
        _olds = reader.ReadItems<T>();
        Mark = _places.Length;
        Reserve(Mark + 64);
    }

    /// <summary>Returns the place for the next change.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int MakeRoom()
    {
        if (_isFinal)
        {
            return 0;
        }

        Reserve(2 * Mark);
        return Mark;
    }

    private void Reserve(int capacity)
    {
        Array.Resize(ref _places, capacity);
        Array.Resize(ref _olds, capacity);
    }
}
