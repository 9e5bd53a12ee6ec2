using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests.Proofs;

public sealed class ConflictTests
{
    [Test]
    public void It_names_the_rules_that_clash_and_no_other()
    {
        CspModel model = new();
        IntExpression lunch = model.AddInteger("lunch", 8, 18);
        IntExpression talk = model.AddInteger("talk", 8, 18);
        IntExpression tour = model.AddInteger("tour", 8, 18);
        model.Require(lunch >= 12, "lunch is not before noon");
        model.Require(tour != talk, "one thing at a time");
        model.Require(talk >= lunch + 2, "the talk follows lunch");
        model.Prefer(tour <= 9, 5, "an early tour");
        model.Require(talk <= 13, "the speaker leaves");

        Conflict conflict = model.FindConflict();

        Assert.That(conflict.IsMinimal);
        Assert.That(
            conflict.ToString(),
            Is.EqualTo("These rules cannot hold together: lunch is not before noon; the talk follows lunch; the speaker leaves."));
        Assert.That(conflict.Rules[0].Variables.Select(variable => variable.Name), Is.EqualTo(["lunch"]));
    }

    [Test]
    public void A_conflict_cannot_hold_and_can_without_any_one_rule()
    {
        int found = 0;
        Specimen.ForEach(400_000_000, 120, (specimen, _) =>
        {
            CspModel model = specimen.Model;
            Conflict conflict = model.FindConflict();
            Term[] terms = [.. model.DeclaredTerms.Where(term => term.Weight != 0)];
            bool isCsp = terms.All(term => term.Relation.IsRule && term.Weight == terms[0].Weight)
                && model.UpperBound == Relation.Forbidden;
            bool canHold = isCsp ? specimen.Optimum == 0 : specimen.Optimum is not null;
            Assert.That(conflict.Status, Is.Not.EqualTo(canHold ? ConflictStatus.Found : ConflictStatus.None));
            HashSet<string> names = [.. conflict.Rules.Select(rule => rule.Name)];
            int[] members = [.. Enumerable.Range(0, model.ConstraintCount).Where(at => names.Contains(model.NameOf(at)))];
            if (conflict.Status == ConflictStatus.Found && members.Length == conflict.Rules.Count)
            {
                found++;
                Assert.That(conflict.IsMinimal && !CanHold(model, members, isCsp));
                Assert.That(members.All(left => CanHold(model, [.. members.Where(member => member != left)], isCsp)));
            }
        });
        Assert.That(found, Is.GreaterThan(10));
    }

    [Test]
    public void Cancelled_before_a_proof_it_claims_nothing()
    {
        CspModel model = new();
        Variable<int>[] pigeons = [.. Enumerable.Range(0, 30).Select(pigeon => model.AddVariable($"pigeon {pigeon}", 1, 29))];
        foreach ((Variable<int> one, Variable<int> other) in pigeons.SelectMany((one, at) => pigeons[..at].Select(other => (one, other))))
        {
            model.Require(Rule.Where(one, other, (x, y) => x != y));
        }

        Assert.That(model.FindConflict(TimeSpan.FromMilliseconds(50)).Status, Is.EqualTo(ConflictStatus.Unknown));
        Assert.That(model.FindConflict(Timeout.InfiniteTimeSpan, new CancellationToken(canceled: true)).Rules, Is.Empty);
        Assert.Throws<ArgumentOutOfRangeException>(() => model.FindConflict(TimeSpan.FromSeconds(-1)));
    }

    private static bool CanHold(CspModel model, int[] members, bool isCsp)
    {
        int[] codes = new int[model.Variables.Count];
        bool Holds(Term term) => term.CostIn(codes) is long cost && (isCsp ? cost == 0 : cost != Relation.Forbidden);
        bool CanFinish(int x) => x == codes.Length
            ? members.All(member => Holds(model.DeclaredTerms[member]))
            : Enumerable.Range(0, model.Variables[x].ValueCount).Any(place =>
            {
                codes[x] = model.Variables[x].Domain[place];
                return CanFinish(x + 1);
            });
        return CanFinish(0);
    }
}
