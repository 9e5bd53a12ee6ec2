namespace ReactiveAco;

/// <summary>
/// Steers a parameter such as ρ, τmin or τmax by the colony's diversity. While the ants are less alike than the target
/// and rarely repeat themselves, the value moves toward the intensifying end; otherwise toward the diversifying end.
/// It starts half-way.
/// </summary>
/// <param name="Intensifying">The value that makes ants more alike: a high ρ, a low τmin or a high τmax.</param>
/// <param name="Diversifying">The value that spreads them out: a low ρ, a high τmin or a low τmax.</param>
public sealed record DiversityLearner(double Intensifying, double Diversifying) : IParameterLearner
{
    /// <summary>The similarity above which the colony needs spreading out, from 0 to 1. The default is 0.85.</summary>
    public double TargetSimilarity { get; init; } = 0.85;

    /// <summary>The resampling rate above which the colony needs spreading out, from 0 to 1. The default is 0.1.</summary>
    public double TargetResampling { get; init; } = 0.1;

    /// <summary>The share of the way between the ends that one cycle can move, from 0 to 1. The default is 0.01.</summary>
    public double Rate { get; init; } = 0.01;

    ParameterScope IParameterLearner.Scope => ParameterScope.Cycle;

    string IParameterLearner.Fingerprint =>
        FormattableString.Invariant($"diversity({Intensifying}, {Diversifying}, {TargetSimilarity}, {TargetResampling}, {Rate})");

    ILearnerState IParameterLearner.Start(int keyCount)
    {
        Ranges.Check(TargetSimilarity, 0, 1, "DiversityLearner.TargetSimilarity");
        Ranges.Check(TargetResampling, 0, 1, "DiversityLearner.TargetResampling");
        Ranges.Check(Rate, 0, 1, "DiversityLearner.Rate");
        return new Dial(this);
    }

    private sealed class Dial(DiversityLearner learner) : ILearnerState
    {
        private double _position = 0.5;

        // Squaring gives the small end, where ρ and τmin are most sensitive, the finer steps.
        private double Value
        {
            get
            {
                double root = (Math.Sqrt(learner.Intensifying) * (1 - _position)) + (Math.Sqrt(learner.Diversifying) * _position);
                double least = Math.Min(learner.Intensifying, learner.Diversifying);
                double most = Math.Max(learner.Intensifying, learner.Diversifying);
                return Math.Clamp(root * root, least, most);
            }
        }

        public ParameterDraw Draw(int key, AntRandom random) => new(Value);

        public void Learn(CycleOutcome outcome, ReadOnlySpan<ParameterDraw> bestDraws)
        {
            bool isCrowded = outcome.Similarity > learner.TargetSimilarity || outcome.Resampling > learner.TargetResampling;
            _position = Math.Clamp(_position + (isCrowded ? learner.Rate : -learner.Rate), 0, 1);
        }

        public IReadOnlyList<Preference> Inspect(int key) => [new(Value, 1)];

        public void Save(BinaryWriter writer) => writer.Write(_position);

        public void Restore(BinaryReader reader) => _position = reader.ReadDouble();
    }
}
