using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Solving;

namespace ReactiveAco.MaxCsp.Tests.Clauses;

public sealed class TranslatorTests
{
    private const int Count = 7;

    private static readonly Dictionary<string, Action<CspModel, BoolExpression[]>> Clauses = new()
    {
        ["any"] = (model, x) => model.Require(Expr.Any(x)),
        ["nested"] = (model, x) => model.Prefer(x[0] | !x[1] | x[2] | !(x[3] & !x[4]) | (x[5] == 0), 7),
        ["implication"] = (model, x) => model.Require(Expr.All(x[..5]).Implies(x[5] | x[6])),
        ["deep"] = (model, x) => model.Prefer(Enumerable.Range(0, 200).Aggregate(x[0], (all, at) => all | x[at % 6]), 2),
        ["at least one"] = (model, x) => model.Require(Expr.Sum(x) >= 1),
        ["not all"] = (model, x) => model.Prefer(Expr.Sum(x) <= Count - 1, 3),
        ["signed sum"] = (model, x) => model.Require(x[0] + x[1] + x[2] + (2 * x[3]) >= x[4]),
        ["linear cost"] = (model, x) => model.Minimize(Expr.Sum(x.Select((flag, at) => (at - 3) * flag)) + 5),
        ["gain"] = (model, x) => model.Maximize(Expr.Sum(x.Select((flag, at) => at * flag))),
        ["small rule"] = (model, x) => model.Require(x[0] ^ x[1] ^ x[2]),
        ["small cost"] = (model, x) => model.Minimize((x[0] * x[1] * 4) - (x[2] * 3)),
    };

    private static readonly Dictionary<string, Action<CspModel, BoolExpression[]>> Others = new()
    {
        ["at least two"] = (model, x) => model.Require(Expr.Sum(x) >= 2),
        ["exactly one"] = (model, x) => model.Require(Expr.Sum(x) == 1),
        ["conjunction inside"] = (model, x) => model.Require(x[0] | x[1] | x[2] | (x[3] & x[4])),
        ["maximum"] = (model, x) => model.Minimize(Expr.Max(x)),
        ["integer"] = (model, x) => model.Require(model.AddInteger("n", 0, 2) >= x[0]),
        ["mostly tables"] = (model, x) => Array.ForEach(x[1..], flag => model.Prefer(x[0] ^ flag)),
    };

    private static IEnumerable<string> ClauseNames => Clauses.Keys;

    private static IEnumerable<string> OtherNames => Others.Keys;

    [TestCaseSource(nameof(ClauseNames))]
    public void The_builder_has_many_ways_to_write_clauses_and_their_costs(string name)
    {
        CspModel model = With(Clauses[name]);
        Assert.That(Roads.For(model), Is.EqualTo(Road.Clauses));

        ClauseSet set = Translator.Translate(ModelCore.Of(model, default), default);
        for (int bits = 0; bits < 1 << Count; bits++)
        {
            byte[] values = [.. Enumerable.Range(0, Count).Select(x => (byte)((bits >> x) & 1))];
            Assignment expected = model.Evaluate([.. values.Select(value => (object)(int)value)]);
            Cost actual = set.ToCost(set.TallyOf(values));
            Assert.That((actual.IsFeasible, actual.ToInt64()), Is.EqualTo((expected.IsFeasible, expected.Cost)));
        }
    }

    [TestCaseSource(nameof(OtherNames))]
    public void Other_models_keep_their_roads(string name) => Assert.That(Roads.For(With(Others[name])), Is.Not.EqualTo(Road.Clauses));

    private static CspModel With(Action<CspModel, BoolExpression[]> add)
    {
        CspModel model = new();
        BoolExpression[] x = [.. Enumerable.Range(0, Count).Select(at => model.AddBoolean($"x{at}"))];
        model.Require(x[0] | x[6]);
        model.Prefer(x[1].Implies(x[2]), 4);
        add(model, x);
        return model;
    }
}
