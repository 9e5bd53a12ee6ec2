using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Sorts the lines of a solver's output into remarks, <c>v</c> lines and bare values, and keeps the last solution.</summary>
internal sealed class SolverOutput
{
    private readonly InputReader _input;
    private readonly int _variables;
    private readonly bool _isBoolean;
    private readonly List<string> _solution = [];
    private readonly List<string> _bare = [];
    private long _solutionLine;
    private long _bareLine;
    private bool _isClosed = true;
    private bool _isAllBits;
    private long _letters;

    public SolverOutput(InputReader input, int variables, bool isBoolean)
    {
        _input = input;
        _variables = variables;
        _isBoolean = isBoolean;
        bool isXml = input.Peek() == '<';
        while (input.Peek() >= 0)
        {
            List<string> words = ReadLine();
            if (AllWords.Count <= variables)
            {
                AllWords.AddRange(words);
            }

            switch (words)
            {
                case ["v", ..] when !isXml:
                    AddValues(words[1..]);
                    break;
                case ["o" or "s", ..] when !isXml:
                    _isClosed = true;
                    break;

                // MiniSat writes its verdict on a line of its own.
                case ["c", ..] or ["SAT" or "SATISFIABLE" or "UNSAT" or "UNSATISFIABLE" or "INDET"] when !isXml:
                    break;
                default:
                    _bareLine = _bareLine == 0 ? input.Line : _bareLine;
                    _bare.AddRange(words);
                    break;
            }
        }
    }

    /// <summary>Every word of the file, unless there are more than the problem has variables.</summary>
    public List<string> AllWords { get; } = [];

    public static bool IsBits(string word) => !word.AsSpan().ContainsAnyExcept('0', '1');

    /// <summary>The words of the last solution in <c>v</c> lines, or else the bare ones. Errors will name its first line.</summary>
    public List<string> LastSolution()
    {
        _input.Line = _solutionLine > 0 ? _solutionLine : _bareLine;
        if (_solutionLine > 0)
        {
            return _solution;
        }

        if (_bareLine > 0)
        {
            return _bare;
        }

        throw _input.Malformed("there is no solution: no 'v' line and no values");
    }

    private List<string> ReadLine()
    {
        List<string> words = [];
        while (!_input.AtLineEnd())
        {
            words.Add(Encoding.UTF8.GetString(_input.ReadWord()));
        }

        return words;
    }

    private void AddValues(List<string> words)
    {
        if (_isClosed || StartsAnother(words))
        {
            _solution.Clear();
            _solutionLine = _input.Line;
            _isClosed = false;
            _isAllBits = _isBoolean;
            _letters = 0;
        }

        _solution.AddRange(words);
        _isAllBits &= words.TrueForAll(IsBits);
        _letters += words.Sum(word => word.Length);
    }

    private bool StartsAnother(List<string> words)
    {
        if (words.Count == 0 || Instantiation.IsStart(words[0]))
        {
            return words.Count > 0;
        }

        if (_solution.Count > 0 && Instantiation.IsStart(_solution[0]))
        {
            return false;
        }

        if (_isAllBits)
        {
            return _letters >= _variables;
        }

        // Literals end with a 0, which may have a line of its own.
        bool isFull = _solution.Count >= _variables;
        return _isBoolean ? _solution[^1] == "0" || (isFull && words is not ["0"]) : isFull;
    }
}
