using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>Checks and encodes what users pass to the builder.</summary>
internal static class Scopes
{
    public static Variable<T>[] Of<T>(IEnumerable<Variable<T>> variables)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(variables);
        Variable<T>[] scope = [.. variables];
        return scope.Contains(null) ? throw new ArgumentException("A constraint's variable is null.", nameof(variables)) : scope;
    }

    public static Variable<T>[] OfTable<T>(IEnumerable<Variable<T>> variables)
        where T : notnull
    {
        Variable<T>[] scope = Of(variables);
        return scope.Length > 0 ? scope : throw new ArgumentException("A table needs at least one variable.", nameof(variables));
    }

    public static int[] Encode<T>(Variable<T>[] scope, IEnumerable<T[]> tuples)
        where T : notnull => Encode(scope[0].Codes, scope.Length, tuples);

    public static int[] Encode<T>(ValueCodes<T> known, int arity, IEnumerable<T[]> tuples)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(tuples);
        List<int> codes = [];
        foreach (T[] tuple in tuples)
        {
            int row = codes.Count / arity;
            if (tuple is null || Array.Exists(tuple, value => value is null))
            {
                throw new ArgumentException($"Tuple {row} is null or holds a null.", nameof(tuples));
            }

            if (tuple.Length != arity)
            {
                throw new ArgumentException($"Tuple {row} has {tuple.Length} values for {arity} variables.", nameof(tuples));
            }

            foreach (T value in tuple)
            {
                int code = known.Intern(value);
                if (code == TableRelation.Any)
                {
                    throw new ArgumentException($"Tuple {row} holds int.MinValue, which tables reserve.", nameof(tuples));
                }

                codes.Add(code);
            }
        }

        return [.. codes];
    }
}
