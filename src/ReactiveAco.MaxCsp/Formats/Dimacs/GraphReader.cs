using System.Runtime.InteropServices;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a DIMACS graph, ASCII or binary.</summary>
internal sealed class GraphReader
{
    private const long HeaviestVertex = 1L << 60;

    // The list while it doubles, and the two ends that a clique problem keeps.
    private const double BytesPerEdge = 32;

    private readonly InputReader _input;
    private readonly List<long> _edges = [];
    private readonly Dictionary<int, long> _weights = [];
    private int _vertices;
    private long _promised;
    private long _headerLine;

    private GraphReader(InputReader input) => _input = input;

    /// <summary>The binary form starts with a line that holds only the length of its text preamble.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> head)
    {
        int digits = head.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        return digits > 0 && head[digits..] is [(byte)'\n', (byte)'c' or (byte)'p', ..];
    }

    public static Graph Read(InputReader input)
    {
        GraphReader reader = new(input);
        input.Peek();
        if (IsBinary(input.Head()))
        {
            reader.ReadBinary();
        }
        else
        {
            reader.ReadText();
        }

        return new Graph(reader._vertices, reader._edges, reader.WeightsOtherThanOne());
    }

    private void ReadText()
    {
        ReadLines(_input, mayListEdges: true);
        int listed = _edges.Count;
        SortDistinct();

        // A file that lists each edge both ways may count either its lines or its edges.
        if (listed == _promised || _edges.Count == _promised)
        {
            return;
        }

        if (_edges.Count > _promised)
        {
            Warn($"the 'p' line promises {_promised} edges, but there are {_edges.Count}; all are read", _headerLine);
        }
        else if (listed == _edges.Count && 2L * listed == _promised)
        {
            WarnOfDoubledCount();
        }
        else
        {
            throw _input.Malformed($"the 'p' line promises {_promised} edges, but there are {_edges.Count}; the file may be cut short");
        }
    }

    /// <summary>After the preamble comes the lower triangle of the adjacency matrix, each row in whole bytes, high bit first.</summary>
    private void ReadBinary()
    {
        const int LongestPreamble = 1 << 24;
        byte[] preamble = new byte[_input.ReadInteger("the preamble's length", 1, LongestPreamble) + 1];
        ReadBlock(preamble);
        using InputReader text = InputReader.Open(new MemoryStream(preamble), _input.Name, _input.Limits, _input.CancellationToken);
        ReadLines(text, mayListEdges: false);
        _input.Line = text.Line;
        byte[] row = new byte[(_vertices / 8) + 1];
        for (int high = 0; high < _vertices; high++)
        {
            ReadBlock(row.AsSpan(0, (high / 8) + 1));
            for (int low = 0; low <= high; low++)
            {
                if ((row[low >> 3] & (0x80 >> (low & 7))) != 0)
                {
                    AddEdge(low, high);
                }
            }
        }

        SortDistinct();
        if (_input.Peek() >= 0)
        {
            throw _input.Malformed($"there is more data than a matrix of {_vertices} vertices takes");
        }

        // The coloring archives count each edge of a binary file twice. A whole matrix leaves no doubt about that.
        if (_edges.Count != _promised && 2L * _edges.Count != _promised)
        {
            throw _input.Malformed($"the 'p' line promises {_promised} edges, but the matrix has {_edges.Count}");
        }
    }

    private void ReadLines(InputReader text, bool mayListEdges)
    {
        Dimacs.ReadProblemType(text, "edge", "edges", "col", "clq");
        _headerLine = text.Line;
        long vertices = Dimacs.ReadInLine(text, "the number of vertices", 0);
        text.CheckLimit(vertices, text.Limits.MaxVariables, "vertices", nameof(ReadLimits.MaxVariables));
        _vertices = (int)vertices;
        _promised = Dimacs.ReadInLine(text, "the number of edges", 0);
        while (Dimacs.SkipComments(text) >= 0)
        {
            ReadOnlySpan<byte> word = text.ReadWord();
            switch (word)
            {
                case [(byte)'e'] when mayListEdges:
                    ReadEdge();
                    break;
                case [(byte)'n']:
                    ReadWeight(text);
                    break;

                // The format's optional lines tell how a graph was generated or is drawn.
                case [(byte)'d' or (byte)'v' or (byte)'x']:
                    text.SkipLine();
                    break;
                default:
                    throw text.Expected(mayListEdges ? "an 'e' line" : "the end of the preamble", word);
            }
        }
    }

    private int ReadVertex(InputReader text) => (int)Dimacs.ReadInLine(text, "a vertex", 1, _vertices) - 1;

    private void ReadEdge()
    {
        AddEdge(ReadVertex(_input), ReadVertex(_input));
        if (!_input.AtLineEnd() && _input.Peek() is >= '0' and <= '9')
        {
            throw _input.Unsupported("an edge weight (a third number on an 'e' line)");
        }
    }

    private void ReadWeight(InputReader text)
    {
        int vertex = ReadVertex(text);
        long weight = Dimacs.ReadInLine(text, "a whole vertex weight", 0, HeaviestVertex);
        if (_weights.TryGetValue(vertex, out long earlier) && earlier != weight)
        {
            Warn($"vertex {vertex + 1} has the weights {earlier} and {weight}; the later one counts", text.Line);
        }

        _weights[vertex] = weight;
    }

    private Dictionary<int, long> WeightsOtherThanOne()
    {
        Dictionary<int, long> others = _weights.Where(pair => pair.Value != 1).ToDictionary();
        if (others.Count > 0 && _weights.Count < _vertices)
        {
            Warn($"only {_weights.Count} of the {_vertices} vertices have a weight (an 'n' line); the others weigh 1", 0);
        }

        return others;
    }

    private void WarnOfDoubledCount() => Warn(
        $"the 'p' line promises {_promised} edges, but there are {_edges.Count}; it counts each twice, or the file is cut short",
        _headerLine);

    private void Warn(FormattableString reason, long line) => _input.Warn(FormattableString.Invariant(reason), line);

    private void ReadBlock(Span<byte> block)
    {
        if (_input.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) < block.Length)
        {
            throw _input.Malformed("the binary graph is cut short");
        }
    }

    private void AddEdge(long a, long b)
    {
        _input.CheckLimit(_edges.Count + 1L, _input.Limits.MaxTuples, "edges", nameof(ReadLimits.MaxTuples));
        if (_edges.Count == _edges.Capacity)
        {
            _input.CheckMemory(_edges.Count * BytesPerEdge, FormattableString.Invariant($"more than {_edges.Count:N0} edges"));
        }

        _edges.Add(Graph.Pack(a, b));
    }

    private void SortDistinct()
    {
        Span<long> sorted = CollectionsMarshal.AsSpan(_edges);
        StoppableSort.Sort(sorted, _input.CancellationToken);
        int kept = 0;
        foreach (long edge in sorted)
        {
            if (kept == 0 || sorted[kept - 1] != edge)
            {
                sorted[kept++] = edge;
            }
        }

        CollectionsMarshal.SetCount(_edges, kept);
    }
}
