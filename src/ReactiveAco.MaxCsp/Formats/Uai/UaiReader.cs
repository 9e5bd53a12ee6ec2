using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a UAI graphical model. An entry costs its energy, -ln p, so the cheapest assignment is the most probable.</summary>
internal sealed class UaiReader(ModelDraft draft, bool isLogarithmic)
{
    private const int Decimals = 7;
    private const double UnitsPerEnergy = 1e7;

    /// <summary>Files of logarithms write a probability of 0 as some huge negative number.</summary>
    private const double LargestEnergy = 1e10;

    private const double ToleranceOfSum = 0.01;
    private const double LeastNormal = 1e-300;

    private readonly InputReader _input = draft.Input;
    private readonly TablePool _pool = new(draft.Footprint);
    private readonly List<int> _sizes = [];
    private readonly List<long> _costs = [];
    private bool _checksSums;
    private bool _hasWarnedOfZero;

    public void Read(string? evidencePath)
    {
        ReadKind();
        draft.CostUnit = FixedPoint.Unit(Decimals);
        ReadDomains();
        List<int[]> scopes = ReadScopes();
        foreach (int[] scope in scopes)
        {
            ReadTable(scope);
        }

        ReadEnd(scopes.Count);
        if (evidencePath is not null)
        {
            UaiEvidence.Add(draft, _pool, _sizes, evidencePath);
        }
    }

    private void ReadKind()
    {
        WcspReader.SkipComments(_input);
        ReadOnlySpan<byte> kind = _input.ReadWord();
        _checksSums = Ascii.EqualsIgnoreCase(kind, "BAYES"u8);
        if (!_checksSums && !Ascii.EqualsIgnoreCase(kind, "MARKOV"u8))
        {
            throw _input.Expected("MARKOV or BAYES", kind);
        }
    }

    private long ReadInteger(string what, long min, long max = long.MaxValue)
    {
        WcspReader.SkipComments(_input);
        return _input.ReadInteger(what, min, max);
    }

    private void ReadDomains()
    {
        long variables = ReadInteger("the number of variables", 0);
        draft.Expect(variables, 0);
        Func<int, string> names = ModelDraft.Numbered("x", 0);
        while (_sizes.Count < variables)
        {
            Domain domain = draft.IndexDomain(ReadInteger("a domain size", 1));
            draft.Declare(domain, 1, names);
            _sizes.Add(domain.Size);
        }
    }

    private List<int[]> ReadScopes()
    {
        long functions = ReadInteger("the number of functions", 0);
        draft.Expect(0, functions);
        List<int[]> scopes = [];
        List<int> scope = [];
        while (scopes.Count < functions)
        {
            long arity = ReadInteger("a function's number of variables", 0, _sizes.Count);
            scope.Clear();
            while (scope.Count < arity)
            {
                scope.Add((int)ReadInteger("a variable's index", 0, _sizes.Count - 1));
            }

            draft.Footprint.Keep(ReadPart.Constraints, sizeof(int) * (double)arity);
            scopes.Add([.. scope]);
        }

        return scopes;
    }

    private void ReadTable(int[] scope)
    {
        int[] sizes = Array.ConvertAll(scope, variable => _sizes[variable]);
        long promised = ReadInteger("a table's number of entries", 0);
        int tuples = FullTable.Expect(draft, sizes);
        if (promised != tuples)
        {
            throw _input.Malformed($"the table of function {draft.Model.ConstraintCount} has {promised} entries, but needs {tuples}");
        }

        _costs.Clear();
        double sum = 0;
        while (_costs.Count < tuples)
        {
            draft.CountTuple(2 * _costs.Count);
            double energy = ReadEnergy();
            _costs.Add(energy >= LargestEnergy ? Relation.Forbidden : (long)Math.Round(energy * UnitsPerEnergy));
            sum += _checksSums ? Math.Exp(-energy) : 0;
            if (_checksSums && sizes.Length > 0 && _costs.Count % sizes[^1] == 0)
            {
                CheckSum(sum, scope[^1]);
                sum = 0;
            }
        }

        if (scope.Length == 0)
        {
            draft.AddConstant(_costs[0], null);
            return;
        }

        WeightedTable table = FullTable.Build(draft, _pool, sizes, CollectionsMarshal.AsSpan(_costs));
        draft.Add(new Term(scope, table.Relation, table.Weight), table.LargestCost);
    }

    /// <summary>A table in the wrong order shows in its sums.</summary>
    private void CheckSum(double sum, int child)
    {
        if (Math.Abs(sum - 1) > ToleranceOfSum)
        {
            _input.Warn(FormattableString.Invariant(
                $"the probabilities of x{child} add up to {sum:G4}, not 1; this and any other such table is read as it stands"));
            _checksSums = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ReadEnergy()
    {
        WcspReader.SkipComments(_input);
        ReadOnlySpan<byte> word = _input.ReadWord();
        if (isLogarithmic && (Ascii.EqualsIgnoreCase(word, "-inf"u8) || Ascii.EqualsIgnoreCase(word, "-infinity"u8)))
        {
            return double.PositiveInfinity;
        }

        bool isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double entry);
        if (!isNumber || word[^1] is not ((>= (byte)'0' and <= (byte)'9') or (byte)'.'))
        {
            throw _input.Expected(isLogarithmic ? "a logarithm" : "a probability", word);
        }

        double energy = isLogarithmic ? -entry : -LogOf(word, entry);
        if (energy is >= LargestEnergy and < double.PositiveInfinity && !_hasWarnedOfZero)
        {
            _input.Warn($"{InputReader.Quote(word)}, and any other logarithm of -1e10 or less, is read as a probability of 0");
            _hasWarnedOfZero = true;
        }

        return energy > -LargestEnergy ? energy : throw _input.OverLimit($"the entry {InputReader.Quote(word)} is too large for a cost");
    }

    /// <summary>A number such as 1e-400 is beyond a double, but its logarithm is not.</summary>
    private double LogOf(ReadOnlySpan<byte> word, double probability)
    {
        int mark = probability is > LeastNormal and < double.PositiveInfinity ? -1 : word.IndexOfAny((byte)'e', (byte)'E');
        double mantissa = mark < 0 ? probability : double.Parse(word[..mark], CultureInfo.InvariantCulture);
        if (mantissa < 0)
        {
            throw _input.Malformed(
                $"the probability {InputReader.Quote(word)} is negative; for logarithms, end the file's name in .LG or give that format");
        }

        double exponent = mark < 0 || mantissa == 0 ? 0 : double.Parse(word[(mark + 1)..], CultureInfo.InvariantCulture);
        return Math.Log(mantissa) + (exponent * Math.Log(10));
    }

    /// <summary>Some files end with the names of their variables, but a further number means that a count was wrong.</summary>
    private void ReadEnd(int functions)
    {
        WcspReader.SkipComments(_input);
        int next = _input.Peek();
        if (next is (>= '0' and <= '9') or '-' or '+' or '.')
        {
            throw _input.Expected($"the end after the tables of the {functions} functions", _input.ReadWord());
        }

        if (next >= 0)
        {
            _input.Warn($"the text after the last table, from {InputReader.Quote(_input.ReadWord())} on, is ignored");
        }
    }
}
