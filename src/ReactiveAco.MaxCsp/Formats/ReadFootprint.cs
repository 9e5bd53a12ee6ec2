using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

internal enum ReadPart
{
    Variables,
    Constraints,
    Tables,
    Lists,
    Text,
}

/// <summary>A running estimate of the memory that a file takes as it is read. It refuses the file before the memory runs out.</summary>
internal sealed class ReadFootprint(InputReader input)
{
    /// <summary>A variable's value in a solution. It takes more only once it is used.</summary>
    public const int BytesPerVariable = sizeof(int);

    /// <summary>A run of variables that are declared alike, with its name.</summary>
    public const int BytesPerDeclaration = 200;

    /// <summary>A term, an empty scope and its place in the model.</summary>
    public const int BytesPerTerm = 96;

    /// <summary>A node of an expression counts as three items.</summary>
    public const int BytesPerItem = 16;

    /// <summary>A value in a list that doubles as it grows, and is then copied.</summary>
    public const int BytesPerListedValue = 3 * sizeof(int);

    private static readonly string[] Causes =
        ["variables", "constraints", "tables of tuples", "lists and expressions", "the text of an element"];

    private readonly long _available = MemoryBudget.Available(input.Limits.MaxMemory);
    private readonly double[] _kept = new double[Causes.Length];
    private double _total;

    /// <summary>Counts memory that stays in use.</summary>
    public void Keep(ReadPart use, double bytes)
    {
        Borrow(use, bytes);
        _kept[(int)use] += bytes;
        _total += bytes;
    }

    /// <summary>
    /// Checks that there is room for memory that will soon be given back. Every step that allocates comes here, so it also obeys the
    /// token.
    /// </summary>
    public void Borrow(ReadPart use, double bytes)
    {
        input.CancellationToken.ThrowIfCancellationRequested();
        if (_total + bytes > _available)
        {
            double[] uses = [.. _kept];
            uses[(int)use] += bytes;
            input.CheckMemory(_total + bytes, $"{Causes[Array.IndexOf(uses, uses.Max())]}, counted up to this line");
        }
    }

    /// <summary>Checks that there is room for what a header promises.</summary>
    public void Expect(long variables, long constraints)
    {
        double forVariables = (double)variables * BytesPerVariable;
        double forConstraints = (double)constraints * BytesPerTerm;
        (long count, string things) = forVariables > forConstraints ? (variables, "variables") : (constraints, "constraints");
        input.CheckMemory(_total + forVariables + forConstraints, FormattableString.Invariant($"{count:N0} {things}"));
    }
}
