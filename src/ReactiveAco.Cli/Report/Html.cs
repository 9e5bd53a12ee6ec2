using System.Net;

namespace ReactiveAco.Cli;

/// <summary>The report's building blocks. All text from the input passes through <see cref="Escape"/>.</summary>
internal static class Html
{
    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.OneLine(text));

    public static string Section(string title, string caption, string content, bool isWide = false) =>
        $"<section{(isWide ? " class=\"wide\"" : "")}><h2>{title}</h2><p>{caption}</p>{content}</section>";

    public static string Scrolling(string content) => $"<div class=\"rows\">{content}</div>";

    /// <summary>A pale color for each number, far from those of its neighbours.</summary>
    public static string Tint(int number) => $"hsl({(205 + (number * 137L)) % 360} 60% 82%)";
}
