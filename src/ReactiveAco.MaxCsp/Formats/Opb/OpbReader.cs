using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads pseudo-Boolean problems: OPB, with or without an objective, and WBO, whose constraints may have weights.</summary>
internal sealed class OpbReader
{
    /// <summary>Keeps every partial sum, and its distance from any other, within 64 bits.</summary>
    private const long LargestSum = 1L << 62;

    private const int BytesPerLiteral = 72;

    private readonly ModelDraft _draft;
    private readonly InputReader _input;
    private readonly OpbTokens _tokens;
    private readonly OpbVariables _variables;
    private readonly OpbTerms _terms;
    private readonly OpbSum _sum = new();
    private OpbSum? _objective;
    private long? _promisedVariables;
    private long? _promisedConstraints;
    private long _headerLine;

    public OpbReader(ModelDraft draft)
    {
        _draft = draft;
        _input = draft.Input;
        _tokens = new OpbTokens(_input);
        _variables = new OpbVariables(draft);
        _terms = new OpbTerms(draft, _variables);
    }

    public void Read()
    {
        ReadHeader();
        _tokens.Next();
        ReadGoal();
        while (_tokens.Kind != OpbToken.End)
        {
            ReadConstraint();
        }

        CheckConstraintCount();

        // Added last, so that a constraint's number is its place in the file.
        if (_objective is not null)
        {
            _terms.AddObjective(_objective, _draft.Model.Maximizes);
        }

        long count = _variables.Declare(_promisedVariables ?? 0);
        if (count > _promisedVariables)
        {
            _input.Warn($"the header promises {_promisedVariables} variables, but there are {count}; all are read", _headerLine);
        }
    }

    private static long? CountAfter(string key, string header)
    {
        int start = header.IndexOf(key, StringComparison.Ordinal);
        string word = start < 0 ? "" : header[(start + key.Length)..].TrimStart().Split(' ')[0];
        return long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null;
    }

    private void ReadHeader()
    {
        if (_input.Peek() == '*')
        {
            _headerLine = _input.Line;
            string header = _input.ReadRestOfLine();
            _promisedVariables = CountAfter("#variable=", header);
            _promisedConstraints = CountAfter("#constraint=", header);
            _draft.Expect(_promisedVariables ?? 0, _promisedConstraints ?? 0);
        }
    }

    private void ReadGoal()
    {
        string keyword = _tokens.Kind == OpbToken.Name ? Encoding.UTF8.GetString(_tokens.Text) : "";
        _draft.Format = keyword == "soft" ? CspFormat.Wbo : CspFormat.Opb;
        _draft.IsSatisfaction = keyword is not ("min" or "max" or "soft");
        if (_draft.IsSatisfaction)
        {
            return;
        }

        _tokens.Next();
        _tokens.Skip(':', $"':' after '{keyword}'");
        if (keyword == "soft")
        {
            _draft.Model.UpperBound = _tokens.Mark == ';' ? Relation.Forbidden : ReadNumber("the top cost");
        }
        else
        {
            _draft.Model.Maximizes = keyword == "max";
            _objective = new OpbSum();
            ReadSum(_objective);
            CheckSize(_objective.Size);
        }

        _tokens.Skip(';', $"the ';' that ends '{keyword}:'");
    }

    private void ReadConstraint()
    {
        long plainWeight = _draft.IsSatisfaction ? 1 : Relation.Forbidden;
        long weight = _tokens.Mark == '[' ? ReadWeight() : plainWeight;
        _sum.Clear();
        ReadSum(_sum);
        if (_tokens.Mark == ':')
        {
            throw _input.Unsupported("a label, or an objective that is not the first statement,");
        }

        OpbRange range = ReadRange();
        if (_tokens.Mark != ';')
        {
            throw _tokens.Expected("the ';' that ends a constraint");
        }

        CheckSize(_sum.Size + Math.Abs(range.Min ?? range.Max!.Value));
        _terms.AddConstraint(_sum, range, weight);
        _tokens.Next();
    }

    private long ReadWeight()
    {
        if (_draft.Format != CspFormat.Wbo)
        {
            throw _input.Malformed("a constraint has a weight, but the file does not start with 'soft:'");
        }

        _tokens.Next();
        long weight = ReadNumber("a weight");
        long top = _draft.Model.UpperBound;
        if (weight == Relation.Forbidden && top == Relation.Forbidden)
        {
            throw _input.OverLimit("a weight needs more than 64 bits");
        }

        _tokens.Skip(']', "the ']' after a weight");
        return weight >= top && weight > 0 ? Relation.Forbidden : weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadSum(OpbSum sum)
    {
        while (_tokens.Kind is OpbToken.Number or OpbToken.Name || _tokens.Mark is '+' or '-' or '~')
        {
            long sign = ReadSign();
            bool hasNumber = _tokens.Kind == OpbToken.Number;
            long coefficient = hasNumber ? ReadCoefficient() : 1;
            int literals = 0;
            for (; _tokens.Kind == OpbToken.Name || _tokens.Mark is '~' or '*'; literals++)
            {
                _draft.Footprint.Borrow(ReadPart.Lists, (double)BytesPerLiteral * sum.LiteralCount);
                sum.AddLiteral(ReadLiteral());
            }

            if (literals == 0 && (!hasNumber || _tokens.Kind == OpbToken.Number))
            {
                throw _tokens.Expected(hasNumber ? "a variable after a coefficient" : "a coefficient or a variable");
            }

            _draft.Footprint.Borrow(ReadPart.Lists, (double)BytesPerLiteral * sum.Count);
            sum.EndProduct(sign * coefficient);
        }
    }

    private OpbLiteral ReadLiteral()
    {
        _tokens.TrySkip('*');
        int value = _tokens.TrySkip('~') ? 0 : 1;
        int variable = _tokens.Kind == OpbToken.Name ? _variables.IndexOf(_tokens.Text) : throw _tokens.Expected("a variable");
        _tokens.Next();
        return new OpbLiteral(variable, value);
    }

    private OpbRange ReadRange()
    {
        string relation = _tokens.Kind == OpbToken.Relation ? Encoding.UTF8.GetString(_tokens.Text) : "";
        OpbRange offsets = relation switch
        {
            ">=" or "≥" => new(0, null),
            ">" => new(1, null),
            "<=" or "≤" => new(null, 0),
            "<" => new(null, -1),
            "=" or "==" => new(0, 0),
            "!=" or "≠" => new(0, 0, IsNegated: true),
            "==>" or "<==" or "<==>" => throw _input.Unsupported($"reification by '{relation}'"),
            _ => throw _tokens.Expected("a term or a relation such as >="),
        };
        _tokens.Next();
        long limit = ReadSign() * ReadCoefficient();
        return offsets with { Min = offsets.Min + limit, Max = offsets.Max + limit };
    }

    /// <summary>Scripts also write <c>+ -3</c>.</summary>
    private long ReadSign()
    {
        long sign = 1;
        for (; _tokens.Mark is '+' or '-'; _tokens.Next())
        {
            sign = _tokens.Mark == '-' ? -sign : sign;
        }

        return sign;
    }

    private long ReadCoefficient() => ParseNumber("a whole number") < LargestSum
        ? ReadNumber("a whole number")
        : throw _input.OverLimit($"the number {InputReader.Quote(_tokens.Text)} is 2^62 or more, and big integers are not supported");

    private long ReadNumber(string what)
    {
        long number = ParseNumber(what);
        _tokens.Next();
        return number;
    }

    private long ParseNumber(string what) => (_tokens.Kind == OpbToken.Number ? FixedPoint.Parse(_tokens.Text, 0) : null) switch
    {
        null => throw _tokens.Expected(what),
        { IsCut: true } => throw _input.Unsupported($"a number with a fraction, {InputReader.Quote(_tokens.Text)},"),
        { Units: long units } => units,
    };

    private void CheckSize(Int128 size)
    {
        if (size >= LargestSum)
        {
            throw _input.OverLimit("the numbers of this statement add up to 2^62 or more, and big integers are not supported");
        }
    }

    private void CheckConstraintCount()
    {
        int count = _draft.Model.ConstraintCount;
        string difference = $"the header promises {_promisedConstraints} constraints, but there are {count}";
        if (count < _promisedConstraints)
        {
            throw _input.Malformed($"{difference}; the file may be cut short");
        }

        if (count > _promisedConstraints)
        {
            _input.Warn($"{difference}; all are read", _headerLine);
        }
        else if (count == 0 && _objective is null && _promisedConstraints is null)
        {
            throw _input.Malformed("there is no constraint and no objective; the file may be cut short");
        }
    }
}
