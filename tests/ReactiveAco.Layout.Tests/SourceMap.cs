using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ReactiveAco.Tests;

namespace ReactiveAco.Layout.Tests;

/// <summary>Which file declares each of a project's types. Public types share a namespace, so that does not tell.</summary>
internal sealed partial class SourceMap
{
    private readonly Dictionary<string, string> _files = [];

    public SourceMap(string project)
    {
        string root = Path.Combine(Checkout.Root, "src");
        foreach (string path in Directory.EnumerateFiles(Path.Combine(root, project), "*.cs", SearchOption.AllDirectories))
        {
            string file = Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');
            if (file.Split('/')[1] is not ("bin" or "obj"))
            {
                Add(file, File.ReadAllText(path));
            }
        }
    }

    public IEnumerable<string> Files => _files.Values;

    /// <summary>The path under src, or null for a type from elsewhere. A nested type has its outermost one's.</summary>
    public string? FileOf(IType type) => _files.GetValueOrDefault(type.FullName.Split('+', '/', '`', '<', '[', '&')[0]);

    private void Add(string file, string code)
    {
        string space = NamespaceLine().Match(code).Groups["name"].Value;
        foreach (Match declaration in Declaration().Matches(code))
        {
            _files[$"{space}.{declaration.Groups["name"].Value}"] = file;
        }
    }

    [GeneratedRegex(@"^namespace (?<name>[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(
        @"^(public|internal)[a-z ]* (class|struct|interface|enum|record|delegate \S+) (?<name>[A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
