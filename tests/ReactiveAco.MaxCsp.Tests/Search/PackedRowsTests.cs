using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.LocalSearches;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.Tests;

public class PackedRowsTests
{
    private static readonly RowLimits Made = new(MostCachedWords: long.MaxValue, MostStoredWords: 0);
    private static readonly RowLimits Tight = RowLimits.Default with { MostCachedWords = 0 };
    [Test]
    public void Rows_that_are_made_when_needed_move_a_board_as_stored_ones_do([Values(3, 10, 70)] int mostValues)
    {
        CspModel model = new ModelGenerator(3, Weights.Unit, 0).AddVariables(30, mostValues).AddTerms(90, TermKind.Binary).Plain.Model;
        Board<ushort, ScalarLanes> stored = BoardFor(model, RowLimits.Default);
        Board<ushort, ScalarLanes> made = BoardFor(model, Made);
        Random random = new(1);
        Assert.That((stored.Network.Packed!.AreStored, made.Network.Packed!.AreStored), Is.EqualTo((true, false)));

        int[] packedOnly = [.. Enumerable.Range(0, stored.Extents.Length).Where(x => !stored.Network.HasUnpacked[x])];
        foreach (int x in random.GetItems(packedOnly, 200))
        {
            int label = stored.Extents[x].First + random.Next(stored.Extents[x].Size);
            stored.Move(x, label);
            made.Move(x, label);
        }

        Assert.That(made.Costs.Span.ToArray(), Is.EqualTo(stored.Costs.Span.ToArray()).And.Some.Positive);
        Assert.That(made.Costs.Suspects.Items.ToArray(), Is.EqualTo(stored.Costs.Suspects.Items.ToArray()));
    }

    [Test]
    public void Every_form_of_rows_gives_the_same_search([Values(3, 10, 13)] int mostValues, [Values(false, true)] bool usesPenalties)
    {
        CspModel model = SparseModel(mostValues);
        NetworkProblem stored = new(NetworkFor(model, RowLimits.Default), usesPenalties);
        NetworkProblem made = new(NetworkFor(model, Made), usesPenalties);
        NetworkProblem tight = new(NetworkFor(model, Tight), usesPenalties);
        Assert.That((stored.Rows.AreStored, made.Rows.AreStored, tight.Rows.AreTight), Is.EqualTo((true, false, true)));

        SolveOptions options = new() { MaxCycles = 2, Threads = 1, Seed = 1, Settings = ColonySettings.Paper with { Ants = 2 } };
        IReadOnlyList<int> expected = Colony.Solve(stored, options).Solution;
        Assert.That(Colony.Solve(made, options).Solution, Is.EqualTo(expected));
        Assert.That(Colony.Solve(tight, options).Solution, Is.EqualTo(expected));
    }

    [Test]
    public void A_cache_that_gave_up_on_small_tables_finds_them_again_when_they_repeat()
    {
        const int Many = 140_000;
        TableCache<int, int> cache = new();
        for (int key = 0; key < Many; key++)
        {
            cache.Set(key, cells: 4, key);
        }

        int misses = 0;
        while (misses < Many && !cache.TryGet(-1, cells: 4, out _))
        {
            cache.Set(-1, cells: 4, 0);
            misses++;
        }

        Assert.That(misses, Is.InRange(2, Many / 4));
    }

    [Test]
    public void A_cache_of_very_many_tables_forgets_only_small_ones()
    {
        const int Many = 140_000;
        TableCache<int, int> cache = new();
        cache.Set(-1, cells: 1000, 7);
        for (int key = 0; key < Many; key++)
        {
            cache.Set(key, cells: 4, key);
            Assert.That(cache.TryGet(key, cells: 4, out _));
        }

        Assert.That(cache.TryGet(-1, cells: 1000, out int large) && large == 7);
        Assert.That(cache.TryGet(Many - 1, cells: 4, out int latest) && latest == Many - 1);
        Assert.That(cache.TryGet(0, cells: 4, out _), Is.False);
    }

    /// <summary>Random conflicts on a sparse graph with a hub, whose rows are long.</summary>
    private static CspModel SparseModel(int mostValues)
    {
        const int Count = 1200;
        Random random = new(mostValues);
        CspModel model = new();
        Variable<int>[] all =
            [.. Enumerable.Range(0, Count).Select(x => model.AddVariable($"x{x}", 0, x % 5 > 0 ? mostValues - 1 : mostValues / 2))];
        for (int index = 0; index < 4 * Count; index++)
        {
            int x = index % 16 == 0 ? 0 : random.Next(Count);
            int y = (x + 1 + random.Next(Count - 1)) % Count;
            bool[] isAllowed = [.. Enumerable.Range(0, mostValues * mostValues).Select(_ => random.Next(2) == 0)];
            model.Prefer(Rule.Where(all[x], all[y], (a, b) => isAllowed[(a * mostValues) + b]));
        }

        return model;
    }

    private static Network<ushort> NetworkFor(CspModel model, RowLimits limits)
    {
        Footprint footprint = new(limit: null);
        CompiledModel compiled = new(ModelCore.Of(model, default), footprint, default);
        return new Network<ushort>(compiled, new CostCeiling(compiled, default), footprint, limits, default);
    }

    private static Board<ushort, ScalarLanes> BoardFor(CspModel model, RowLimits limits)
    {
        Board<ushort, ScalarLanes> board = new(NetworkFor(model, limits));
        Array.ConvertAll(board.Extents, extent => extent.First).CopyTo(board.Labels, 0);
        board.PrepareMoves();
        return board;
    }

    private sealed class NetworkProblem(Network<ushort> network, bool usesPenalties) : IConstructionProblem
    {
        public PackedRows Rows => network.Packed!;

        public int ComponentCount => network.Layout.LabelCount;

        public int KeyCount => network.Layout.Extents.Length;

        public IReadOnlyList<LocalSearch> LocalSearches =>
            [new("search", workspace => new SearchHost<ushort, ScalarLanes>((CspConstruction<ushort, ScalarLanes>)workspace, Create))];

        public IConstruction CreateConstruction() => new CspConstruction<ushort, ScalarLanes>(network);

        public Cost Evaluate(ReadOnlySpan<int> solution) => network.Model.Evaluate(solution);

        private BoardSearch<ushort, ScalarLanes> Create(CspConstruction<ushort, ScalarLanes> construction) =>
            usesPenalties ? new PenaltySearch<ushort, ScalarLanes>(construction) : new MinConflicts<ushort, ScalarLanes>(construction);
    }
}
