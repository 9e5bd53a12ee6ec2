namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// Watches clauses that have no header, no hard clause and no telling name, since the numbers of a distance matrix
/// or a list of places can be read as such clauses too.
/// </summary>
internal sealed class TableLikeness
{
    private const int FewestRows = 3;

    /// <summary>Fewer clauses than this may well have the weights 1, 2, 3, or one literal each.</summary>
    private const int RowsOfAPattern = 8;

    private long _line;
    private int _width;
    private int _lastWidth;
    private int? _step;
    private bool _isEven = true;
    private bool _isOneClauseEachRow = true;
    private bool _hasNegation;
    private bool _weightsCountUp = true;
    private long _lastWeight;
    private long _literals;
    private long _highestVariable;

    public long Rows { get; private set; }

    public void AddWeight(long weight, long line)
    {
        _isOneClauseEachRow &= line != _line;
        _weightsCountUp &= Rows == 0 || weight - 1 == _lastWeight;
        _lastWeight = weight;
        AddNumber(line);
    }

    /// <summary>Adds a literal, or the 0 that ends a clause.</summary>
    public void AddLiteral(long literal, long line)
    {
        _isOneClauseEachRow &= line == _line;
        _hasNegation |= literal < 0;
        _literals += literal == 0 ? 0 : 1;
        _highestVariable = Math.Max(_highestVariable, Math.Abs(literal));
        AddNumber(line);
    }

    /// <summary>Whether the numbers so far could as well be a table. Call it once, after the last.</summary>
    public bool Conclude()
    {
        EndRow();
        if (!_isOneClauseEachRow)
        {
            return !_hasNegation || (_isEven && Rows >= FewestRows);
        }

        // Clauses with no negation are all satisfied at once, and real ones do not leave most of their variables out.
        bool isOddForClauses = (!_hasNegation && Rows >= FewestRows) || (_highestVariable > 2 * _literals && Rows > 1);
        bool looksLikePlaces = Rows >= RowsOfAPattern && _step == 0 && (_weightsCountUp || _lastWidth == 3);
        return _isEven && (isOddForClauses || looksLikePlaces);
    }

    private void AddNumber(long line)
    {
        if (line != _line)
        {
            EndRow();
            _line = line;
            Rows++;
        }

        _width++;
    }

    /// <summary>The rows of a table are equally long, or a triangle's. The first may be a count.</summary>
    private void EndRow()
    {
        if (Rows >= FewestRows)
        {
            _step ??= _width - _lastWidth;
            _isEven &= _width - _lastWidth == _step && Math.Abs(_step.Value) <= 1;
        }

        _lastWidth = _width;
        _width = 0;
    }
}
