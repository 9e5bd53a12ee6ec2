using System.Globalization;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Solving;

/// <summary>
/// Hashes what a model means, the same in every process: its domains, scopes, weights and listed tuples. A function cannot be
/// read, so it is known by its costs on a fixed sample of tuples.
/// </summary>
internal sealed class ModelFingerprint(CancellationToken cancellationToken)
{
    private const int SamplesPerFunction = 32;

    private ulong _hash;

    public static string Of(ModelCore model, CancellationToken cancellationToken) => Of(model, null, cancellationToken);

    /// <summary>
    /// With a graph, that is hashed too, since samples seldom tell two large rules apart; and a range is known by its ends.
    /// </summary>
    public static string Of(ModelCore model, ModelGraph? graph, CancellationToken cancellationToken)
    {
        ModelFingerprint fingerprint = new(cancellationToken);
        graph?.Nodes.ForEach(fingerprint.Add);
        fingerprint.Add(model.UpperBound);
        if (model.Places is { } places)
        {
            fingerprint.Add(model.SolutionLength);
            fingerprint.Add(places);
        }

        foreach (Domain domain in model.Domains)
        {
            fingerprint.Add(domain.Size);
            int hashed = graph is not null && domain.IsRange ? 1 : domain.Size;
            for (int index = 0; index < hashed; index++)
            {
                fingerprint.Add(domain[index]);
            }
        }

        HashSet<Relation> listed = [];
        AntRandom random = new(0);
        foreach (Term term in model.Terms)
        {
            fingerprint.Add(term.Weight);
            fingerprint.Add(term.Scope);
            if (term.Relation is TableRelation table && listed.Add(table))
            {
                fingerprint.Add(table);
            }

            int[] codes = new int[term.Scope.Length];
            for (int sample = 0; sample < (term.Relation is TableRelation ? 2 : SamplesPerFunction); sample++)
            {
                for (int position = 0; position < codes.Length; position++)
                {
                    Domain domain = model.Domains[term.Scope[position]];
                    codes[position] = domain[random.Next(domain.Size)];
                }

                fingerprint.Add(term.Relation.Cost(codes));
            }
        }

        return string.Create(CultureInfo.InvariantCulture, $"max-csp {fingerprint._hash:x16}");
    }

    private void Add(Node node)
    {
        Add((long)node.Kind);
        Add(node.Offset);
        Add(node.Min);
        Array.ForEach(node.Numbers, Add);
        Array.ForEach(node.Inputs, input => Add(input.Id));
    }

    private void Add(TableRelation table)
    {
        Add(table.DefaultCost);
        for (int row = 0; row < table.RowCount; row++)
        {
            Add(table.Row(row));
            Add(table.RowCost(row));
        }
    }

    private void Add(ReadOnlySpan<int> values)
    {
        Add(values.Length);
        foreach (int value in values)
        {
            Add(value);
        }
    }

    private void Add(long value)
    {
        cancellationToken.ThrowIfCancellationRequested();
        _hash = Hashing.Append(_hash, value);
    }
}
