using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>Compares terms by what their tables depend on: relation, domains and the weight that is in their cells.</summary>
internal sealed class SameTable(Column[] columns) : EqualityComparer<Term>
{
    public override bool Equals(Term? x, Term? y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        bool isEqual = x.Relation.Equals(y.Relation) && WeightOf(x) == WeightOf(y) && x.Scope.Length == y.Scope.Length;
        for (int position = 0; isEqual && position < x.Scope.Length; position++)
        {
            isEqual = columns[x.Scope[position]].Domain.Equals(columns[y.Scope[position]].Domain);
        }

        return isEqual;
    }

    public override int GetHashCode(Term obj)
    {
        int hash = obj.Relation.GetHashCode() + WeightOf(obj).GetHashCode();
        foreach (int x in obj.Scope)
        {
            hash = (hash * 31) + columns[x].Domain.GetHashCode();
        }

        return hash;
    }

    private static long WeightOf(Term term) => term.Relation.IsRule ? 1 : term.Weight;
}
