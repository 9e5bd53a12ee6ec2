namespace ReactiveAco.Cli;

/// <summary>Makes text from the input safe to print.</summary>
internal static class PlainText
{
    /// <summary>Keeps text from the input from starting a line of its own, steering the terminal or reordering what is shown.</summary>
    public static string OneLine(string text)
    {
        char[] letters = text.ToCharArray();
        for (int at = 0; at < letters.Length; at++)
        {
            letters[at] = Harmless(letters[at]);
        }

        return new string(letters);
    }

    /// <summary>Only what already parts words becomes a space, so that a value stays one word.</summary>
    private static char Harmless(char letter)
    {
        const char Replacement = '\uFFFD';
        bool breaksLine = letter is '\u2028' or '\u2029';
        bool setsDirection = letter is '\u061C' or '\u200E' or '\u200F' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
        if (letter is '\t' or '\n' or '\r')
        {
            return ' ';
        }

        return char.IsControl(letter) || breaksLine || setsDirection ? Replacement : letter;
    }
}
