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
internal sealed class ProofFingerprint(ModelCore core, CancellationToken cancellationToken)
{
    private const int MostTuplesOfTerm = 1 << 16;

    // Many calls may share one long list, which is hashed once and then known by its number.
    private readonly Dictionary<object, int> _shared = new(ReferenceEqualityComparer.Instance);

    private long _callsLeft = 1 << 22;
    private ulong _hash;

    public static string Of(ModelCore core, CancellationToken cancellationToken = default)
    {
        ProofFingerprint fingerprint = new(core, cancellationToken);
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
                Add(sum.IsNegated ? 1 : 0);
                break;
            case AllDifferentRelation different:
                Add((long)different.Measure);
                Add(different.Exempt.Select(code => (long)code));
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
            cancellationToken.ThrowIfCancellationRequested();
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

    private void Add(Function function)
    {
        Add(function.GetType().Name.Select(letter => (long)letter));
        Add(FunctionContents.OwnNumbersOf(function));
        if (FunctionContents.SharedListOf(function) is not var (list, numbers))
        {
            return;
        }

        bool isNew = _shared.TryAdd(list, _shared.Count);
        Add(_shared[list]);
        Add(isNew ? numbers : []);
    }

    private void Add(IEnumerable<long> values)
    {
        foreach (long value in values)
        {
            Add(value);
        }
    }

    private void Add(Expression node)
    {
        if (node.Function is { } function)
        {
            Add(function);
        }

        Add((long)node.Operator);
        Add(node.Value);
        Add(node.Operands.Length);
        Array.ForEach(node.Operands, Add);
    }

    private void Add(long value) => _hash = Hashing.Append(_hash, value);
}
