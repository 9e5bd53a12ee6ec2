using System.Reflection;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace ReactiveAco.Layout.Tests;

[TestFixture("ReactiveAco", "ReactiveAco")]
[TestFixture("ReactiveAco.MaxCsp", "ReactiveAco.MaxCsp")]
[TestFixture("ReactiveAco.Tsp", "ReactiveAco.Tsp")]
[TestFixture("ReactiveAco.Cli", "reactive-aco")]
[TestFixture("ReactiveAco.Orleans", "ReactiveAco.Orleans")]
internal sealed class FloorTests(string project, string assembly)
{
    private readonly SourceMap _sources = new(project);

    private IEnumerable<House> Houses => House.All.Where(house => house.Project == project);

    [Test]
    public void Every_folder_has_a_floor()
    {
        foreach (House house in Houses)
        {
            IEnumerable<string> folders = _sources.Files.Select(house.FolderOf).OfType<string>().Except([House.OwnFiles]);
            Assert.That(folders, Is.EquivalentTo(house.Folders), house.Path);
        }
    }

    [Test]
    public void A_folder_uses_only_those_on_lower_floors()
    {
        Architecture architecture = new ArchLoader().LoadAssembly(Assembly.Load(new AssemblyName(assembly))).Build();

        // The loader takes one class's T for another's where both write Span<T>.
        Use[] uses =
        [
            .. architecture.Types
                .SelectMany(type => type.Dependencies)
                .Where(use => use.Target is not GenericParameter)
                .Select(use => new Use(_sources.FileOf(use.Origin), _sources.FileOf(use.Target)))
                .Distinct(),
        ];

        foreach (House house in Houses)
        {
            Use[] betweenFolders = [.. uses.Where(use => use.CrossesFoldersOf(house))];
            Assert.That(betweenFolders, Is.Not.Empty, house.Path);
            Assert.That(betweenFolders.Where(use => !use.LeadsDownIn(house)), Is.Empty, house.Path);
        }
    }

    private sealed record Use(string? From, string? To)
    {
        public bool CrossesFoldersOf(House house) => house.FolderOf(From) is { } from && house.FolderOf(To) is { } to && from != to;

        public bool LeadsDownIn(House house) => house.FloorOf(house.FolderOf(To)!) < house.FloorOf(house.FolderOf(From)!);
    }
}
