using System.Net;

namespace ReactiveAco.Cli;

/// <summary>The report's building blocks. All text from the input passes through <see cref="Escape"/>.</summary>
internal static class Html
{
    // In degrees of hue. Steps by the golden angle never come back near a recent color.
    private const int FirstHue = 205;
    private const long GoldenAngle = 137;

    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.OneLine(text));

    public static string Section(string title, string caption, string content, bool isWide = false) =>
        $"<section{(isWide ? " class=\"wide\"" : "")}><h2>{title}</h2><p>{caption}</p>{content}</section>";

    public static string Scrolling(string content) => $"<div class=\"rows\">{content}</div>";

    public static string NumberedList(IEnumerable<string> texts)
    {
        string items = string.Concat(texts.Select(text => $"<li>{Escape(text)}</li>\n"));
        return Scrolling($"<ol>\n{items}</ol>");
    }

    /// <summary>A pale color for each number, far from those of its neighbours.</summary>
    public static string Tint(int number) => $"hsl({(FirstHue + (number * GoldenAngle)) % 360} 60% 82%)";
}
