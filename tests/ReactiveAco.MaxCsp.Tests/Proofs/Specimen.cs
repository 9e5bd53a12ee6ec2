using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.Tests.Structured;

namespace ReactiveAco.MaxCsp.Tests.Proofs;

/// <summary>A seeded random model with the sum of its terms for each assignment that breaks no hard rule.</summary>
internal sealed class Specimen
{
    private const int Families = 8;

    private static readonly int[][] Shapes = [[4, 4, 4, 4, 4, 4], [20, 18, 6], [400, 3, 3], [3, 3, 2, 3, 2, 3, 2], [7, 6, 7, 6]];

    private Specimen(CspModel model, Random random)
    {
        Model = model;
        Domain[] domains = [.. model.Variables.Select(variable => variable.Domain)];
        int[] solution = new int[domains.Length];
        int[] codes = new int[domains.Length];
        for (int number = domains.Aggregate(1, (count, domain) => count * domain.Size) - 1; number >= 0; number--)
        {
            for (int x = 0, rest = number; x < domains.Length; x++)
            {
                solution[x] = rest % domains[x].Size;
                codes[x] = domains[x][solution[x]];
                rest /= domains[x].Size;
            }

            if (Tally.Of(model.Terms, codes) is { Hard: 0 } tally)
            {
                Sums[KeyOf(solution)] = tally.Soft;
            }
        }

        model.Maximizes = random.Next(4) == 0;
        if (Sums.Count > 0 && model.Priorities.Count == 0 && random.Next(6) == 0)
        {
            model.UpperBound = Sums.Values.Min() + random.Next(3);
        }
    }

    public CspModel Model { get; }

    public Dictionary<int, long> Sums { get; } = [];

    /// <summary>The best feasible cost as it is reported; null if there is none.</summary>
    public long? Optimum => Sums.Count > 0 && Sums.Values.Min() is long least && least < Model.UpperBound
        ? (Model.Maximizes ? -least : least)
        : null;

    /// <summary>Checks a share of the seeds. REACTIVEACO_MODEL_ROUNDS multiplies their number.</summary>
    public static void ForEach(int first, int count, Action<Specimen, AntRandom> check)
    {
        int rounds = int.Parse(Environment.GetEnvironmentVariable("REACTIVEACO_MODEL_ROUNDS") ?? "1", provider: null);
        for (int seed = first; seed < first + (count * rounds); seed++)
        {
            try
            {
                check(new Specimen(ModelOf(seed), new Random(seed)), new AntRandom(seed));
            }
            catch (OverflowException)
            {
                // The model's own costs pass 64 bits, so there is nothing to compare with.
            }
            catch (Exception exception)
            {
                throw new InvalidOperationException($"Seed {seed} fails.", exception);
            }
        }
    }

    public int KeyOf(ReadOnlySpan<int> solution)
    {
        int key = 0;
        for (int x = 0; x < solution.Length; x++)
        {
            key = (key * Model.Variables[x].ValueCount) + solution[x];
        }

        return key;
    }

    private static CspModel ModelOf(int seed)
    {
        int number = seed / Families;
        return (seed % Families) switch
        {
            0 or 1 => ModelGenerator.Mixed((2 * number) + (seed % 2), 5, 5).Model,
            2 => new RandomExpressions(seed, number % RandomExpressions.RuleKinds, Shapes[number % Shapes.Length]).Model,
            3 => TightModels.Of(number),
            _ => new RandomExpressions(seed, number % RandomExpressions.RuleKinds).Model,
        };
    }
}
