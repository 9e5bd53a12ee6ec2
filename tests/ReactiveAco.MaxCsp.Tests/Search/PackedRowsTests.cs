using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.Tests;

public class PackedRowsTests
{
    [Test]
    public void Rows_that_are_made_when_needed_move_a_board_as_stored_ones_do([Values(3, 10, 70)] int mostValues)
    {
        CspModel model = new ModelGenerator(3, Weights.Unit, 0).AddVariables(30, mostValues).AddTerms(90, TermKind.Binary).Plain.Model;
        Board<ushort, ScalarLanes> stored = BoardFor(model, PackedRows.MostStoredWords);
        Board<ushort, ScalarLanes> made = BoardFor(model, mostStoredWords: 0);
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
    public void A_cache_of_very_many_tables_forgets_only_small_ones()
    {
        const int Many = 140_000;
        TableCache<int, int> cache = new();
        cache.Set(-1, cells: 1000, 7);
        for (int key = 0; key < Many; key++)
        {
            cache.Set(key, cells: 4, key);
        }

        Assert.That(cache.TryGet(-1, cells: 1000, out int large) && large == 7);
        Assert.That(cache.TryGet(Many - 1, cells: 4, out int latest) && latest == Many - 1);
        Assert.That(cache.TryGet(0, cells: 4, out _), Is.False);
    }

    private static Board<ushort, ScalarLanes> BoardFor(CspModel model, long mostStoredWords)
    {
        Footprint footprint = new(limit: null);
        CompiledModel compiled = new(ModelCore.Of(model, default), footprint, default);
        Board<ushort, ScalarLanes> board = new(new(compiled, new CostCeiling(compiled, default), footprint, mostStoredWords, default));
        Array.ConvertAll(board.Extents, extent => extent.First).CopyTo(board.Labels, 0);
        board.PrepareMoves();
        return board;
    }
}
