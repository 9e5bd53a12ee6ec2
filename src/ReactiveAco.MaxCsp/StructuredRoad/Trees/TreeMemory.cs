using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>What tree searches learn from ant to ant, beside what the colony's learners do.</summary>
internal sealed class TreeMemory(int cellCount) : ISearchMemory
{
    private const int NeighbourhoodKinds = (int)NeighbourhoodKind.Costly + 1;
    private const int KeepModes = (int)KeepMode.Route + 1;
    private const int Patiences = 2;
    private const int SizeCount = NeighbourhoodKinds * KeepModes * Patiences;
    private const int DivesRemembered = 16;

    /// <summary>For each cell, its part in recent failures.</summary>
    public float[] Blame { get; } = new float[cellCount];

    /// <summary>For each sort of neighbourhood, how many decisions to free; 0 before its first use.</summary>
    public double[] Sizes { get; } = new double[SizeCount];

    public int[] Uses { get; } = new int[SizeCount];

    /// <summary>The mean work of a recent step.</summary>
    public double StepWork { get; set; }

    /// <summary>The work that it has lately taken to reach a solution.</summary>
    public long DiveWork { get; private set; }

    /// <summary>The steps since one last found something better.</summary>
    public long Stalls { get; set; }

    /// <summary>Whether it is proved that the rules which the model wants cannot all hold.</summary>
    public bool KnowsRulesConflict { get; set; }

    /// <summary>A sort of neighbourhood's position in <see cref="Sizes"/> and <see cref="Uses"/>.</summary>
    public static int SortOf(NeighbourhoodKind kind, KeepMode keep, bool isPatient) =>
        ((((int)kind * KeepModes) + (int)keep) * Patiences) + (isPatient ? 1 : 0);

    /// <summary>Takes note of the work of a dive, or of 0 for none.</summary>
    public void NoteDive(long work)
    {
        if (work == 0)
        {
            return;
        }

        DiveWork = DiveWork == 0 ? work : DiveWork + ((work - DiveWork) / DivesRemembered);
    }

    /// <summary>Lets older failures count for less.</summary>
    public void Fade()
    {
        const float Kept = 0.75f;
        const float Negligible = 0.01f;
        foreach (ref float blame in Blame.AsSpan())
        {
            blame = blame < Negligible ? 0 : blame * Kept;
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteAll(Blame);
        writer.WriteAll(Sizes);
        writer.WriteAll(Uses);
        writer.Write(StepWork);
        writer.Write(DiveWork);
        writer.Write(Stalls);
        writer.Write(KnowsRulesConflict);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadAll(Blame);
        reader.ReadAll(Sizes);
        reader.ReadAll(Uses);
        StepWork = reader.ReadDouble();
        DiveWork = reader.ReadInt64();
        Stalls = reader.ReadInt64();
        KnowsRulesConflict = reader.ReadBoolean();
    }
}
