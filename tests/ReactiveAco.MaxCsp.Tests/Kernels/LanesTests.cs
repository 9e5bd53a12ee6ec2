using System.Numerics;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>Every vector width against plain loops. Widths that the hardware lacks run in software.</summary>
[Category("Kernels")]
[TestFixture(typeof(byte))]
[TestFixture(typeof(ushort))]
[TestFixture(typeof(uint))]
[TestFixture(typeof(ulong))]
public class LanesTests<T>
    where T : unmanaged, IBinaryInteger<T>
{
    [Test]
    public void Scalar_lanes_match_plain_loops() => Check<ScalarLanes>();

    [Test]
    public void Lanes_of_128_bits_match_plain_loops() => Check<Twice<Twice<Lanes128>>>();

    [Test]
    public void Lanes_of_256_bits_match_plain_loops() => Check<Twice<Lanes256>>();

    [Test]
    public void Lanes_of_512_bits_match_plain_loops() => Check<Lanes512>();

    private static void Check<TLanes>()
        where TLanes : struct, ILanes
    {
        Assert.That(TLanes.Bytes, Is.EqualTo(Block.Bytes));
        Random random = new(1);
        int length = Block.Length<T>();
        for (int trial = 0; trial < 260; trial++)
        {
            // The block starts at every alignment, between elements that must stay as they are.
            int start = trial % length;
            T[] before = Noise(random), row = Noise(random), otherRow = Noise(random);
            ulong mask = trial switch
            {
                <= 64 => (ulong)(UInt128.One << trial),
                65 => ulong.MaxValue,
                _ => NextMask(random),
            };
            ulong otherMask = NextMask(random);
            T weight = row[0], limit = trial % 10 == 0 ? T.Zero : trial % 10 == 1 ? T.AllBitsSet : before[start + random.Next(length)];
            T WeightIn(ulong bits, int lane) => ((bits >> lane) & 1) == 1 ? weight : T.Zero;
            void AssertAdds(string operation, Action<T[]> apply, Func<int, T> change)
            {
                T[] actual = [.. before];
                T[] expected = [.. before.Select((value, at) => at >= start && at < start + length ? value + change(at - start) : value)];
                apply(actual);
                Assert.That(actual.AsSpan().CommonPrefixLength(expected), Is.EqualTo(expected.Length), $"{operation}, trial {trial}");
            }

            AssertAdds("Add", block => TLanes.Add(ref block[start], mask, weight), lane => WeightIn(mask, lane));
            AssertAdds(
                "Swap",
                block => TLanes.Swap(ref block[start], otherMask, mask, weight),
                lane => WeightIn(mask, lane) - WeightIn(otherMask, lane));
            AssertAdds("AddRow", block => TLanes.AddRow(ref block[start], ref row[1]), lane => row[1 + lane]);
            AssertAdds(
                "SwapRows",
                block => TLanes.SwapRows(ref block[start], ref otherRow[0], ref row[1]),
                lane => row[1 + lane] - otherRow[lane]);
            ulong atMost = Enumerable.Range(0, length)
                .Where(lane => before[start + lane] <= limit)
                .Aggregate(0UL, (bits, lane) => bits | (1UL << lane));
            Assert.That(TLanes.AtMost(ref before[start], limit), Is.EqualTo(atMost), $"AtMost, trial {trial}");
            before[start] = before[start + 1];
            IEnumerable<int> atLeast = Enumerable.Range(0, length).Where(lane => before[start + lane] >= before[start + (lane ^ 1)]);
            ulong atLeastMask = atLeast.Aggregate(0UL, (bits, lane) => bits | (1UL << lane));
            Assert.That(TLanes.AtLeastPartner(ref before[start]), Is.EqualTo(atLeastMask), $"AtLeastPartner, trial {trial}");
        }
    }

    private static ulong NextMask(Random random) => (ulong)random.NextInt64(long.MinValue, long.MaxValue);

    private static T[] Noise(Random random)
    {
        T[] values = new T[3 * Block.Length<T>()];
        random.NextBytes(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
