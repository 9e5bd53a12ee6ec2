using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads DIMACS CNF and WCNF. A clause becomes a table of the one tuple that falsifies it.</summary>
internal sealed class ClauseReader(ModelDraft draft)
{
    private const string Ambiguity = "the format is ambiguous: these numbers can be weighted clauses with no header, "
        + "but also a distance matrix or a list of places. "
        + "For clauses, end the file's name in .wcnf or give the format; for a tour, read it as a table";

    private const int LongestShortClause = 8;
    private const int LiteralsBetweenChecks = 1 << 10;

    private readonly InputReader _input = draft.Input;
    private readonly TablePool _pool = new(draft.Footprint);

    // By a 1 followed by a bit for each sign.
    private readonly TableRelation?[] _shortClauses = new TableRelation?[2 << LongestShortClause];
    private readonly List<int> _scope = [];
    private readonly List<int> _falsifying = [];
    private bool _isWeighted = true;
    private bool _hasHeader;
    private long _variables;
    private long _promised;
    private long _clauses;
    private long _headerLine;
    private Int128? _top;
    private TableLikeness? _likeness;

    /// <summary>Reads the clauses. <paramref name="isGuess"/> says that only their look suggests the format.</summary>
    public void Read(bool needsHeader, bool isGuess)
    {
        if (Dimacs.SkipComments(_input) == 'p' || needsHeader)
        {
            ReadHeader();
        }

        draft.Format = _isWeighted ? CspFormat.Wcnf : CspFormat.Cnf;
        draft.IsSatisfaction = !_isWeighted;
        _likeness = isGuess && !_hasHeader ? new TableLikeness() : null;
        try
        {
            ReadClauses();
        }
        catch (InstanceFormatException error) when (_likeness is not null && error.Line > 0 && error.Kind != InstanceErrorKind.OverLimit)
        {
            if (_likeness.Rows > 1 && !_likeness.Conclude())
            {
                throw;
            }

            throw FormatDetector.NotRecognized(_input, $" (as WCNF with no header: {error.Reason})");
        }

        if (_likeness is not null && (_likeness.Conclude() || FormatDetector.IsNamedAsTable(_input)))
        {
            throw _input.Error(InstanceErrorKind.Malformed, Ambiguity, 0);
        }

        CheckCount();
        draft.Declare(draft.IndexDomain(2), _variables, ModelDraft.Numbered("x", 1));
    }

    private void ReadHeader()
    {
        _hasHeader = true;
        _isWeighted = Dimacs.ReadProblemType(_input, "cnf", "wcnf") == "wcnf";
        _headerLine = _input.Line;
        _variables = Dimacs.ReadInLine(_input, "the number of variables", 0);
        _promised = Dimacs.ReadInLine(_input, "the number of clauses", 0);
        draft.Expect(_variables, _promised);
        if (_isWeighted && !_input.AtLineEnd())
        {
            _top = ParseWeight(_input.ReadWord());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadClauses()
    {
        while (Dimacs.SkipComments(_input) is not (-1 or '%'))
        {
            // Some generators end the file with a 0 that is not one of the promised clauses.
            if (_hasHeader && !_isWeighted && _clauses >= _promised && _input.Peek() == '0')
            {
                break;
            }

            _clauses++;
            ReadClause(_isWeighted ? ReadWeight() : 1);
        }

        ReadTrailer();
    }

    private void CheckCount()
    {
        if (_clauses < _promised)
        {
            throw _input.Malformed($"the 'p' line promises {_promised} clauses, but there are {_clauses}; the file may be cut short");
        }

        if (_hasHeader && _clauses > _promised)
        {
            _input.Warn($"the 'p' line promises {_promised} clauses, but there are {_clauses}; all are read", _headerLine);
        }
        else if (!_hasHeader && _clauses == 0)
        {
            _input.Warn("there is no clause, so the problem is empty", 0);
        }
    }

    /// <summary>SATLIB's files end with a % and a 0.</summary>
    private void ReadTrailer()
    {
        while (Dimacs.SkipComments(_input) >= 0)
        {
            ReadOnlySpan<byte> word = _input.ReadWord();
            if (word is not [(byte)'%' or (byte)'0'])
            {
                throw _input.Expected("nothing after the mark that ends the clauses", word);
            }
        }
    }

    private Int128 ParseWeight(ReadOnlySpan<byte> word) => CostWord.Parse(word, "a weight", _input);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ReadWeight()
    {
        ReadOnlySpan<byte> word = _input.ReadWord();
        if (word is [(byte)'h'])
        {
            _likeness = null;
            return Relation.Forbidden;
        }

        Int128 weight = ParseWeight(word);
        bool isHard = weight >= _top;
        if (!isHard && weight >= Relation.Forbidden)
        {
            _input.Warn($"the soft weight {InputReader.Quote(word)} is more than a cost can be (2^63 - 2), so its clause is read as hard");
        }

        long cost = isHard || weight >= Relation.Forbidden ? Relation.Forbidden : (long)weight;
        _likeness?.AddWeight(cost, _input.Line);
        return cost;
    }

    /// <summary>The next literal, or 0 at the end of a clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ReadLiteral()
    {
        // Without a count that has been reached, a missing 0 is the only sign of a file that was cut short.
        long line = _input.Line;
        bool isAtEnd = Dimacs.SkipComments(_input) is -1 or '%';
        if (isAtEnd && _hasHeader && _clauses >= _promised && _scope.Count > 0)
        {
            _input.Warn("the last clause has no 0 at its end, and is read as it stands; the file may be cut short", line);
            return 0;
        }

        long most = _hasHeader ? _variables : long.MaxValue;
        long literal = _input.ReadInteger("a literal or the 0 that ends a clause", -most, most);
        _likeness?.AddLiteral(literal, _input.Line);
        return literal;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadClause(long weight)
    {
        _scope.Clear();
        _falsifying.Clear();
        for (long literal = ReadLiteral(); literal != 0; literal = ReadLiteral())
        {
            if (Math.Abs(literal) > _variables)
            {
                _variables = Math.Abs(literal);
                draft.CheckVariables(_variables);
            }

            if ((_scope.Count + 1) % LiteralsBetweenChecks == 0)
            {
                draft.Footprint.Borrow(ReadPart.Constraints, 2.0 * ReadFootprint.BytesPerListedValue * _scope.Count);
            }

            _scope.Add((int)Math.Abs(literal) - 1);
            _falsifying.Add(literal < 0 ? 1 : 0);
        }

        if (_scope.Count == 0)
        {
            draft.AddConstant(weight, null);
        }
        else
        {
            draft.Add(new Term([.. _scope], RuleAgainst(CollectionsMarshal.AsSpan(_falsifying)), weight));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableRelation RuleAgainst(ReadOnlySpan<int> tuple)
    {
        if (tuple.Length > LongestShortClause)
        {
            return _pool.Rule(tuple.Length, tuple, allowed: false);
        }

        int signs = 1;
        foreach (int value in tuple)
        {
            signs = (2 * signs) + value;
        }

        return _shortClauses[signs] ??= _pool.Rule(tuple.Length, tuple, allowed: false);
    }
}
