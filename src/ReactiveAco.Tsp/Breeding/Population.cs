using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>An island's tours. The ants of a cycle read them as that cycle found them; their changes count from the next.</summary>
internal sealed class Population(RoadMap map) : ISharedMemory
{
    // The edge counts, and the list of a member's changes.
    private const int BytesPerCity = 32;

    // Those from Count on are the founders' places.
    private readonly List<Member> _members = [];
    private readonly int[] _changed = new int[map.CityCount];
    private bool _isEpochNew = true;

    public Schedule Schedule { get; } = new(map);

    public EdgeCensus Census { get; } = new(map, Schedule.LargestSize(map.CityCount));

    public int Count { get; private set; }

    public int Lanes { get; private set; }

    public bool IsFull => Count == Schedule.Size;

    /// <summary>The last round's gain for each unit of work.</summary>
    public double Yield { get; private set; }

    public Member this[int number] => _members[number];

    /// <summary>About the most bytes that a population takes.</summary>
    public static long EstimateMemory(int cityCount) =>
        (long)cityCount * (BytesPerCity + (Member.BytesPerCity * Schedule.LargestSize(cityCount)));

    public Role RoleOf(Ant ant)
    {
        if (Count + ant.Lane < Schedule.Size)
        {
            bool inherits = ant.Lane == 0 && _isEpochNew && Schedule.HasHeir && !ant.Guide.IsEmpty;
            return inherits ? Role.Heir : Role.Founder;
        }

        return ant.Lane > 0 ? Role.Breeder : Role.Keeper;
    }

    public Member FindShortest()
    {
        Member shortest = _members[0];
        for (int number = 1; number < Count; number++)
        {
            shortest = _members[number].Length < shortest.Length ? _members[number] : shortest;
        }

        return shortest;
    }

    public void BeginCycle(int lanes)
    {
        Lanes = lanes;
        while (_members.Count < Math.Min(Schedule.Size, Count + lanes))
        {
            _members.Add(new Member(map));
        }
    }

    public void EndCycle()
    {
        _isEpochNew = false;
        if (IsFull)
        {
            EndRound();
            return;
        }

        for (int lane = 0; lane < Lanes && !IsFull; lane++)
        {
            Admit(_members[Count]);
        }
    }

    public void Save(BinaryWriter writer)
    {
        Schedule.Save(writer);
        writer.Write(_isEpochNew);
        writer.Write(Yield);
        writer.Write(Count);
        foreach (Member member in _members.Take(Count))
        {
            writer.Write(member.Length);
            member.Tour.Save(writer);
        }
    }

    public void Restore(BinaryReader reader)
    {
        Dismiss();
        _members.Clear();
        Schedule.Restore(reader);
        _isEpochNew = reader.ReadBoolean();
        Yield = reader.ReadDouble();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            Member member = new(map) { NextLength = reader.ReadDouble() };
            member.NextTour.Restore(reader);
            _members.Add(member);
            Admit(member);
        }
    }

    private void Dismiss()
    {
        Census.Clear();
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(Member member)
    {
        member.MoveOn();
        for (int city = 0; city < map.CityCount; city++)
        {
            Census.Count(city, member.Tour[city], 1);
        }

        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndRound()
    {
        double gain = 0;
        long work = 1;
        bool hasConverged = true;
        for (int number = 0; number < Count; number++)
        {
            Member member = _members[number];
            foreach (int city in member.Tour.FindDifferences(member.NextTour, _changed))
            {
                Census.Count(city, member.Tour[city], -1);
                Census.Count(city, member.NextTour[city], 1);
            }

            gain += Math.Max(member.Length - member.NextLength, 0);
            work += member.Work;
            member.MoveOn();
            hasConverged = hasConverged && member.Tour.FindDifferences(_members[0].Tour, _changed).IsEmpty;
        }

        Yield = gain / work;
        bool membersStay = Schedule.Advance(hasConverged);
        _isEpochNew = Schedule.Round == 0;
        if (!membersStay)
        {
            Dismiss();
        }
    }
}
