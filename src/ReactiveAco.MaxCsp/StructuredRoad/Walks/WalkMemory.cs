using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Incremental;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>Where a walk stands, and the weights that it has learned, so that the next ant can go on with it.</summary>
internal sealed class WalkMemory(StructuredModel model) : ISearchMemory
{
    /// <summary>The decisions' values.</summary>
    public long[] Place { get; } = new long[model.Decisions.Length];

    /// <summary>For each aim, how many times its plain weight it has.</summary>
    public float[] Weights { get; } = [.. Enumerable.Repeat(1f, model.Wiring.Aims.Length)];

    /// <summary>About how much a move changes the cost; 0 until the walk has started.</summary>
    public double CostStep { get; set; }

    /// <summary>How much the rules count against the costs, as a multiple of their plain weights.</summary>
    public double Strictness { get; set; } = 1;

    /// <summary>The work of this round so far. Each round starts from an ant's solution.</summary>
    public long RoundWork { get; set; }

    public long RoundLength { get; set; }

    /// <summary>For annealing, the temperature, in typical changes of cost.</summary>
    public double Heat { get; set; } = 0.1;

    /// <summary>For annealing, how far recent moves have gone for their work, in units of the heat.</summary>
    public double Pace { get; set; }

    /// <summary>What the colony drew for this round.</summary>
    public double Setting { get; set; }

    public ParameterDraw SettingDraw { get; set; }

    public Standing RoundStart { get; set; }

    public double RoundMerit { get; set; }

    public void Save(BinaryWriter writer)
    {
        writer.WriteAll(Place);
        writer.WriteAll(Weights);
        writer.Write(CostStep);
        writer.Write(Strictness);
        writer.Write(RoundWork);
        writer.Write(RoundLength);
        writer.Write(Heat);
        writer.Write(Pace);
        writer.Write(Setting);
        writer.Write(SettingDraw.Value);
        writer.Write(SettingDraw.Tag);
        writer.Write(RoundStart.Broken);
        writer.Write(RoundStart.Cost);
        writer.Write(RoundMerit);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadAll(Place);
        reader.ReadAll(Weights);
        CostStep = reader.ReadDouble();
        Strictness = reader.ReadDouble();
        RoundWork = reader.ReadInt64();
        RoundLength = reader.ReadInt64();
        Heat = reader.ReadDouble();
        Pace = reader.ReadDouble();
        Setting = reader.ReadDouble();
        SettingDraw = new ParameterDraw(reader.ReadDouble(), reader.ReadInt32());
        RoundStart = new Standing(reader.ReadInt32(), reader.ReadInt64());
        RoundMerit = reader.ReadDouble();
    }
}
