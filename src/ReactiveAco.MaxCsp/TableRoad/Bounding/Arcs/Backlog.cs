using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A set of numbers that wait to be dealt with, the highest first.</summary>
internal sealed class Backlog(int count)
{
    private readonly ulong[] _words = new ulong[Bits.WordsFor(count)];

    // No later word has a member.
    private int _top = -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item)
    {
        _words[item >> 6] |= 1UL << item;
        _top = Math.Max(_top, item >> 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int item)
    {
        for (; _top >= 0; _top--)
        {
            if (_words[_top] != 0)
            {
                item = (_top << 6) + BitOperations.Log2(_words[_top]);
                _words[_top] ^= 1UL << item;
                return true;
            }
        }

        item = -1;
        return false;
    }

    public void Clear()
    {
        _words.AsSpan(0, _top + 1).Clear();
        _top = -1;
    }
}
