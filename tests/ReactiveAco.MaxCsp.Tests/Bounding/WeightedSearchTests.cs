using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>The searches for weighted tables, each alone and without a prover, against brute force.</summary>
[Parallelizable(ParallelScope.All)]
public class WeightedSearchTests
{
    [Test]
    public void Openings_finds_the_best_sites_to_open([Range(0, 2)] int seed)
    {
        const int Sites = 12;
        const int Customers = 30;
        Random random = new(seed);
        long[] rents = [.. Enumerable.Range(0, Sites).Select(_ => (long)random.Next(300, 900))];
        long[][] distances = [.. Enumerable.Range(0, Customers).Select(_ => Array.ConvertAll(rents, _ => (long)random.Next(200)))];
        CspModel model = new();

        // Every other site is open at its first value.
        Variable<int>[] sites = [.. Enumerable.Range(0, Sites).Select(site => model.AddVariable($"site{site}", 0, 1))];
        for (int site = 0; site < Sites; site++)
        {
            int open = site % 2;
            model.Prefer(Rule.Where(sites[site], state => state != open), rents[site]);
        }

        foreach ((int number, long[] row) in distances.Index())
        {
            Variable<int> customer = model.AddVariable($"customer{number}", 0, Sites - 1);
            model.Minimize(CostFunction.Of([customer], values => row[values[0]]));
            for (int site = 0; site < Sites; site++)
            {
                model.Require(Rule.NoneOf([customer, sites[site]], [[site, 1 - (site % 2)]]));
            }
        }

        long optimum = Enumerable.Range(1, (1 << Sites) - 1)
            .Select(set => Enumerable.Range(0, Sites).Where(site => (set >> site & 1) != 0).ToArray())
            .Min(open => open.Sum(site => rents[site]) + distances.Sum(row => open.Min(site => row[site])));
        Assert.That(SolveWith("openings", model, seed, cycles: 6).Cost?.ToInt64(), Is.EqualTo(optimum));
    }

    [Test]
    public void Packing_finds_the_best_choice_of_items([Range(0, 2)] int seed)
    {
        PlainModel plain = Requests(seed, count: 9);
        Assert.That(SolveWith("packing", plain.Model, seed, cycles: 10).Cost?.ToInt64(), Is.EqualTo(plain.BruteForceOptimum()));
    }

    [Test]
    public void A_model_in_which_a_variable_has_no_fallback_is_no_packing()
    {
        PlainModel plain = Requests(0, count: 9);
        plain.Model.Require(Rule.Where(plain.Variables[0], plain.Variables[1], (one, other) => one != other));
        Assert.That(SearchesOf(plain.Model), Does.Contain("regions").And.Not.Contain("packing"));
    }

    [Test]
    public void Regions_finds_the_optimum_of_small_models() => KnownModel.ForSeeds(KnownModel.Seeds, seed =>
    {
        KnownModel known = new(seed);
        if (SearchesOf(known.Model).Contains("regions"))
        {
            CspResult result = SolveWith("regions", known.Model, seed, cycles: 8);
            Assert.That(result.IsFeasible ? known.SumOf(result.Solution) : null, Is.EqualTo(known.LeastSum));
        }
    });

    [TestCase("packing")]
    [TestCase("regions")]
    public void A_search_takes_the_same_course_on_any_threads(string search)
    {
        CspModel model = search == "packing"
            ? Requests(1, count: 150).Model
            : new ModelGenerator(1, Weights.Large, 0).AddVariables(80, 6).AddTerms(300, TermKind.BinaryCosts).Plain.Model;
        CspResult alone = SolveWith(search, model, 1, cycles: 3);
        Assert.That(SolveWith(search, model, 1, cycles: 3, threads: 2).Solution, Is.EqualTo(alone.Solution));
    }

    private static string[] SearchesOf(CspModel model) =>
        [.. new TableProblem(ModelCore.Of(model, default), null, default).LocalSearches.Select(search => search.Name)];

    private static CspResult SolveWith(string search, CspModel model, int seed, int cycles, int threads = 1)
    {
        ColonySettings settings = MaxCspProblem.DefaultSettings with { LocalSearches = [search], ProofShare = 0 };
        return model.Solve(new SolveOptions { Settings = settings, Seed = seed, MaxCycles = cycles, Threads = threads });
    }

    /// <summary>Requests of very different worth, each met in one of two ways or refused, with forbidden pairs and triples.</summary>
    private static PlainModel Requests(int seed, int count)
    {
        const int Refused = 2;
        Random random = new(seed);
        PlainModel plain = new();
        int[] all = [.. Enumerable.Range(0, count).Select(_ => plain.AddVariable([0, 1, Refused]))];
        foreach (int x in all)
        {
            long worth = random.Next(1, 4) * (random.Next(2) == 0 ? 1 : 1000);
            plain.Add([x], Rule.Where(plain.Variables[x], value => value != Refused), worth, values => values[0] != Refused);
        }

        for (int rule = 0; rule < 7 * count; rule++)
        {
            random.Shuffle(all);
            int[] scope = all[..random.Next(2, 4)];
            int[] tuple = Array.ConvertAll(scope, _ => random.Next(Refused));
            plain.Add(scope, Rule.NoneOf(plain.VariablesOf(scope), [tuple]), CspModel.Forbidden, values => !values.SequenceEqual(tuple));
        }

        return plain;
    }
}
