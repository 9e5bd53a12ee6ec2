using ReactiveAco;
using ReactiveAco.MaxCsp;

namespace Snippets;

internal static class ModelSnippets
{
    public static void Run()
    {
        // begin-snippet: model-build
        CspModel model = new();
        DayOfWeek[] days = [DayOfWeek.Monday, DayOfWeek.Tuesday];
        Variable<DayOfWeek> design = model.AddVariable("design", days);
        Variable<DayOfWeek> review = model.AddVariable("review", days);
        IntExpression hours = model.AddInteger("hours", 1, 8);

        model.Require(Rule.Where(design, review, (first, second) => first < second), "design comes first");
        model.Prefer(review.Is(DayOfWeek.Monday), weight: 3, "review on Monday");
        model.Minimize(Expr.Abs(hours - 6), "about six hours");
        // end-snippet

        // begin-snippet: model-solve
        CspResult result = model.Solve();
        if (result.Assignment is { IsFeasible: true } best)
        {
            Console.WriteLine($"Review on {best.ValueOf(review)}, at cost {best.Cost}"); // Tuesday, 3
            foreach (Violation violation in best.Violations)
            {
                Console.WriteLine($"{violation.Name}: {violation.Cost}"); // review on Monday: 3
            }
        }
        // end-snippet

        // begin-snippet: model-presets
        model.Solve(new SolveOptions { Settings = ColonySettings.Paper, MaxCycles = 10_000 });
        ColonySettings tabuOnly = MaxCspProblem.DefaultSettingsFor(model) with { LocalSearches = ["tabu"] };
        model.Solve(new SolveOptions { Settings = tabuOnly, MaxCycles = 10 });
        // end-snippet
    }
}
