using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>Checks the lists that users pass to <see cref="Expr"/>; its errors name the user's parameter.</summary>
internal static class Operands
{
    public static T[] Listed<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] listed = [.. items];
        int missing = Array.FindIndex(listed, item => item is null);
        return missing < 0 ? listed : throw new ArgumentException($"Item {missing} of the {name} is null.", name);
    }

    /// <summary>A list with an item for each of so many things.</summary>
    public static T[] OneEach<T>(IEnumerable<T> items, int count, string things, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        T[] listed = Listed(items, name);
        return listed.Length == count
            ? listed
            : throw new ArgumentException($"There are {count} {things} but {listed.Length} {name}.", name);
    }

    public static IntExpression[] Constants(IEnumerable<int> numbers, [CallerArgumentExpression(nameof(numbers))] string name = "") =>
        Array.ConvertAll(Listed(numbers, name), number => (IntExpression)number);

    public static IntExpression[] Codes(IEnumerable<Variable> variables) => Array.ConvertAll(Listed(variables), IntExpression.CodeOf);

    public static Expression[] Nodes(IEnumerable<IntExpression> items) => [.. items.Select(item => item.Node)];
}
