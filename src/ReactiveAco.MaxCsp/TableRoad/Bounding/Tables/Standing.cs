using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>What is known of a network's optimum: a lower bound, and the best assignment below some top.</summary>
internal sealed class Standing(CostNetwork network, long top, WorkMeter meter)
{
    public long Lower { get; private set; }

    /// <summary>The cost of <see cref="Best"/>, or the top while there is none.</summary>
    public long Upper { get; private set; } = top;

    public int[] Best { get; } = new int[network.Sizes.Length];

    public bool IsClosed => Lower >= Upper;

    /// <summary>Keeps an assignment if it is better.</summary>
    public void Offer(ReadOnlySpan<int> values)
    {
        long cost = network.CostOf(values, meter);
        if (cost < Upper)
        {
            Upper = cost;
            values.CopyTo(Best);
        }
    }

    /// <summary>States that no assignment that beats the best one costs less than a bound.</summary>
    public void Prove(long bound) => Lower = Math.Max(Lower, Math.Min(bound, Upper));

    public void Save(BinaryWriter writer)
    {
        writer.Write(Lower);
        writer.Write(Upper);
        writer.WriteItems<int>(Best);
    }

    public void Restore(BinaryReader reader)
    {
        Lower = reader.ReadInt64();
        Upper = reader.ReadInt64();
        reader.ReadItems<int>().CopyTo(Best, 0);
    }
}
