using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads toulbar2's cfn format: the problem's bound, its variables and its functions.</summary>
internal sealed class CfnReader(ModelDraft draft)
{
    private const int BytesPerFunction = 200;
    private const double ItemsPerNode = 3;

    private readonly InputReader _input = draft.Input;
    private readonly CfnTokens _tokens = new(draft.Input);
    private readonly List<CfnFunction> _functions = [];
    private readonly Dictionary<string, CfnTable> _tables = [];
    private readonly Dictionary<string, List<CfnFunction>> _borrowers = [];
    private double _heldBytes;

    public void Read()
    {
        _tokens.Open("the file");
        CfnSource source = new(draft, _tokens, ReadProblem(), new CfnVariables(draft, _tokens));
        source.Variables.ReadAll();
        _tokens.Tag("functions");
        _tokens.Open("the functions");
        while (_tokens.HasMore())
        {
            ReadFunction(source);
        }

        ReadEnd();
        foreach ((string name, List<CfnFunction> borrowers) in _borrowers)
        {
            Lend(name, _tables.GetValueOrDefault(name), borrowers, source.Variables);
        }

        new CfnTerms(source).Add(_functions);
    }

    private CfnCosts ReadProblem()
    {
        _tokens.HasTags = _tokens.Peek() != CfnToken.Open;
        _tokens.Tag("problem");
        _tokens.Open("the problem");
        _tokens.Tag("name");
        _tokens.ReadWord("the problem's name");
        _tokens.Tag("mustbe");
        CfnCosts costs = new(_tokens);
        _tokens.Close("the problem");
        draft.Model.Maximizes = costs.Maximizes;
        draft.Model.UpperBound = costs.UpperBound;
        draft.CostUnit = FixedPoint.Unit(costs.Decimals);
        return costs;
    }

    private void ReadEnd()
    {
        // Some of toulbar2's own files lack the last brace, and the functions are closed, so nothing is lost.
        if (_tokens.Peek() == CfnToken.End)
        {
            _input.Warn("the brace that ends the file is missing");
            return;
        }

        _tokens.Close("the file");
        if (_tokens.Peek() != CfnToken.End)
        {
            throw _tokens.Expected("nothing after the brace that ends the file");
        }
    }

    private void ReadFunction(CfnSource source)
    {
        string? name = _tokens.Peek() == CfnToken.Open ? null : _tokens.ReadName("a function or the end of the functions");
        long line = _input.Line;
        _tokens.Open("a function");
        _tokens.Tag("scope");
        CfnFunction function = new(name, source.Variables.ReadList("a scope"), line);
        bool hasDefault = _tokens.HasTags ? _tokens.IsAt("defaultcost") : _tokens.IsAtNumber || _tokens.IsAt("inf");
        if (hasDefault)
        {
            _tokens.Tag("defaultcost");
        }

        long? defaultCost = hasDefault ? source.Costs.Read("a default cost") : null;
        bool isTyped = _tokens.HasTags && !hasDefault && _tokens.IsAt("type");
        _tokens.Tag(isTyped ? "type" : "costs");
        if (hasDefault || (!isTyped && _tokens.Peek() == CfnToken.Open))
        {
            ReadTable(source, function, defaultCost);
        }
        else
        {
            ReadNamed(source, function, isTyped);
        }

        _tokens.Close("a function");
        _functions.Add(function);
        draft.CheckConstraints(_functions.Count);
        Hold(BytesPerFunction + ((double)sizeof(int) * function.Scope.Length) + (sizeof(char) * (name?.Length ?? 0)));
    }

    private void ReadTable(CfnSource source, CfnFunction function, long? defaultCost)
    {
        function.Table = CfnTable.Read(source, function.Scope, defaultCost);
        Hold(function.Table.Bytes);
        if (function.Name is null)
        {
            return;
        }

        _tables[function.Name] = function.Table;
        if (_borrowers.Remove(function.Name, out List<CfnFunction>? borrowers))
        {
            Lend(function.Name, function.Table, borrowers, source.Variables);
        }
    }

    /// <summary>Reads a global function, or the name of the function whose table this one shares.</summary>
    private void ReadNamed(CfnSource source, CfnFunction function, bool isTyped)
    {
        string word = _tokens.ReadName(isTyped ? "a function's type" : "the costs, or the name of a function that has them");
        if (isTyped || (!_tokens.HasTags && _tokens.Peek() == CfnToken.Open))
        {
            function.Penalties = new CfnGlobals(source, function.Scope, word).Read();
            long nodes = function.Penalties.Sum(penalty => (penalty.Amount ?? penalty.Rule)?.Size ?? 0);
            Hold(ItemsPerNode * ReadFootprint.BytesPerItem * nodes);
            return;
        }

        _borrowers.TryAdd(word, []);
        _borrowers[word].Add(function);
    }

    private void Lend(string name, CfnTable? table, List<CfnFunction> borrowers, CfnVariables variables)
    {
        foreach (CfnFunction borrower in borrowers)
        {
            if (table is null || !variables.SizesOf(borrower.Scope).AsSpan().SequenceEqual(table.Sizes))
            {
                string fault = table is null ? "no function of that name has a table" : "the sizes of their domains differ";
                string reason = $"a function shares the table of {InputReader.Quote(name)}, but {fault}";
                throw _input.Error(InstanceErrorKind.Malformed, reason, borrower.Line);
            }

            borrower.Table = table;
        }
    }

    private void Hold(double bytes)
    {
        _heldBytes += bytes;
        draft.Footprint.Borrow(ReadPart.Tables, _heldBytes);
    }
}
