using System.Diagnostics;
using ReactiveAco.MaxCsp.Proofs;

namespace ReactiveAco.MaxCsp;

/// <summary>Tells why a <see cref="CspModel"/> is infeasible.</summary>
public static class ConflictSearch
{
    private const string UpperBoundName = "the upper bound on the total cost";

    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Looks for a small set of hard rules that cannot hold together, which tells why a model is infeasible. A cost counts as a rule
    /// where it is <see cref="CspModel.Forbidden"/>. In a model of nothing but preferences of one weight, as a CSP file is, those count.
    /// </summary>
    /// <remarks>It runs on the calling thread. At the time limit, or when cancelled, it returns the smallest set so far.</remarks>
    /// <param name="model">The model.</param>
    /// <param name="timeLimit">By default 10 seconds; <see cref="Timeout.InfiniteTimeSpan"/> for none.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="ArgumentOutOfRangeException">The time limit is negative.</exception>
    public static Conflict FindConflict(this CspModel model, TimeSpan? timeLimit = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        TimeSpan limit = timeLimit == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : timeLimit ?? DefaultTimeLimit;
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, TimeSpan.Zero, nameof(timeLimit));
        if (model.LacksValues)
        {
            return new Conflict(ConflictStatus.Unknown, [], isMinimal: false);
        }

        long start = Stopwatch.GetTimestamp();
        ConflictFinder finder = new(model, () => cancellationToken.IsCancellationRequested || Stopwatch.GetElapsedTime(start) >= limit);
        finder.Run();
        ConflictingRule[] rules = Array.ConvertAll(finder.Terms, term => RuleAt(model, term));
        return new Conflict(finder.Status, rules, finder.IsMinimal);
    }

    private static ConflictingRule RuleAt(CspModel model, int term) => term == model.Terms.Count
        ? new ConflictingRule(UpperBoundName, [])
        : new ConflictingRule(model.NameOf(term), Array.ConvertAll(model.Terms[term].Scope, x => model.Variables[x]));
}
