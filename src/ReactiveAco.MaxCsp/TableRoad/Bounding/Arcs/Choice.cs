namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A branch: a variable's value lies in a range, or outside it.</summary>
internal readonly record struct Choice(int Variable, int Least, int Most, bool IsInside)
{
    public Choice Opposite => this with { IsInside = !IsInside };

    public bool Allows(int value) => (value >= Least && value <= Most) == IsInside;

    public static Choice Read(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Variable);
        writer.Write(Least);
        writer.Write(Most);
        writer.Write(IsInside);
    }
}
