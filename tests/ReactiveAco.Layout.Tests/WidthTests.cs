using ReactiveAco.Tests;

namespace ReactiveAco.Layout.Tests;

/// <summary>The formatter does not break lines, so it cannot keep them short.</summary>
internal sealed class WidthTests
{
    private const int MostColumns = 140;

    [TestCase("src")]
    [TestCase("tests")]
    [TestCase("perf")]
    [TestCase("samples")]
    public void No_line_of_code_is_too_wide(string folder)
    {
        IEnumerable<string> tooWide =
            from path in Directory.EnumerateFiles(Path.Combine(Checkout.Root, folder), "*.cs", SearchOption.AllDirectories)
            let file = Path.GetRelativePath(Checkout.Root, path)
            where !file.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj")
            from line in File.ReadLines(path).Index()
            where line.Item.Length > MostColumns
            select $"{file}:{line.Index + 1}";

        Assert.That(tooWide, Is.Empty);
    }
}
