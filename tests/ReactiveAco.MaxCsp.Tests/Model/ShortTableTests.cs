using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests;

public class ShortTableTests
{
    [Test]
    public void A_table_of_pairs_answers_alike_before_and_after_its_rows_are_asked_for([Values(255, 256, -1)] int extreme)
    {
        int[] tuples = [0, 1, extreme, 0, 1, 0, 0, 1];
        TableRelation table = new(2, tuples, costs: [5, 6, 7, 8], defaultCost: 9);
        int[][] asked = [[0, 1], [extreme, 0], [1, 0], [0, 0], [256, 1], [-256, 1]];

        long[] before = Array.ConvertAll(asked, codes => table.Cost(codes));
        int[] read = table.ReadRow(1, new int[2]).ToArray();
        int[] inPlace = table.Row(1).ToArray();

        Assert.That(before, Is.EqualTo(new long[] { 8, 6, 7, 9, 9, 9 }).And.EqualTo(Array.ConvertAll(asked, codes => table.Cost(codes))));
        Assert.That(read, Is.EqualTo(inPlace).And.EqualTo(tuples[2..4]));
    }
}
