using System.Globalization;
using System.Security;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>The forms of the <c>v</c> line. Each streams its values, as there can be millions.</summary>
internal static class SolutionLines
{
    // Far inside the SAT Competition's 4,096 characters.
    private const int LiteralsPerLine = 20;

    /// <summary>The values in declaration order: the tool's own form, and that of the XCSP 2 competitions.</summary>
    public static void WriteValues(TextWriter output, Answer answer)
    {
        output.Write('v');
        WriteWords(output, answer.Values, PlainText.OneLine);
        output.WriteLine();
    }

    /// <summary>XCSP3's form. Variables are named one by one, since <c>x[]</c> would stand for an array's undefined cells too.</summary>
    public static void WriteInstantiation(TextWriter output, Answer answer, Verdict verdict, CspModel model)
    {
        string type = verdict == Verdict.Optimum ? "optimum" : "solution";
        string cost = model.Source is { IsSatisfaction: true } ? "" : $" cost=\"{answer.Cost}\"";
        output.Write($"v <instantiation type=\"{type}\"{cost}> <list>");
        WriteWords(output, model.Variables.Select(variable => variable.Name), EscapeXml);
        output.Write(" </list> <values>");
        WriteWords(output, answer.Values, EscapeXml);
        output.WriteLine(" </values> </instantiation>");
    }

    /// <summary>The MaxSAT Evaluation's form: one digit for each variable.</summary>
    public static void WriteBits(TextWriter output, Answer answer)
    {
        output.Write("v ");
        foreach (object value in answer.Values)
        {
            output.Write(value is 1 ? '1' : '0');
        }

        output.WriteLine();
    }

    /// <summary>The SAT Competition's form: signed literals over several lines, closed by 0.</summary>
    public static void WriteLiterals(TextWriter output, Answer answer)
    {
        output.Write('v');
        int variable = 0;
        foreach (object value in answer.Values)
        {
            if (variable > 0 && variable % LiteralsPerLine == 0)
            {
                output.WriteLine();
                output.Write('v');
            }

            variable++;
            WriteNumber(output, value is 1 ? variable : -variable);
        }

        output.WriteLine(" 0");
    }

    /// <summary>The Pseudo-Boolean Competition's form: every variable by name, with a minus if it is false, over several lines.</summary>
    public static void WriteNamedLiterals(TextWriter output, Answer answer, CspModel model)
    {
        output.Write('v');
        foreach (Variable variable in model.Variables)
        {
            if (variable.Index > 0 && variable.Index % LiteralsPerLine == 0)
            {
                output.WriteLine();
                output.Write('v');
            }

            output.Write(answer.Values[variable.Index] is 1 ? " " : " -");
            output.Write(variable.Name);
        }

        output.WriteLine();
    }

    private static void WriteWords(TextWriter output, IEnumerable<object> words, Func<string, string> escape)
    {
        foreach (object word in words)
        {
            if (word is int number)
            {
                WriteNumber(output, number);
            }
            else
            {
                output.Write(' ');
                output.Write(escape($"{word}"));
            }
        }
    }

    private static void WriteNumber(TextWriter output, int number)
    {
        Span<char> text = stackalloc char[" -2147483648".Length];
        text[0] = ' ';
        number.TryFormat(text[1..], out int length, provider: CultureInfo.InvariantCulture);
        output.Write(text[..(length + 1)]);
    }

    private static string EscapeXml(string text) => SecurityElement.Escape(PlainText.OneLine(text));
}
