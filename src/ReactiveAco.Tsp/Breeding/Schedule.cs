namespace ReactiveAco.Tsp;

/// <summary>
/// The course of a population. In an epoch it is filled up and then bred for some rounds, while the price of diversity falls.
/// Each epoch doubles it and takes more care over every step, so a short run has a good tour and a long one a better.
/// </summary>
internal sealed class Schedule(RoadMap map)
{
    public const int PartnersPerRound = 2;

    private const int FirstSize = 4;
    private const int MostMembers = 256;
    private const int MostBytes = 32 << 20;

    // The size that memory does not limit, and from which the guide joins each epoch. A smaller population needs founders more.
    private const int SizeForHeirs = 16;

    // The care grows with the size up to this one.
    private const int SizeOfFullCare = 64;

    private const int RoundsPerDoubling = 4;

    // In typical detours.
    private const double LastPrice = 0.005;

    // These three are for full care.
    private const double FirstPrice = 1.5;
    private const double FounderKicksPerCity = 0.05;
    private const int LongestTrialPath = 4000;

    // The guide's kicks take about a tenth of a round's work, and half in a matrix, where subtours may have no cheap bridge.
    private const int FewestKicks = 16;
    private const int BredCitiesPerKickInSpace = 3000;
    private const int BredCitiesPerKickInMatrix = 200;

    /// <summary>The number of members that the epoch breeds.</summary>
    public int Size { get; private set; } = FirstSize;

    public int Round { get; private set; }

    /// <summary>Whether the guide becomes a member when the epoch begins.</summary>
    public bool HasHeir => Size is FirstSize or >= SizeForHeirs;

    /// <summary>The gain that a unit of lost entropy must bring.</summary>
    public double Price
    {
        get
        {
            double wholeFall = Care * FirstPrice / LastPrice;
            double shareLeft = 1 - ((double)Round / Rounds);
            return map.Scale.TypicalDetour * LastPrice * Math.Pow(wholeFall, shareLeft);
        }
    }

    /// <summary>How many members the guide takes from in a round.</summary>
    public int Donors => Size / 2;

    /// <summary>How many kicks the guide gets in a round.</summary>
    public int GuideKicks => FewestKicks + (Size * map.CityCount / BredCitiesPerKick);

    public int FounderKicks => (int)(Care * FounderKicksPerCity * map.CityCount);

    /// <summary>The most cities that a Lin-Kernighan step may move on trial.</summary>
    public int TrialPath => (int)(Care * LongestTrialPath);

    private int Rounds => RoundsPerDoubling * int.Log2(Size);

    private int BredCitiesPerKick => map.Instance.HasMatrix ? BredCitiesPerKickInMatrix : BredCitiesPerKickInSpace;

    private double Care => Math.Min(1, (double)Size / SizeOfFullCare);

    public static int LargestSize(int cityCount) => Math.Clamp(MostBytes / Member.BytesPerCity / cityCount, SizeForHeirs, MostMembers);

    /// <summary>Ends a round, and returns whether the members stay. They go if they have converged, or leave no room.</summary>
    public bool Advance(bool hasConverged)
    {
        Round++;
        if (Round < Rounds && !hasConverged)
        {
            return true;
        }

        int largest = LargestSize(map.CityCount);
        bool canGrow = Size < largest;
        Size = Math.Min(2 * Size, largest);
        Round = 0;
        return canGrow && !hasConverged;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Size);
        writer.Write(Round);
    }

    public void Restore(BinaryReader reader)
    {
        Size = reader.ReadInt32();
        Round = reader.ReadInt32();
    }
}
