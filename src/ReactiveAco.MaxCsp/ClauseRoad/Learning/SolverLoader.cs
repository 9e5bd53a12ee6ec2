using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>Gives a new solver the variables of an objective and the clauses of its set.</summary>
internal static class SolverLoader
{
    private const int StepsBetweenStopChecks = 1 << 14;

    /// <summary>Returns false if it is stopped; the solver is then of no further use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Load(this SatSolver solver, ClauseSet set, Objective objective, Func<bool> shouldStop)
    {
        solver.Reserve(objective.VariableCount, set.ClauseCount, set.Literals.Length + set.SoftWeights.Length);
        for (int variable = 0; variable < objective.VariableCount; variable++)
        {
            solver.AddVariable();
        }

        // Encodings tend to number their inputs first, and those are the ones to decide.
        for (int variable = set.VariableCount - 1; variable >= 0; variable--)
        {
            solver.Promote(variable);
        }

        List<int> excused = [];
        for (int clause = 0; clause < set.ClauseCount; clause++)
        {
            if (clause % StepsBetweenStopChecks == 0 && shouldStop())
            {
                return false;
            }

            excused.Clear();
            excused.AddRange(set.LiteralsOf(clause));
            if (clause >= set.HardCount)
            {
                excused.Add(Objective.ExcuseOf(set, clause - set.HardCount));
            }

            solver.AddClause(CollectionsMarshal.AsSpan(excused));
        }

        return true;
    }
}
