namespace ReactiveAco.MaxCsp.Relations;

/// <summary>
/// The distinct integer codes that a variable can take, in declaration order. A range stores only its ends.
/// Domains with the same codes are equal, which lets constraints over them share one matrix.
/// </summary>
internal sealed class Domain : IEquatable<Domain>
{
    private readonly int[]? _codes;
    private readonly Dictionary<int, int>? _indexes;
    private readonly int _hash;

    private Domain(int min, int max, int size, int[]? codes)
    {
        Min = min;
        Max = max;
        Size = size;
        _codes = codes;
        _hash = HashCode.Combine(min, max, size, codes?[size / 2]);
        if (codes is not null)
        {
            _indexes = new Dictionary<int, int>(size);
            for (int index = 0; index < size; index++)
            {
                _indexes[codes[index]] = index;
            }
        }
    }

    public int Size { get; }

    public int Min { get; }

    public int Max { get; }

    /// <summary>Whether it is all the codes from the least to the greatest, in that order.</summary>
    public bool IsRange => _codes is null;

    public int this[int index] => _codes is null ? Min + index : _codes[index];

    public static Domain Range(int first, int size) => new(first, first + (size - 1), size, null);

    /// <summary>A domain of at least one code; repeats are dropped.</summary>
    public static Domain Of(IEnumerable<int> codes)
    {
        int[] distinct = [.. codes.Distinct()];
        bool isRange = true;
        for (int index = 1; index < distinct.Length; index++)
        {
            isRange &= distinct[index] == (long)distinct[0] + index;
        }

        return new Domain(distinct.Min(), distinct.Max(), distinct.Length, isRange ? null : distinct);
    }

    /// <summary>The position of a code, or -1.</summary>
    public int IndexOf(int code)
    {
        if (code < Min || code > Max)
        {
            return -1;
        }

        return _indexes is null ? code - Min : _indexes.GetValueOrDefault(code, -1);
    }

    public bool Equals(Domain? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Min == other.Min && Size == other.Size && _codes.AsSpan().SequenceEqual(other._codes));

    public override bool Equals(object? obj) => Equals(obj as Domain);

    public override int GetHashCode() => _hash;
}
