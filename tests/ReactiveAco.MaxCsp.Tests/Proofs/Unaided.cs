using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Proofs;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.Tests.Proofs;

/// <summary>A model whose ants find nothing, and whose prover has short turns, between which it may be saved and made anew.</summary>
internal sealed class Unaided(CspModel model, bool sharesGraph, long turnWork, int turnsBetweenSaves = int.MaxValue)
    : IConstructionProblem, IConstruction, IProver
{
    private readonly ModelCore _core = ModelCore.Whole(model, [.. model.Terms]);
    private LearningProver? _prover;
    private int _turns;

    public int ComponentCount => Math.Max(1, Structured?.Trails.ComponentCount ?? 0);

    public int KeyCount => 1;

    public Goal Goal => model.Maximizes ? Goal.Maximize : Goal.Minimize;

    public ColonySettings DefaultSettings => new() { Ants = 1 };

    public IReadOnlyList<Prover> Provers => [new Prover("unaided", () => this)];

    public bool IsOver { get; private set; }

    private StructuredModel? Structured => field ??= sharesGraph ? new StructuredModel(_core, null, CancellationToken.None) : null;

    public IConstruction CreateConstruction() => this;

    public Cost Evaluate(ReadOnlySpan<int> solution)
    {
        int[] codes = new int[solution.Length];
        _core.Encode(solution, codes);
        return Tally.Of(_core.Terms, codes).ToCost(_core.UpperBound, _core.Maximizes);
    }

    public void GetComponents(ReadOnlySpan<int> solution, List<int> components) => components.Add(0);

    public void Begin(Ant ant) => ant.AddWork(1 << 20);

    public Decision NextDecision(Ant ant) => Decision.None;

    public void Choose(Ant ant, int candidate) => throw new InvalidOperationException();

    public Cost Finish(Ant ant) => Cost.DeadEnd;

    public void Advance(ProofTurn turn)
    {
        _prover ??= NewProver();
        turn.AddWork(turn.WorkLeft - turnWork);
        _prover.Advance(turn);
        IsOver = turn.Outlook == 0;
        turn.Outlook = IsOver ? 0 : 1;
        _turns++;
        if (_turns % turnsBetweenSaves == 0)
        {
            using BinaryReader reader = new(new MemoryStream(Snapshot()));
            _prover = NewProver();
            _prover.Restore(reader);
        }
    }

    public byte[] Snapshot()
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        Save(writer);
        return stream.ToArray();
    }

    public void Save(BinaryWriter writer) => _prover?.Save(writer);

    public void Restore(BinaryReader reader) => throw new NotSupportedException();

    private LearningProver NewProver() => new(new Subject(_core, Structured, 1 << 26), new Pace(1, 0, 1, 1, 1));
}
