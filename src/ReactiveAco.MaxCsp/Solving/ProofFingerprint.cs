using System.Globalization;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Solving;

/// <summary>
/// Hashes what <see cref="ModelFingerprint"/> only samples, and must go on sampling for older checkpoints' sake: formulas and sums by their
/// parts, and small functions by all their costs. A solution can be scored again in an edited model, but a proof cannot be checked.
/// </summary>
internal sealed class ProofFingerprint(ModelCore core)
{
    private const int MostTuplesOfTerm = 1 << 16;

    // This many calls take less time than a stop may.
    private long _callsLeft = 1 << 22;
    private ulong _hash;

    public static string Of(ModelCore core)
    {
        ProofFingerprint fingerprint = new(core);
        foreach (Term term in core.Terms)
        {
            fingerprint.Add(term);
        }

        return fingerprint._hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    private void Add(Term term)
    {
        switch (term.Relation)
        {
            case TableRelation:
                return;
            case FormulaRelation { Formula: var formula }:
                Array.ForEach(formula.Steps.ToArray(), Add);
                break;
            case LinearRelation sum:
                Array.ForEach(sum.Coefficients.ToArray(), Add);
                Add(long.CreateSaturating(sum.Min));
                Add(long.CreateSaturating(sum.Max));
                break;
        }

        double tuples = term.Scope.Aggregate(1.0, (product, x) => product * core.Domains[x].Size);
        if (tuples <= Math.Min(MostTuplesOfTerm, _callsLeft))
        {
            _callsLeft -= (long)tuples;
            AddCosts(term, (int)tuples);
        }
    }

    private void AddCosts(Term term, int tuples)
    {
        int[] codes = new int[term.Scope.Length];
        for (int tuple = 0; tuple < tuples; tuple++)
        {
            int rest = tuple;
            for (int position = 0; position < codes.Length; position++)
            {
                Domain domain = core.Domains[term.Scope[position]];
                codes[position] = domain[rest % domain.Size];
                rest /= domain.Size;
            }

            Add(term.Relation.Cost(codes));
        }
    }

    private void Add(Expression node)
    {
        Add((long)node.Operator);
        Add(node.Value);
        Add(node.Operands.Length);
        Array.ForEach(node.Operands, Add);
        foreach (int setup in (node.Function as NoOverlap)?.Setups?.SelectMany(row => row) ?? [])
        {
            Add(setup);
        }
    }

    private void Add(long value) => _hash = Hashing.Append(_hash, value);
}
