using System.Text.RegularExpressions;

namespace ReactiveAco.Tests;

internal sealed partial class SnippetTests
{
    [Test]
    public void Every_csharp_block_of_the_manual_is_compiled_code()
    {
        Dictionary<string, string> compiled = Directory
            .GetFiles(Path.Combine(Checkout.Root, "samples"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(path => Region().Matches(TextOf(path)))
            .ToDictionary(NameOf, region => Regex.Replace(CodeOf(region), $"(?m)^{region.Groups["indent"].Value}", ""));
        string[] pages =
        [
            .. Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md"),
            Path.Combine(Checkout.Root, "README.md"),
            Path.Combine(Checkout.Root, "src", "PACKAGE.md"),
        ];
        Match[] blocks = [.. pages.SelectMany(page => Block().Matches(TextOf(page)))];

        Assert.That(blocks, Is.Not.Empty);
        Assert.That(blocks.Select(CodeOf), Is.EqualTo(blocks.Select(block => compiled.GetValueOrDefault(NameOf(block)))));
    }

    private static string TextOf(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    private static string NameOf(Match snippet) => snippet.Groups["name"].Value;

    private static string CodeOf(Match snippet) => snippet.Groups["code"].Value;

    [GeneratedRegex(
        @"^(?<indent> *)// begin-snippet: (?<name>\S+)\n(?<code>.*?)^ *// end-snippet", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Region();

    [GeneratedRegex(@"(<!-- snippet: (?<name>\S+) -->\n)?```csharp\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
