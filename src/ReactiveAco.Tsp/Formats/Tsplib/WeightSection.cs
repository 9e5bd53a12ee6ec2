using System.Globalization;
using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.Tsp;

/// <summary>
/// Reads a matrix in one of TSPLIB's layouts. Memory follows the numbers that arrive, not the DIMENSION that is promised.
/// </summary>
internal static class WeightSection
{
    private const string Full = "FULL_MATRIX";
    private const int ChunkLength = 1 << 13;

    /// <param name="input">The file, after the section's keyword.</param>
    /// <param name="declaredCount">The number of cities, if it is known.</param>
    /// <param name="declaredLayout">EDGE_WEIGHT_FORMAT, if it is known.</param>
    public static (double[] Matrix, int Count, string Layout) Read(InputReader input, int? declaredCount, string? declaredLayout)
    {
        Layout layout = Layout.Named(declaredLayout ?? Full, input);
        long firstLine = input.Line;
        CityList.CheckMatrix(input, declaredCount ?? 0);
        long expected = declaredCount is int declared ? layout.Length(declared) : long.MaxValue;
        (List<double[]> chunks, long length) = ReadNumbers(input, expected, layout);
        int count = declaredCount ?? layout.CitiesFor(length);
        if (length != layout.Length(count))
        {
            throw input.Malformed(declaredLayout is null
                ? $"there is no EDGE_WEIGHT_FORMAT before the distances, and the {length} of them are not a full matrix"
                : $"{declaredLayout} has {layout.Length(count)} distances for {count} cities, but there are {length} before {Rest(input)}");
        }

        if (declaredLayout is null)
        {
            input.Warn($"there is no EDGE_WEIGHT_FORMAT before the distances; they are read as a {Full}", firstLine);
        }

        CityList.CheckMatrix(input, count);
        return (layout.Unfold(chunks, count, input.CancellationToken), count, declaredLayout ?? Full);
    }

    public static bool IsSymmetric(double[] matrix, int count, CancellationToken cancellationToken)
    {
        for (int from = 0; from < count; from++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int to = 0; to < from; to++)
            {
                if (matrix[(from * count) + to] != matrix[(to * count) + from])
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static string Rest(InputReader input) =>
        input.Peek() < 0 ? "the end; the file may be cut short" : InputReader.Quote(input.ReadWord());

    private static (List<double[]> Chunks, long Length) ReadNumbers(InputReader input, long most, Layout layout)
    {
        List<double[]> chunks = [];
        long length = 0;
        for (; length < most && Sections.HasMoreNumbers(input); length++)
        {
            if (length % ChunkLength == 0)
            {
                CityList.CheckMatrix(input, layout.CitiesFor(length));
                chunks.Add(new double[ChunkLength]);
            }

            chunks[^1][length % ChunkLength] = ReadDistance(input);
        }

        return (chunks, length);
    }

    private static double ReadDistance(InputReader input)
    {
        ReadOnlySpan<byte> word = input.ReadWord();
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double distance)
            && distance > double.NegativeInfinity)
        {
            return distance;
        }

        return Numerals.IsInfinity(Encoding.UTF8.GetString(word)) ? double.PositiveInfinity : throw input.Expected("a distance", word);
    }

    private readonly record struct Layout(bool HasLower, bool HasDiagonal, bool HasUpper)
    {
        private bool IsFull => HasLower && HasUpper;

        // A column of one triangle is a row of the other.
        public static Layout Named(string name, InputReader input) => name switch
        {
            Full => new(HasLower: true, HasDiagonal: true, HasUpper: true),
            "UPPER_ROW" or "LOWER_COL" => new(HasLower: false, HasDiagonal: false, HasUpper: true),
            "LOWER_ROW" or "UPPER_COL" => new(HasLower: true, HasDiagonal: false, HasUpper: false),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => new(HasLower: false, HasDiagonal: true, HasUpper: true),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => new(HasLower: true, HasDiagonal: true, HasUpper: false),
            _ => throw input.Unsupported($"EDGE_WEIGHT_FORMAT {InputReader.Quote(name)}"),
        };

        public long Length(long count) => (count * (count - 1) / (IsFull ? 1 : 2)) + (HasDiagonal ? count : 0);

        /// <summary>The fewest cities that have at least so many numbers.</summary>
        public int CitiesFor(long length)
        {
            int count = Math.Max(1, (int)Math.Sqrt(IsFull ? length : 2.0 * length) - 1);
            while (Length(count) < length)
            {
                count++;
            }

            return count;
        }

        public double[] Unfold(List<double[]> chunks, int count, CancellationToken cancellationToken)
        {
            double[] matrix = new double[count * count];
            int next = 0;
            for (int from = 0; from < count; from++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                for (int to = 0; to < count; to++)
                {
                    if (!Holds(from, to))
                    {
                        continue;
                    }

                    double distance = chunks[next / ChunkLength][next % ChunkLength];
                    next++;
                    matrix[(from * count) + to] = distance;
                    if (!IsFull)
                    {
                        matrix[(to * count) + from] = distance;
                    }
                }
            }

            return matrix;
        }

        private bool Holds(int from, int to) => (to - from) switch
        {
            < 0 => HasLower,
            0 => HasDiagonal,
            > 0 => HasUpper,
        };
    }
}
