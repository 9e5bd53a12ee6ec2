using System.Text;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads the cost functions that a wcsp gives by a keyword and its parameters.</summary>
internal sealed class WcspKeywords(ModelDraft draft, WcspCosts costs)
{
    private readonly InputReader _input = draft.Input;
    private readonly Dictionary<string, Relation> _relations = [];

    public void Read(int[] scope)
    {
        string keyword = Encoding.UTF8.GetString(_input.ReadWord());
        if (keyword == "salldiff")
        {
            ReadAllDifferent(scope);
            return;
        }

        if (keyword is not (">=" or ">" or "<=" or "<" or "=" or "disj" or "sdisj"))
        {
            throw keyword.Length > 0 && char.IsAsciiLetter(keyword[0])
                ? _input.Unsupported($"the cost function {InputReader.Quote(keyword)}")
                : _input.Expected("a keyword after the default cost -1", Encoding.UTF8.GetBytes(keyword));
        }

        if (scope.Length != 2)
        {
            throw _input.Malformed($"'{keyword}' needs 2 variables, but has {scope.Length}");
        }

        if (keyword is "disj" or "sdisj")
        {
            ReadDisjunction(scope, isSpecial: keyword == "sdisj");
        }
        else
        {
            ReadComparison(scope, keyword);
        }
    }

    private long ReadConstant() => _input.ReadInteger("a constant", int.MinValue, int.MaxValue);

    private Relation Share(string key, Relation relation) => _relations.TryAdd(key, relation) ? relation : _relations[key];

    private void ReadAllDifferent(int[] scope)
    {
        ReadOnlySpan<byte> word = _input.ReadWord();
        ClashMeasure measure = Encoding.UTF8.GetString(word) switch
        {
            "var" => ClashMeasure.Variables,
            "dec" or "decbi" => ClashMeasure.Pairs,
            _ => throw _input.Expected("var, dec or decbi after salldiff", word),
        };
        long cost = costs.Read("the cost of a violation");
        measure = cost == Relation.Forbidden ? ClashMeasure.Once : measure;
        long mostClashes = measure == ClashMeasure.Pairs ? scope.Length * (scope.Length - 1L) / 2 : scope.Length;
        draft.Add(new Term(scope, Share($"salldiff {measure}", new AllDifferentRelation(measure)), cost), mostClashes);
    }

    /// <summary>The cost is how far x is from standing so to y + constant, and more than the tolerance is forbidden.</summary>
    private void ReadComparison(int[] scope, string keyword)
    {
        long constant = ReadConstant();
        long tolerance = _input.ReadInteger("a tolerance", 0);
        bool hasFloor = keyword[0] != '<';
        bool hasCeiling = keyword[0] != '>';
        long target = constant + (keyword == ">" ? 1 : keyword == "<" ? -1 : 0);
        long mostCost = Math.Clamp(costs.UpperBound - 1, 0, Math.Min(tolerance, 1L << 33));
        FunctionRelation relation = new(
            codes =>
            {
                long excess = (long)codes[0] - codes[1] - target;
                long distance = Math.Max(hasFloor ? -excess : 0, hasCeiling ? excess : 0);
                return mostCost == 0 ? Math.Sign(distance) : distance <= mostCost ? distance : Relation.Forbidden;
            },
            isRule: mostCost == 0);
        draft.Add(new Term(scope, Share($"{keyword} {constant} {mostCost}", relation), mostCost == 0 ? Relation.Forbidden : 1), mostCost);
    }

    /// <summary>
    /// Two tasks must not overlap. In the special form a task may instead be dropped, at a cost, by taking its last value.
    /// </summary>
    private void ReadDisjunction(int[] scope, bool isSpecial)
    {
        long lengthX = ReadConstant();
        long lengthY = ReadConstant();
        bool AreApart(ReadOnlySpan<int> codes) => codes[0] >= codes[1] + lengthY || codes[1] >= codes[0] + lengthX;
        if (!isSpecial)
        {
            draft.Add(new Term(scope, Share($"disj {lengthX} {lengthY}", FunctionRelation.Holding(AreApart)), costs.Read("a penalty")));
            return;
        }

        long lastX = ReadConstant();
        long lastY = ReadConstant();
        long costX = costs.Read("a cost");
        long costY = costs.Read("a cost");
        long costOfBoth = costs.Cap(costX + Math.Min(costY, Relation.Forbidden - costX));
        FunctionRelation relation = new(
            codes => codes[0] > lastX || codes[1] > lastY ? Relation.Forbidden
                : codes[0] == lastX ? (codes[1] == lastY ? costOfBoth : costX)
                : codes[1] == lastY ? costY
                : AreApart(codes) ? 0 : Relation.Forbidden,
            isRule: false);
        Relation shared = Share($"sdisj {lengthX} {lengthY} {lastX} {lastY} {costX} {costY}", relation);
        draft.Add(new Term(scope, shared), Math.Min(costOfBoth, Math.Max(costs.UpperBound - 1, 0)));
    }
}
