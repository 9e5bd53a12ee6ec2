using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

/// <summary>A coloring seen as a partition of the vertices, whatever its colors are called.</summary>
internal sealed class ColorClasses(int vertexCount, int colorCount)
{
    private const int None = -1;

    private readonly int[] _starts = new int[colorCount + 2];
    private readonly int[] _members = new int[vertexCount];
    private readonly int[] _counts = new int[colorCount];
    private readonly int[] _names = new int[colorCount];
    private readonly long[] _matches = new long[colorCount];
    private readonly bool[] _isTaken = new bool[colorCount];

    /// <summary>Each vertex's color. The methods read it afresh.</summary>
    public int[] Colors { get; } = new int[vertexCount];

    /// <summary>
    /// Galinier and Hao's greedy partition crossover: the parents take turns to hand down their largest class, less the vertices
    /// that the child already has. Vertices left over get a random color.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(ColorClasses mate, Span<int> child, AntRandom random)
    {
        Group();
        mate.Group();
        child.Fill(None);
        for (int color = 0; color < colorCount; color++)
        {
            ColorClasses giver = color % 2 == 0 ? this : mate;
            foreach (int vertex in giver.ClassOf(giver.FindLargest(random)))
            {
                if (child[vertex] == None)
                {
                    child[vertex] = color;
                    _counts[Colors[vertex]]--;
                    mate._counts[mate.Colors[vertex]]--;
                }
            }
        }

        foreach (ref int color in child)
        {
            color = color == None ? random.Next(colorCount) : color;
        }
    }

    /// <summary>Renames the colors after another coloring's, the largest overlaps first. Returns how many vertices differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AlignWith(ReadOnlySpan<int> other)
    {
        Group();
        Array.Clear(_counts);
        Array.Clear(_isTaken);
        for (int color = 0; color < colorCount; color++)
        {
            int overlap = FindFavourite(color, other, out _names[color]);
            _matches[color] = ((long)-overlap << 32) + color;
        }

        Array.Sort(_matches);
        foreach (long match in _matches)
        {
            int favourite = _names[(int)match];
            _names[(int)match] = _isTaken[favourite] ? None : favourite;
            _isTaken[favourite] = true;
        }

        int spare = 0;
        foreach (ref int name in _names.AsSpan())
        {
            if (name == None)
            {
                name = Array.IndexOf(_isTaken, false, spare);
                spare = name + 1;
            }
        }

        int distance = 0;
        for (int vertex = 0; vertex < Colors.Length; vertex++)
        {
            Colors[vertex] = _names[Colors[vertex]];
            distance += Colors[vertex] != other[vertex] ? 1 : 0;
        }

        return distance;
    }

    private ReadOnlySpan<int> ClassOf(int color) => _members.AsSpan(_starts[color], _starts[color + 1] - _starts[color]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Group()
    {
        Array.Clear(_counts);
        foreach (int color in Colors)
        {
            _counts[color]++;
        }

        _starts[1] = 0;
        for (int color = 0; color < colorCount; color++)
        {
            _starts[color + 2] = _starts[color + 1] + _counts[color];
        }

        for (int vertex = 0; vertex < Colors.Length; vertex++)
        {
            _members[_starts[Colors[vertex] + 1]++] = vertex;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindLargest(AntRandom random)
    {
        int largest = 0;
        int ties = 0;
        for (int color = 0; color < _counts.Length; color++)
        {
            if (_counts[color] >= _counts[largest])
            {
                ties = _counts[color] > _counts[largest] ? 1 : ties + 1;
                largest = random.Next(ties) == 0 ? color : largest;
            }
        }

        return largest;
    }

    /// <summary>Finds the other coloring's commonest color within a class, and returns how many have it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindFavourite(int color, ReadOnlySpan<int> other, out int favourite)
    {
        favourite = color;
        foreach (int vertex in ClassOf(color))
        {
            _counts[other[vertex]]++;
            favourite = _counts[other[vertex]] > _counts[favourite] ? other[vertex] : favourite;
        }

        int overlap = _counts[favourite];
        foreach (int vertex in ClassOf(color))
        {
            _counts[other[vertex]] = 0;
        }

        return overlap;
    }
}
