using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>For each place of a source's values, the places of a target's that go with it, as bits.</summary>
internal sealed class Supports
{
    private readonly ulong[] _bits;
    private readonly int _wordCount;

    public Supports(int sources, int targets, Func<int, int, bool> fits)
    {
        _wordCount = (targets + 63) >> 6;
        _bits = new ulong[sources * _wordCount];
        for (int target = 0; target < targets; target++)
        {
            int count = 0;
            for (int source = 0; source < sources; source++)
            {
                if (fits(source, target))
                {
                    _bits[(source * _wordCount) + (target >> 6)] |= 1UL << target;
                    count++;
                }
            }

            PairCount += count;
            MostConflicts = Math.Max(MostConflicts, sources - count);
        }
    }

    /// <summary>The number of pairs that go together.</summary>
    public int PairCount { get; }

    /// <summary>While the source has more values than this, every target has a support.</summary>
    public int MostConflicts { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountOf(ReadOnlySpan<ulong> bits)
    {
        int count = 0;
        foreach (ulong word in bits)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Of(int source) => _bits.AsSpan(source * _wordCount, _wordCount);
}

/// <summary>Walks the places of the set bits upward.</summary>
internal ref struct Places(ReadOnlySpan<ulong> words)
{
    private readonly ReadOnlySpan<ulong> _words = words;
    private int _word = -1;
    private ulong _bits;

    public int Current { get; private set; }

    public readonly Places GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (_bits == 0)
        {
            _word++;
            if (_word >= _words.Length)
            {
                return false;
            }

            _bits = _words[_word];
        }

        Current = (_word << 6) + BitOperations.TrailingZeroCount(_bits);
        _bits &= _bits - 1;
        return true;
    }
}
