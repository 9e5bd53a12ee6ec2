using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>Where a <see cref="SequencingSearch"/> stands, so that the next ant can go on with it.</summary>
internal sealed class SequenceMemory(ScheduleModel schedule) : ISearchMemory
{
    public int[] List { get; } = new int[schedule.Origin];

    /// <summary>The decisions' values. Those of the starts do not matter, as they follow from the list.</summary>
    public long[] Decisions { get; } = new long[schedule.Model.Decisions.Length];

    /// <summary>The temperature, in units of the objective; 0 until a move has gone uphill.</summary>
    public double Heat { get; set; }

    /// <summary>The moves of this round so far. Each round starts from an ant's solution.</summary>
    public long Moves { get; set; }

    public long RoundLength { get; set; }

    public void Save(BinaryWriter writer)
    {
        writer.WriteAll(List);
        writer.WriteAll(Decisions);
        writer.Write(Heat);
        writer.Write(Moves);
        writer.Write(RoundLength);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadAll(List);
        reader.ReadAll(Decisions);
        Heat = reader.ReadDouble();
        Moves = reader.ReadInt64();
        RoundLength = reader.ReadInt64();
    }
}
