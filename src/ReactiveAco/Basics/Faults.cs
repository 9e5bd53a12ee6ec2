using System.Globalization;

namespace ReactiveAco;

/// <summary>The errors for what a problem may not hand to the engine. They are built here to keep the hot loops small.</summary>
internal static class Faults
{
    public const string OnlyDeadEnds = "Every ant reached a dead end. Allow more choices and mark broken rules with Cost.WithViolation, "
        + "so that the colony has something to learn from.";

    public static InvalidProblemException KeyOutOfRange(int key, int keyCount) =>
        new($"A decision has the key {key}, but KeyCount is {keyCount}; keys run from 0 to KeyCount - 1.");

    public static InvalidProblemException ParameterKeyOutOfRange(string name, int key, int keyCount) =>
        new($"The parameter '{name}' is asked for at key {key}, but its keys run from 0 to {keyCount - 1}.");

    public static InvalidProblemException CandidateOutOfRange(int key, long component, int componentCount) =>
        new($"Decision {key} offers component {component}, but {RangeOf(componentCount)}.");

    public static InvalidProblemException ComponentOutOfRange(int component, int componentCount) =>
        new($"A solution contains component {component}, but {RangeOf(componentCount)}.");

    public static InvalidProblemException BeatenBound(Cost cost, Cost? bound) =>
        new($"A solution costs {cost}, which beats the Bound of {bound}.");

    public static InvalidProblemException BadDifference(string move) => new($"DifferenceOf returned NaN for {move}.");

    public static InvalidProblemException BadHeuristic(int key, int candidate, double heuristic, string kind = "component") =>
        new(string.Create(
            CultureInfo.InvariantCulture,
            $"At decision {key}, the heuristic of {kind} {candidate} is {heuristic}; it must be a number that is 0 or more."));

    private static string RangeOf(int componentCount) => $"ComponentCount is {componentCount}; components run from 0 to ComponentCount - 1";
}
