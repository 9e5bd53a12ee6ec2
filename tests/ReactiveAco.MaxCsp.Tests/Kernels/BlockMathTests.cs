using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.Tests;

[Category("Kernels")]
[TestFixture(typeof(byte))]
[TestFixture(typeof(ushort))]
[TestFixture(typeof(int))]
public class BlockMathTests<T>
    where T : unmanaged, IBinaryInteger<T>
{
    [Test]
    public void The_least_is_found_in_every_lane()
    {
        Random random = new(1);
        for (int lane = 0; lane < Block.Length<T>(); lane++)
        {
            T[] block = [.. Enumerable.Range(0, Block.Length<T>()).Select(_ => T.CreateTruncating(random.Next(100, 256)))];
            block[lane] = T.CreateTruncating(lane - (T.AllBitsSet < T.Zero ? 8 : 0));
            Assert.That(BlockMath.Least(BlockMath.DangerousLoad(ref block[0], 0)), Is.EqualTo(block.Min()));
        }
    }

    [Test]
    public void A_draw_gives_each_element_with_the_value_and_no_other()
    {
        T[] elements = new T[4 * Block.Length<T>()];
        int[] marked = [0, 5, Block.Length<T>() - 1, 2 * Block.Length<T>(), elements.Length - 1];
        Array.ForEach(marked, at => elements[at] = T.One);
        AntRandom random = new(1);

        IEnumerable<int> drawn =
            Enumerable.Range(0, 200).Select(_ => BlockMath.DangerousDraw(ref elements[0], new ulong[4], T.One, random));

        Assert.That(drawn.Distinct(), Is.EquivalentTo(marked));
    }
}
