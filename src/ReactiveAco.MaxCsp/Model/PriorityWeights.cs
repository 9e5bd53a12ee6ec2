using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>Weighs a model's priority levels so that one unit of a level outweighs all that the later ones can vary by.</summary>
internal static class PriorityWeights
{
    private const double LargestExactCost = 1L << 57;

    public static Term[] Apply(CspModel model, CancellationToken cancellationToken)
    {
        CostRanges ranges = new(model, cancellationToken);
        Term[] terms = [.. model.DeclaredTerms];
        ILookup<PriorityLevel?, int> members = Enumerable.Range(0, terms.Length)
            .Where(index => terms[index].Weight is not (0 or Relation.Forbidden))
            .ToLookup(model.LevelOf);
        Int128 spread = 0;
        double size = 0;
        foreach (PriorityLevel? level in model.Priorities.Append(null).Reverse())
        {
            long unit = (long)spread + 1;
            foreach (int index in members[level])
            {
                Bounds bounds = ranges.Of(index);
                size += (double)unit * terms[index].Weight * Math.Max(1, bounds.Size);
                if (size > LargestExactCost)
                {
                    throw new OverflowException(
                        $"With '{model.NameOf(index)}' the priority levels need costs above 2^57, as each must outweigh all later ones. " +
                        "Use fewer levels, coarser units or narrower ranges.");
                }

                terms[index] = terms[index] with { Weight = terms[index].Weight * unit };
                spread += (Int128)terms[index].Weight * ((long)bounds.High - (long)bounds.Low);
            }
        }

        return terms;
    }
}
