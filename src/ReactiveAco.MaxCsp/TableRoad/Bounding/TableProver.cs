using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Proves bounds on a model of cost tables. Its first turns only save up the work of its set-up, so that a solve that ends
/// soon pays nothing for it.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="extents">Where each variable's trails are.</param>
/// <param name="plan">The model's plan.</param>
/// <param name="room">What it may keep beside the plan's network.</param>
internal sealed class TableProver(CompiledModel model, Extent[] extents, NetworkPlan plan, ProofRoom room) : IProver
{
    /// <summary>So many of the meter's steps take about as long as a unit of the ants' work.</summary>
    public const int StepsPerUnit = 2;

    private const int MostUnitsOfFirstTurn = 1 << 17;

    // Without weights, a bound on a model of more assignments, in bits, seldom rises. The ants then first get a few times as long as
    // the runtime takes to compile this prover.
    private const double MostBitsOfSmallModel = 64;
    private const long EntrySteps = 1 << 24;

    private readonly long _setUpSteps = plan.Steps + EntryFor(model);
    private readonly WorkMeter _meter = new();
    private readonly Pace _pace = new();
    private readonly int[] _hints = new int[model.Sizes.Length];
    private NetworkProof? _proof;

    // A restored proof, until the next turn has built the network that it belongs to.
    private byte[]? _savedProof;
    private long _savedSteps;

    /// <summary>None if the model is too large for a proof to pay, or the memory that is left is too little.</summary>
    public static Prover[] OfferFor(CompiledModel model, NetworkPlan? plan, Extent[] extents, long spareBytes)
    {
        return plan is null || 2 * plan.Bytes > spareBytes
            ? []
            : [new Prover("cost tables", () => new TableProver(model, extents, plan, ProofRoom.Within(spareBytes - plan.Bytes)))];
    }

    public void Advance(ProofTurn turn)
    {
        // The first turn was sized before the outlook was known, which after a long cycle is far too much.
        long units = _savedSteps > 0 ? turn.WorkLeft : Math.Min(turn.WorkLeft, MostUnitsOfFirstTurn);
        long steps = units * StepsPerUnit;
        turn.AddWork(units);
        if (_savedSteps < _setUpSteps)
        {
            long saving = Math.Min(steps, _setUpSteps - _savedSteps);
            _savedSteps += saving;
            steps -= saving;
            turn.Outlook = Pace.Undecided;
        }

        if (steps > 0)
        {
            _meter.Start(() => turn.ShouldStop);
            _proof ??= SetUp();
            Search(_proof, steps, turn);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_savedSteps);
        _pace.Save(writer);
        using MemoryStream stream = new();
        using BinaryWriter inner = new(stream);
        _proof?.Save(inner);
        writer.WriteItems<byte>(_savedProof ?? stream.GetBuffer().AsSpan(0, (int)stream.Length));
    }

    public void Restore(BinaryReader reader)
    {
        _savedSteps = reader.ReadInt64();
        _pace.Restore(reader);
        _savedProof = reader.ReadItems<byte>() is { Length: > 0 } bytes ? bytes : null;
        _proof = null;
    }

    private static long EntryFor(CompiledModel model) =>
        model.Scale.IsUnweighted && model.Sizes.Sum(size => Math.Log2(size)) > MostBitsOfSmallModel ? EntrySteps : 0;

    private NetworkProof SetUp()
    {
        NetworkProof proof = new(plan.Build(_meter), plan.Top, room, _meter);
        if (_savedProof is not null)
        {
            using BinaryReader reader = new(new MemoryStream(_savedProof));
            proof.Restore(reader);
            _savedProof = null;
        }

        return proof;
    }

    private void Search(NetworkProof proof, long steps, ProofTurn turn)
    {
        long start = _meter.Steps;
        ReadHints(turn);
        proof.Adopt(_hints);
        turn.AddWork((_meter.Steps - start) / StepsPerUnit);

        long adopted = proof.Upper;
        proof.Advance(proof.IsOver ? 0 : steps, _hints, turn.Random);
        long lower = proof.Lower;
        long upper = proof.Upper;
        if (lower >= proof.Top)
        {
            turn.ProveInfeasible();
        }
        else
        {
            turn.ProveBound(plan.ToCost(lower));
        }

        if (upper < proof.Top && plan.ToCost(upper).IsBetterThan(turn.BestCost, model.Maximizes ? Goal.Maximize : Goal.Minimize))
        {
            turn.Offer(model.SolutionOf(proof.Best()));
        }

        double outlook = _pace.Judge(steps, lower, upper < proof.Top ? upper : null);
        if (upper < adopted)
        {
            _pace.NoteGain();
        }

        turn.Outlook = proof.IsOver ? 0 : outlook;
    }

    /// <summary>The values of the best solution, or while none is feasible, those with the strongest trails.</summary>
    private void ReadHints(ProofTurn turn)
    {
        bool usesTrails = !turn.BestCost.IsFeasible && !turn.Trails.IsEmpty;
        for (int x = 0; x < _hints.Length; x++)
        {
            ReadOnlySpan<float> trails = usesTrails ? turn.Trails.Slice(extents[x].First, extents[x].Size) : [];
            int hint = turn.Best.IsEmpty ? 0 : turn.Best[model.Roots[x]];
            for (int value = 0; value < trails.Length; value++)
            {
                hint = trails[value] > trails[hint] ? value : hint;
            }

            _hints[x] = hint;
        }

        _meter.Spend(4L * _hints.Length);
    }
}
