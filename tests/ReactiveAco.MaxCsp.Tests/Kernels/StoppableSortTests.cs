using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.Tests;

public class StoppableSortTests
{
    private const int Length = 1_200_000;

    [Test]
    public void A_long_list_ends_in_the_frameworks_order_also_among_equal_keys()
    {
        Random random = new(1);
        long[] keys = [.. Enumerable.Range(0, Length).Select(_ => random.NextInt64(1000))];
        int[] items = [.. Enumerable.Range(0, Length)];
        long[] expectedKeys = [.. keys];
        int[] expectedItems = [.. items];

        StoppableSort.Sort<int>(keys, items, default);
        expectedKeys.AsSpan().Sort(expectedItems.AsSpan());

        Assert.That(keys.AsSpan().SequenceEqual(expectedKeys) && items.AsSpan().SequenceEqual(expectedItems));
    }

    [Test]
    public void A_long_list_is_given_up_when_cancelled() =>
        Assert.That(() => StoppableSort.Sort(new long[Length], new CancellationToken(true)), Throws.TypeOf<OperationCanceledException>());
}
