namespace ReactiveAco.Tests;

/// <summary>Numbers of so many bits with costs that tell ants nothing. Its prover counts through them all.</summary>
internal sealed class Haystack(int bits) : IConstructionProblem
{
    private const int WorkPerNumber = 500;

    public int ComponentCount => 2 * bits;

    public int KeyCount => bits;

    public Goal Goal { get; init; }

    public bool IsInfeasible { get; init; }

    /// <summary>Runs at the start of each turn.</summary>
    public Action<ProofTurn>? OnTurn { get; init; }

    public IReadOnlyList<Prover> Provers => [new Prover("counting", () => new Counter(this))];

    public Cost Optimum => Enumerable.Range(0, 1 << bits)
        .Select(CostOf)
        .Aggregate((best, cost) => cost.IsBetterThan(best, Goal) ? cost : best);

    public IConstruction CreateConstruction() => new Construction(this);

    public Cost Evaluate(ReadOnlySpan<int> solution) => solution.Length == bits
        ? CostOf(solution.ToArray().Sum(component => (component % 2) << (component / 2)))
        : throw new ArgumentException("A bit is missing.", nameof(solution));

    private Cost CostOf(int number)
    {
        Cost cost = 1_000_000 + (long)(new AntRandom(number).NextBits() % 1_000_000);
        return cost.WithViolation(IsInfeasible ? 1 : 0);
    }

    private sealed class Construction(Haystack problem) : IConstruction
    {
        private readonly int[] _components = new int[2];
        private readonly double[] _heuristics = [1, 1];

        public void Begin(Ant ant)
        {
        }

        public Decision NextDecision(Ant ant)
        {
            int bit = ant.Solution.Count;
            _components[0] = 2 * bit;
            _components[1] = (2 * bit) + 1;
            return bit < problem.KeyCount ? Decision.Among(bit, _components, _heuristics) : Decision.None;
        }

        public void Choose(Ant ant, int candidate) => ant.Solution.Add(_components[candidate]);

        public Cost Finish(Ant ant) => problem.Evaluate([.. ant.Solution]);
    }

    private sealed class Counter(Haystack problem) : IProver
    {
        private int _next;

        public void Advance(ProofTurn turn)
        {
            problem.OnTurn?.Invoke(turn);
            Cost best = turn.BestCost;
            for (; _next < 1 << problem.KeyCount && !turn.IsOver && !turn.ShouldStop; _next++)
            {
                turn.AddWork(WorkPerNumber);
                if (problem.CostOf(_next).IsBetterThan(best, problem.Goal))
                {
                    best = problem.CostOf(_next);
                    turn.Offer([.. Enumerable.Range(0, problem.KeyCount).Select(bit => (2 * bit) + ((_next >> bit) & 1))]);
                }
            }

            turn.ProveBound(problem.Goal == Goal.Minimize ? 500_000 : 4_000_000);
            if (_next == 1 << problem.KeyCount && best.IsFeasible)
            {
                turn.ProveBound(best);
            }
            else if (_next == 1 << problem.KeyCount)
            {
                turn.ProveInfeasible();
            }
        }

        public void Save(BinaryWriter writer) => writer.Write(_next);

        public void Restore(BinaryReader reader) => _next = reader.ReadInt32();
    }
}
