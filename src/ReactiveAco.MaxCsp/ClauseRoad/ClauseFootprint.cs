using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.ClauseRoad;

/// <summary>About how many bytes the road of clauses takes, told from the model before anything is built.</summary>
internal sealed class ClauseFootprint(ModelCore core)
{
    private readonly long _variables = core.Domains.Length;
    private readonly long _clauses = core.Terms.Length;
    private readonly long _excuses = core.Terms.Count(term => term is { Weight: not Relation.Forbidden, Scope.Length: > 1 });
    private readonly long _literals = core.Terms.Sum(term => (long)term.Scope.Length);

    public string Cause => FormattableString.Invariant($"{_clauses:N0} clauses with {_literals:N0} literals");

    /// <summary>The clause set, before and after it is simplified, with its builder.</summary>
    public long Shared => (24 * _literals) + (24 * _clauses) + (100 * _variables);

    private long Walk => (24 * _clauses) + (48 * _variables);

    private long Solver => (6 * _literals) + (64 * _clauses) + (128 * (_variables + _excuses));

    /// <summary>Each lane has a walk and a solver, which the engine copies; the prover has a solver too.</summary>
    public long Total(int lanes, int workspaces) =>
        Shared + (2 * lanes * (Walk + Solver)) + Solver + (workspaces * ((4 * _clauses) + (9 * _variables)));
}
