namespace ReactiveAco.Layout.Tests;

/// <summary>The floors of one folder under src, from the ground up. Its own files stand above them all.</summary>
/// <param name="Path">The project's folder, and perhaps one inside it.</param>
/// <param name="Floors">For each floor, its folders with spaces between them.</param>
internal sealed record House(string Path, params string[] Floors)
{
    public const string OwnFiles = ".";

    public static IReadOnlyList<House> All =>
    [
        new(
            "ReactiveAco",
            "Basics Kernels",
            "Learning Threading Checkpoints Input",
            "Contracts",
            "Ants Proofs",
            "Trails Portfolio",
            "Colonies Shapes",
            "Solving Checking"),
        new(
            "ReactiveAco.MaxCsp",
            "Basics Relations",
            "Expressions",
            "Model",
            "TableRoad StructuredRoad ClauseRoad",
            "Proofs",
            "Solving Formats"),
        new("ReactiveAco.MaxCsp/TableRoad", "Kernels", "Compilation", "Networks", "Factors", "Search", "LocalSearches", "Bounding"),
        new("ReactiveAco.MaxCsp/StructuredRoad", "Graphs", "Definitions Propagation", "Incremental", "Search", "Trees Walks"),
        new("ReactiveAco.MaxCsp/ClauseRoad", "Sets", "Walks Learning"),
        new("ReactiveAco.MaxCsp/Proofs", "Learning", "Inferences", "Encoding"),
        new("ReactiveAco.Tsp", "Model", "Candidates Formats", "Search", "Breeding", "Solving"),
        new("ReactiveAco.Cli", "Streams", "Instances", "Output", "Report", "Commands", "MiniZinc"),
        new("ReactiveAco.Orleans", "Contracts Hosting", "Storage", "Jobs Islands Client"),
    ];

    public string Project => Path.Split('/')[0];

    public IEnumerable<string> Folders => Floors.SelectMany(floor => floor.Split(' '));

    /// <summary>The folder of this house that a path under src is in, or null if it is outside.</summary>
    public string? FolderOf(string? file)
    {
        if (file is null || !file.StartsWith($"{Path}/", StringComparison.Ordinal))
        {
            return null;
        }

        string[] parts = file[(Path.Length + 1)..].Split('/');
        return parts.Length == 1 ? OwnFiles : parts[0];
    }

    public int FloorOf(string folder) =>
        folder == OwnFiles ? Floors.Length : Array.FindIndex(Floors, floor => floor.Split(' ').Contains(folder));

    public override string ToString() => Path;
}
