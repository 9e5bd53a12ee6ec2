using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReactiveAco.Tsp;

/// <summary>A tour in a byte for each city: the places of its two neighbours in its candidate list, four bits each.</summary>
internal sealed class PackedTour(RoadMap map)
{
    /// <summary>With the usual share of edges that are not candidates.</summary>
    public const int BytesPerCity = 2;

    // The code of a city with a neighbour that is not a candidate.
    private const byte Unlisted = 0xFF;
    private const int BitsPerPlace = 4;
    private const int PlaceMask = (1 << BitsPerPlace) - 1;

    // Whole vectors, of which the rest stays 0.
    private readonly byte[] _codes = new byte[(map.CityCount + Vector128<byte>.Count - 1) & -Vector128<byte>.Count];
    private readonly Dictionary<int, Link> _unlisted = new(64);

    public Link this[int city]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int code = _codes[city];
            if (code == Unlisted)
            {
                return _unlisted[city];
            }

            int list = city * map.Width;
            return new Link(map.Candidates[list + (code & PlaceMask)], map.Candidates[list + (code >> BitsPerPlace)]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            int first = map.PlaceOf(city, value.First);
            int second = map.PlaceOf(city, value.Second);
            if (first < 0 || second < 0)
            {
                _codes[city] = Unlisted;
                _unlisted[city] = value;
                return;
            }

            if (_codes[city] == Unlisted)
            {
                _unlisted.Remove(city);
            }

            _codes[city] = (byte)(first | (second << BitsPerPlace));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(ReadOnlySpan<Link> links)
    {
        for (int city = 0; city < links.Length; city++)
        {
            this[city] = links[city];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(Span<Link> links)
    {
        for (int city = 0; city < links.Length; city++)
        {
            links[city] = this[city];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(PackedTour other)
    {
        other._codes.CopyTo(_codes, 0);
        _unlisted.Clear();
        foreach ((int city, Link link) in other._unlisted)
        {
            _unlisted.Add(city, link);
        }
    }

    /// <summary>Lists the cities that have other neighbours in another tour, in the room given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> FindDifferences(PackedTour other, Span<int> room)
    {
        int count = 0;
        for (int start = 0; start < _codes.Length; start += Vector128<byte>.Count)
        {
            Vector128<byte> mine = Vector128.Create(_codes, start);
            Vector128<byte> isUnlisted = Vector128.Equals(mine, Vector128.Create(Unlisted));
            Vector128<byte> isSame = Vector128.Equals(mine, Vector128.Create(other._codes, start));
            uint differing = (~isSame).ExtractMostSignificantBits();
            for (uint unsure = (isSame & isUnlisted).ExtractMostSignificantBits(); unsure != 0; unsure &= unsure - 1)
            {
                int bit = BitOperations.TrailingZeroCount(unsure);
                differing |= _unlisted[start + bit] == other._unlisted[start + bit] ? 0 : 1u << bit;
            }

            for (; differing != 0; differing &= differing - 1)
            {
                room[count++] = start + BitOperations.TrailingZeroCount(differing);
            }
        }

        return room[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Save(BinaryWriter writer)
    {
        writer.Write(_codes);
        for (int city = 0; city < _codes.Length; city++)
        {
            if (_codes[city] == Unlisted)
            {
                writer.Write7BitEncodedInt(_unlisted[city].First);
                writer.Write7BitEncodedInt(_unlisted[city].Second);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore(BinaryReader reader)
    {
        reader.ReadExactly(_codes);
        _unlisted.Clear();
        for (int city = 0; city < _codes.Length; city++)
        {
            if (_codes[city] == Unlisted)
            {
                _unlisted.Add(city, new Link(reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt()));
            }
        }
    }
}
