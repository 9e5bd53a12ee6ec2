using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>Reads the items of a FlatZinc file: declarations, constraints, and the solve item that ends it.</summary>
internal sealed class Parser
{
    private const int BytesPerVariable = 250;

    private readonly ModelDraft _draft;
    private readonly InputReader _input;
    private readonly Lexer _lexer;
    private readonly DatumParser _data;
    private readonly FlatFile _file = new();
    private readonly Predicates _predicates = new();
    private readonly Dictionary<string, string> _predicateNames = [];
    private long _constraints;

    public Parser(ModelDraft draft)
    {
        _draft = draft;
        _input = draft.Input;
        _lexer = new Lexer(_input);
        _data = new DatumParser(_lexer, draft);
    }

    private enum Sort
    {
        Boolean,
        Integer,
        Float,
        Set,
    }

    public FlatFile Read()
    {
        if (_input.Extension == ".mzn")
        {
            const string Reason = "a MiniZinc model is not supported until it is compiled: run minizinc --solver reactive-aco on it";
            throw _input.Error(InstanceErrorKind.Unsupported, Reason, 0);
        }

        _lexer.Advance();
        while (!_lexer.Skip("solve"u8))
        {
            long line = _input.Line;
            if (_lexer.Skip("constraint"u8))
            {
                ReadConstraint(line);
            }
            else if (_lexer.Skip("predicate"u8))
            {
                SkipPredicate();
            }
            else
            {
                ReadDeclaration(line);
            }

            _lexer.Require(";"u8);
        }

        ReadGoal();
        return _lexer.Kind == Token.End ? _file : throw _lexer.Expected("nothing after the solve item");
    }

    private static bool Has(List<Annotation> annotations, string name) => annotations.Exists(annotation => annotation.Name == name);

    private void SkipPredicate()
    {
        while (_lexer.Kind != Token.End && !_lexer.Is(";"u8) && !_lexer.Is("="u8))
        {
            _lexer.Advance();
        }
    }

    private void ReadConstraint(long line)
    {
        _constraints++;
        _draft.CheckConstraints(_constraints);
        string name = _lexer.ReadName();
        name = _predicateNames.TryAdd(name, name) ? name : _predicateNames[name];
        Call call = new(name, _data.ReadArguments(), _file, _draft);
        int defined = -1;
        foreach (Annotation annotation in _data.ReadAnnotations())
        {
            if (annotation is { Name: "defines_var", Arguments: [Scalar { Value: { IsVariable: true } x }] })
            {
                defined = (int)x.Value;
            }
        }

        long lastLine = _input.Line;
        _input.Line = line;
        Expression rule = _predicates.RuleOf(call);
        _draft.CountImplied(rule.Size);
        _file.Add(new Statement(rule, name, line) { Defines = defined, Role = Predicates.RoleOf(name) });
        _input.Line = lastLine;
    }

    private void ReadGoal()
    {
        _file.SolveAnnotations = _data.ReadAnnotations();
        _file.Maximizes = _lexer.Is("maximize"u8);
        if (_lexer.Skip("minimize"u8) || _lexer.Skip("maximize"u8))
        {
            _file.Objective = _data.Read() switch
            {
                Scalar scalar => scalar.Value,
                Unusable { IsFloat: true } => throw _input.Unsupported("a float objective"),
                _ => throw _input.Malformed("the objective must be one variable or integer"),
            };
        }
        else if (!_lexer.Skip("satisfy"u8))
        {
            throw _lexer.Expected("satisfy, minimize or maximize");
        }

        // The specification's own examples leave it out.
        _lexer.Skip(";"u8);
    }

    private void ReadDeclaration(long line)
    {
        long? length = _lexer.Skip("array"u8) ? ReadLength() : null;
        bool isVariable = _lexer.Skip("var"u8);
        (Sort sort, IntSet values) = ReadType(isFirstWord: length is null && !isVariable);
        _lexer.Require(":"u8);
        string name = _lexer.ReadName();
        if (isVariable && sort is Sort.Float or Sort.Set)
        {
            string reason = sort == Sort.Float
                ? $"the float variable {InputReader.Quote(name)} is not supported: only integers and Booleans are"
                : $"the set variable {InputReader.Quote(name)} is not supported: compile the model with --solver reactive-aco";
            throw _input.Error(InstanceErrorKind.Unsupported, reason, line);
        }

        List<Annotation> annotations = _data.ReadAnnotations();
        Datum? given = _lexer.Skip("="u8) ? _data.Read() : null;
        if (given is not null)
        {
            CheckValue(name, given, sort, length, isVariable);
        }

        if (!isVariable)
        {
            _data.Declare(name, given ?? throw _lexer.Expected("'=' and the parameter's value"));
            return;
        }

        Declaration declaration = new(name, sort == Sort.Boolean, values, line, annotations);
        Datum meaning = length is null
            ? DeclareScalar(declaration, given as Scalar)
            : DeclareArray(declaration, given as Vector, length.Value);
        _data.Declare(name, meaning);
    }

    private long ReadLength()
    {
        _lexer.Require("["u8);
        _lexer.Require("1"u8);
        _lexer.Require(".."u8);
        long length = Math.Max(0, _lexer.ReadInteger());
        _lexer.Require("]"u8);
        _lexer.Require("of"u8);
        return length;
    }

    private (Sort Sort, IntSet Values) ReadType(bool isFirstWord)
    {
        bool isSet = _lexer.Skip("set"u8);
        if (isSet)
        {
            _lexer.Require("of"u8);
        }

        (Sort sort, IntSet values) = ReadPlainType(isFirstWord && !isSet);
        return (isSet && sort != Sort.Float ? Sort.Set : sort, values);
    }

    private (Sort Sort, IntSet Values) ReadPlainType(bool isFirstWord)
    {
        if (_lexer.Skip("bool"u8))
        {
            return (Sort.Boolean, IntSet.Truths);
        }

        if (_lexer.Skip("int"u8))
        {
            return (Sort.Integer, IntSet.All);
        }

        if (_lexer.Skip("float"u8))
        {
            return (Sort.Float, IntSet.All);
        }

        if (_lexer.Kind is not (Token.Integer or Token.Float) && !_lexer.Is("{"u8))
        {
            throw _lexer.Expected(isFirstWord ? "a FlatZinc declaration, constraint or solve item" : "a type");
        }

        return _data.Read() switch
        {
            IntSet values => (Sort.Integer, values),
            Unusable => (Sort.Float, IntSet.All),
            _ => throw _lexer.Expected("'..'"),
        };
    }

    private void CheckValue(string name, Datum given, Sort sort, long? length, bool isVariable)
    {
        bool IsAllowed(Expression item) =>
            (isVariable || item.IsConstant) && (sort != Sort.Boolean || IntSet.Truths.Covers(_file.ValuesOf(item)));
        bool fits = given switch
        {
            Vector vector =>
                vector.Items.Length == length && (length == 0 || sort != Sort.Set) && Array.TrueForAll(vector.Items, IsAllowed),
            Sequence sequence => sequence.Items.Length == length && sort is Sort.Set or Sort.Float,
            Scalar scalar => length is null && sort != Sort.Set && IsAllowed(scalar.Value),
            _ => length is null && sort == (given is IntSet ? Sort.Set : Sort.Float),
        };
        if (!fits)
        {
            throw _input.Malformed($"the value of {InputReader.Quote(name)} does not have its declared type or length");
        }
    }

    private Scalar DeclareScalar(Declaration declaration, Scalar? given)
    {
        Expression variable = AddVariable(declaration.Name, declaration);
        if (given is not null)
        {
            Expression equation = Expression.Of(Operator.Eq, variable, given.Value);
            _file.Add(new Statement(equation, declaration.Name, declaration.Line) { Defines = (int)variable.Value });
        }

        if (Has(declaration.Annotations, "output_var"))
        {
            _file.Outputs.Add(new Output(declaration.Name, declaration.IsBoolean, [variable], null));
        }

        return new Scalar(variable);
    }

    private Vector DeclareArray(Declaration declaration, Vector? given, long length)
    {
        if (given is null)
        {
            _draft.CheckVariables(_file.Variables.Count + Math.Min(length, int.MaxValue));
            _draft.CountImplied(length * (BytesPerVariable / ReadFootprint.BytesPerItem));
            IEnumerable<string> names =
                Enumerable.Range(1, (int)length).Select(at => FormattableString.Invariant($"{declaration.Name}[{at}]"));
            given = new Vector([.. names.Select(name => AddVariable(name, declaration))]);
        }

        _draft.CountImplied(length);
        foreach (Expression item in given.Items.Where(item => !declaration.Values.Covers(_file.ValuesOf(item))))
        {
            _draft.CountImplied(3L * declaration.Values.Parts.Length);
            _file.Add(new Statement(declaration.Values.Holds(item), declaration.Name, declaration.Line));
        }

        if (declaration.Annotations.Find(annotation => annotation.Name == "output_array") is { } output)
        {
            _file.Outputs.Add(new Output(declaration.Name, declaration.IsBoolean, given.Items, DimensionsOf(output, length)));
            NameItems(_file.Outputs[^1]);
        }

        return given;
    }

    /// <summary>The compiler makes up names for an array's items. The model's own say more, as in <c>x[2,5]</c>.</summary>
    private void NameItems(Output array)
    {
        for (int at = 0; at < array.Items.Length; at++)
        {
            FlatVariable? variable = array.Items[at].IsVariable ? _file.Variables[(int)array.Items[at].Value] : null;
            if (variable is not null && variable.Name.StartsWith("X_INTRODUCED_", StringComparison.Ordinal))
            {
                variable.Name = array.NameOfItem(at);
            }
        }
    }

    private Interval[] DimensionsOf(Annotation output, long length)
    {
        IntSet?[] sets = output.Arguments is [Sequence listed] ? Array.ConvertAll(listed.Items, item => item as IntSet) : [null];
        return Array.TrueForAll(sets, set => set is { Parts.Length: <= 1 })
            && sets.Aggregate(1.0, (size, set) => size * set!.Count) == length
            ? Array.ConvertAll(sets, set => set!.Hull)
            : throw _input.Malformed("output_array needs a list of ranges whose sizes multiply to the array's length");
    }

    private Expression AddVariable(string name, Declaration declaration)
    {
        _draft.CheckVariables(_file.Variables.Count + 1L);
        _draft.Footprint.Keep(ReadPart.Variables, BytesPerVariable);
        _file.Variables.Add(new FlatVariable(name, declaration.Values, declaration.Line)
        {
            IsBoolean = declaration.IsBoolean,
            IsIntroduced = Has(declaration.Annotations, "var_is_introduced"),
        });
        return Expression.Variable(_file.Variables.Count - 1);
    }

    private readonly record struct Declaration(string Name, bool IsBoolean, IntSet Values, long Line, List<Annotation> Annotations);
}
