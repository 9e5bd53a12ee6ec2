using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Solving;
using ReactiveAco.MaxCsp.TableRoad.Bounding;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>Proofs on cost tables against brute force. REACTIVEACO_MODEL_ROUNDS multiplies the number of models.</summary>
[Parallelizable(ParallelScope.All)]
public class ProofPropertyTests
{
    [Test]
    public void Every_claim_about_a_random_model_is_true() => KnownModel.ForSeeds(4 * KnownModel.Seeds, seed =>
    {
        KnownModel known = new(seed);
        if (NetworkPlan.TryMake(known.Compiled) is not { } plan)
        {
            Assert.That(known.Compiled.HasBound, Is.False);
            return;
        }

        CheckSteps(known, plan, new Random(seed));
        CheckSolve(known, plan, known.WithoutAnts(), seed);
        if (seed % 8 == 0)
        {
            CheckSolve(known, plan, new MaxCspProblem(known.Model, known.Compiled.Core, Road.Tables, null, default), seed);
        }
    });

    [Test]
    public void The_random_models_cover_the_hard_cases()
    {
        KnownModel[] models = [.. Enumerable.Range(0, 400).Select(seed => new KnownModel(seed))];
        NetworkPlan[] plans = [.. models.Select(known => NetworkPlan.TryMake(known.Compiled)).OfType<NetworkPlan>()];
        Dictionary<string, int> counts = new()
        {
            ["infeasible"] = models.Count(known => known.LeastSum is null),
            ["negative"] = models.Count(known => known.LeastSum < 0),
            ["rounded for the ants"] = models.Count(known => !known.Compiled.Scale.IsExact),
            ["rounded for the proof"] = plans.Count(plan => !plan.IsExact),
            ["merged"] = models.Count(known => known.Compiled.Columns.Length > known.Compiled.Sizes.Length),
            ["left out"] = models.Count(known => known.Compiled.Core.Places is not null),
            ["approximated"] = models.Count(known => known.Compiled.Approximated.Count > 0),
            ["late"] = plans.Count(plan => plan.Build(new WorkMeter()).LateCosts.Count > 0),
        };
        Assert.That(counts.Where(pair => pair.Value == 0).Select(pair => pair.Key), Is.Empty);
    }

    [Test]
    public void The_tree_and_elimination_agree_beyond_the_reach_of_brute_force() => KnownModel.ForSeeds(KnownModel.Seeds, seed =>
    {
        NetworkPlan plan = PlanOfMediumModel(seed);
        long[] optima = Array.ConvertAll<ProofRoom, long>([ProofRoom.Full with { Cells = 0 }, ProofRoom.Full with { Changes = 0 }], room =>
        {
            NetworkProof proof = Start(plan, room);
            proof.Advance(1L << 40, new int[16], new AntRandom(seed));
            Assert.That(proof.Lower, Is.EqualTo(proof.Upper));
            return proof.Upper;
        });
        Assert.That(optima[0], Is.EqualTo(optima[1]));
    });

    [Test]
    public void Split_buckets_and_a_narrow_beam_never_pass_the_optimum() => KnownModel.ForSeeds(KnownModel.Seeds, seed =>
    {
        WorkMeter meter = new();
        Random random = new(seed);
        NetworkPlan plan = PlanOfMediumModel(seed);
        foreach ((CostNetwork network, _) in new Reduction(plan.Build(meter), meter).Rest.Split(meter))
        {
            Standing truth = new(network, plan.Top, meter);
            new BestFirstSearch(network, truth, ProofRoom.Full, meter).Run(long.MaxValue, new int[16]);
            int[] order = FillOrder.Find(network, new AntRandom(seed), meter).Order;
            MiniBuckets buckets = new(network, new BucketPlan(network, order, 1 << random.Next(8), meter), meter);
            foreach (int width in new[] { 1, random.Next(2, 30), 1 << 13 })
            {
                Beam beam = new(network.Sizes, buckets, width, meter);
                long found = beam.Search(plan.Top) is { } values ? network.CostOf(values, meter) : plan.Top;
                Assert.That(beam.Bound, Is.InRange(Math.Min(buckets.Bound, plan.Top), truth.Upper));
                Assert.That(found, width < 30 ? Is.InRange(truth.Upper, plan.Top) : Is.EqualTo(truth.Upper));
            }
        }
    });

    [Test]
    public void A_proof_that_is_restored_at_every_step_takes_the_same_course() => KnownModel.ForSeeds(12, seed =>
    {
        NetworkPlan plan = PlanOfMediumModel(seed);
        ProofRoom room = ProofRoom.Full with { Cells = seed % 3 * 400 };
        NetworkProof steady = Start(plan, room);
        NetworkProof restored = Start(plan, room);
        for (int step = 0; step < 40 && !steady.IsOver; step++)
        {
            steady.Advance(10_000, new int[16], new AntRandom(step));
            restored.Advance(10_000, new int[16], new AntRandom(step));
            byte[] saved = BytesOf(restored);
            Assert.That(saved.AsSpan().SequenceEqual(BytesOf(steady)), $"The states differ after step {step}.");
            restored = Start(plan, room);
            restored.Restore(new BinaryReader(new MemoryStream(saved)));
        }
    });

    private static NetworkProof Start(NetworkPlan plan, ProofRoom room)
    {
        WorkMeter meter = new();
        return new NetworkProof(plan.Build(meter), plan.Top, room, meter);
    }

    private static byte[] BytesOf(NetworkProof proof)
    {
        using MemoryStream stream = new();
        proof.Save(new BinaryWriter(stream));
        return stream.ToArray();
    }

    private static NetworkPlan PlanOfMediumModel(int seed)
    {
        CspModel model = new ModelGenerator(seed, (Weights)(seed % 4), seed % 3 * 0.02)
            .AddVariables(16, 2 + (seed % 5 / 2))
            .AddTerms(40, TermKind.BinaryCosts, TermKind.Binary, TermKind.BinaryCosts, TermKind.Unary, TermKind.BinaryCosts)
            .AddTerms(seed % 7, TermKind.DenseTable)
            .Plain.Model;
        return NetworkPlan.TryMake(new CompiledModel(ModelCore.Of(model, default), new Footprint(limit: null), default))!;
    }

    /// <summary>Runs a proof in the smallest steps, with so little room that it must split buckets or search depth first.</summary>
    private static void CheckSteps(KnownModel known, NetworkPlan plan, Random random)
    {
        NetworkProof proof = Start(plan, new ProofRoom(random.Next(40), 1 << 20, random.Next(3) * random.Next(200)));
        AntRandom chance = new(random.Next());
        do
        {
            int[] hints = Array.ConvertAll(known.Compiled.Sizes, random.Next);
            if (random.Next(8) == 0)
            {
                proof.Adopt(hints);
            }

            proof.Advance(random.Next(1, 2000), hints, chance);
            if (known.LeastSum is { } least && (proof.Lower >= proof.Top || known.SumOf(plan.ToCost(proof.Lower)) > least))
            {
                Assert.Fail($"A bound of {proof.Lower} below {proof.Top} passes the optimum, {least}.");
            }
        }
        while (!proof.IsOver);

        Assert.That(proof.Lower, Is.EqualTo(proof.Upper));
        if (plan.IsExact)
        {
            bool isFeasible = proof.Upper < proof.Top;
            Assert.That(isFeasible ? known.SumOf(plan.ToCost(proof.Upper)) : (long?)null, Is.EqualTo(known.LeastSum));
            Assert.That(isFeasible ? known.SumOf(known.Compiled.SolutionOf(proof.Best())) : null, Is.EqualTo(known.LeastSum));
        }
    }

    private static void CheckSolve(KnownModel known, NetworkPlan plan, IConstructionProblem problem, int seed)
    {
        SolveResult result = Colony.Solve(problem, new SolveOptions { Seed = seed, Threads = 1, MaxCycles = plan.IsExact ? 100_000 : 200 });
        Assert.That(result.Warnings, Is.Empty);
        if (plan.IsExact || result.StopReason != StopReason.CycleLimit)
        {
            Assert.That(result.StopReason, Is.EqualTo(known.LeastSum is null ? StopReason.Infeasible : StopReason.Optimal));
            Assert.That(result.IsFeasible ? known.SumOf(result.Solution) : null, Is.EqualTo(known.LeastSum));
        }

        if (known.LeastSum is { } least && result.Bound is { } bound)
        {
            Assert.That(known.SumOf(bound), Is.LessThanOrEqualTo(least));
        }
    }
}
