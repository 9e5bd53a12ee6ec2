using System.Collections.Immutable;
using System.Globalization;

namespace ReactiveAco;

/// <summary>
/// The paper's learner: each candidate value has a trail, is drawn in proportion to it, and is reinforced when the cycle's
/// best ant used it. GPL and DPL are this mechanism at two scopes.
/// </summary>
public sealed record TrailLearner : IParameterLearner
{
    private const int MostCandidates = 256;

    private TrailLearner(ParameterScope scope, ReadOnlySpan<double> candidates)
    {
        Scope = scope;
        Candidates = candidates.Length is > 0 and <= MostCandidates
            ? [.. candidates]
            : throw new ArgumentException($"A learner needs between 1 and {MostCandidates} candidate values.", nameof(candidates));
    }

    /// <summary>The values to choose among.</summary>
    public ImmutableArray<double> Candidates { get; }

    /// <inheritdoc/>
    public ParameterScope Scope { get; init; }

    /// <summary>
    /// The share of each trail lost per cycle, from 0 to 1. The default is 0.01. At 0 nothing is learned and the draws stay uniform.
    /// </summary>
    public double Evaporation { get; init; } = 0.01;

    /// <summary>The least a trail holds, above 0. The default is 0.1.</summary>
    public double TrailMin { get; init; } = 0.1;

    /// <summary>The most a trail holds, and where it starts; at least <see cref="TrailMin"/>. The default is 10.</summary>
    public double TrailMax { get; init; } = 10;

    string IParameterLearner.Fingerprint => string.Create(
        CultureInfo.InvariantCulture,
        $"trails({Scope}, [{Describe(Candidates)}], {Evaporation}, {TrailMin}, {TrailMax})");

    /// <summary>Global parameter learning: one set of trails, drawn from once a cycle.</summary>
    /// <exception cref="ArgumentException">There are no candidates, or more than 256.</exception>
    public static TrailLearner Gpl(params ReadOnlySpan<double> candidates) => new(ParameterScope.Cycle, candidates);

    /// <summary>Distributed parameter learning: a set of trails for each decision key, drawn from before each decision.</summary>
    /// <exception cref="ArgumentException">There are no candidates, or more than 256.</exception>
    public static TrailLearner Dpl(params ReadOnlySpan<double> candidates) => new(ParameterScope.Decision, candidates);

    internal static string Describe(ImmutableArray<double> candidates) =>
        string.Join(' ', candidates.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    ILearnerState IParameterLearner.Start(int keyCount)
    {
        Ranges.Check(Evaporation, 0, 1, "TrailLearner.Evaporation");
        Ranges.Check(TrailMin, Ranges.LeastTrail, Ranges.GreatestTrail, "TrailLearner.TrailMin");
        Ranges.Check(TrailMax, TrailMin, Ranges.GreatestTrail, "TrailLearner.TrailMax");
        return new CandidateTrails(this, keyCount);
    }
}
