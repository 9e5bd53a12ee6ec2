using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>
/// The unassigned variables, in one bucket for each number of consistent values, so that the next one is found without a scan.
/// Bucket k has room for every variable with at least k values. Variables with none left go last.
/// </summary>
internal sealed class MinDomainQueue
{
    private const int Assigned = -1;

    private readonly int[] _members;
    private readonly Bucket[] _buckets;
    private readonly Entry[] _entries;
    private int _lowest = 1;
    private int _withValues;

    public MinDomainQueue(Extent[] extents, int largestSize)
    {
        _buckets = new Bucket[largestSize + 2];
        _entries = new Entry[extents.Length];
        int[] withSize = new int[largestSize + 1];
        foreach (Extent extent in extents)
        {
            withSize[extent.Size]++;
        }

        for (int size = 0, room = extents.Length; size <= largestSize; room -= withSize[size++])
        {
            int start = _buckets[size].Start + room;
            _buckets[size + 1] = new Bucket { Start = start, End = start };
        }

        _members = new int[_buckets[^1].Start];
    }

    public bool IsEmpty => _withValues == 0 && _buckets.DangerousGetReference().End == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int x) => _entries.DangerousGetReferenceAt(x).Size != Assigned;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(MinDomainQueue other)
    {
        other._buckets.AsSpan().CopyTo(_buckets);
        other._entries.AsSpan().CopyTo(_entries);
        _lowest = other._lowest;
        _withValues = other._withValues;
        foreach (Bucket bucket in _buckets)
        {
            if (bucket.End > bucket.Start)
            {
                other._members.AsSpan(bucket.Start, bucket.End - bucket.Start).CopyTo(_members.AsSpan(bucket.Start));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int x, int size)
    {
        int place = _buckets.DangerousGetReferenceAt(size).End++;
        _members.DangerousGetReferenceAt(place) = x;
        _entries.DangerousGetReferenceAt(x) = new Entry { Size = size, Place = place };
        _withValues += size > 0 ? 1 : 0;

        // Unsigned, so that a size of 0 is the largest.
        _lowest = (int)Math.Min((uint)(_lowest - 1), (uint)(size - 1)) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(int x, int size)
    {
        Entry entry = _entries.DangerousGetReferenceAt(x);
        Vacate(entry.Size, entry.Place);
        Insert(x, size);
    }

    /// <summary>Takes out a random one of the variables with the fewest consistent values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(AntRandom random)
    {
        ref int members = ref _members.DangerousGetReference();
        ref Entry entries = ref _entries.DangerousGetReference();
        ref Bucket bucket = ref _buckets.DangerousGetReference();
        if (_withValues > 0)
        {
            bucket = ref Unsafe.Add(ref bucket, (uint)_lowest);
            while (bucket.End == bucket.Start)
            {
                bucket = ref Unsafe.Add(ref bucket, 1);
                _lowest++;
            }

            _withValues--;
        }

        int end = bucket.End;
        int last = Unsafe.Add(ref members, (uint)(end - 1));
        int place = bucket.Start + random.Next(end - bucket.Start);
        int x = Unsafe.Add(ref members, (uint)place);
        bucket.End = end - 1;
        Unsafe.Add(ref members, (uint)place) = last;
        Unsafe.Add(ref entries, (uint)last).Place = place;
        Unsafe.Add(ref entries, (uint)x).Size = Assigned;
        return x;
    }

    /// <summary>Reads a variable's entry ahead of its update, so that the cache misses of several overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(int x) => Volatile.Read(ref _entries.DangerousGetReferenceAt(x).Place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(int size, int place)
    {
        int last = _members.DangerousGetReferenceAt(--_buckets.DangerousGetReferenceAt(size).End);
        _members.DangerousGetReferenceAt(place) = last;
        _entries.DangerousGetReferenceAt(last).Place = place;
        _withValues -= size > 0 ? 1 : 0;
    }

    /// <summary>Makes several updates with the queue's state in registers.</summary>
    public ref struct Editor
    {
        private readonly ref int _members;
        private readonly ref Bucket _buckets;
        private readonly ref Entry _entries;
        private ulong _sizesSeen;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Editor(MinDomainQueue queue)
        {
            _members = ref queue._members.DangerousGetReference();
            _buckets = ref queue._buckets.DangerousGetReference();
            _entries = ref queue._entries.DangerousGetReference();
            queue._withValues += _buckets.End;
        }

        /// <summary>The size must be below 64.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Update(int x, int size)
        {
            ref Entry entry = ref Unsafe.Add(ref _entries, (uint)x);
            int place = entry.Place;
            int last = Unsafe.Add(ref _members, (uint)--Unsafe.Add(ref _buckets, (uint)entry.Size).End);
            Unsafe.Add(ref _members, (uint)place) = last;
            Unsafe.Add(ref _entries, (uint)last).Place = place;

            place = Unsafe.Add(ref _buckets, (uint)size).End++;
            Unsafe.Add(ref _members, (uint)place) = x;
            entry.Size = size;
            entry.Place = place;
            _sizesSeen |= 1UL << size;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Close(MinDomainQueue queue)
        {
            queue._withValues -= _buckets.End;
            queue._lowest = Math.Min(queue._lowest, BitOperations.TrailingZeroCount(_sizesSeen & ~1UL));
        }
    }

    private struct Bucket
    {
        public int Start;
        public int End;
    }

    private struct Entry
    {
        public int Size;
        public int Place;
    }
}
