using System.Runtime.CompilerServices;
using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>What the DIMACS formats have in common.</summary>
internal static class Dimacs
{
    /// <summary>Skips comment lines, and returns the next byte unconsumed, or -1 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int SkipComments(InputReader input)
    {
        while (input.Peek() is 'c' or '#')
        {
            input.SkipLine();
        }

        return input.Peek();
    }

    /// <summary>Reads the start of the <c>p</c> line, up to the problem type, which must be one of those given.</summary>
    public static string ReadProblemType(InputReader input, params string[] types)
    {
        SkipComments(input);
        ReadOnlySpan<byte> word = input.ReadWord();
        if (word.SequenceEqual("p"u8))
        {
            word = input.ReadWord();
            string type = Encoding.UTF8.GetString(word);
            if (Array.IndexOf(types, type) >= 0)
            {
                return type;
            }
        }

        throw input.Expected($"a 'p {types[0]}' line", word);
    }

    /// <summary>Reads a number that must stand on the current line.</summary>
    public static long ReadInLine(InputReader input, string what, long min, long max = long.MaxValue) =>
        input.AtLineEnd() ? throw input.Malformed($"expected {what}, but the line ends") : input.ReadInteger(what, min, max);
}
