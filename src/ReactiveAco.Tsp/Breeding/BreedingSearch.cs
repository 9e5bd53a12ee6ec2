using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// Does an ant's part for its <see cref="Population"/>. The guide takes from the members whatever shortens it, but gives nothing
/// back until the next epoch. So it is ahead of them for most of the time, and costs them no diversity.
/// </summary>
internal sealed class BreedingSearch(TourConstruction construction) : ILocalSearch
{
    /// <summary>With the construction's fragments.</summary>
    public const int BytesPerCity = Fragments.BytesPerCity + EdgeAssembly.BytesPerCity + PackedTour.BytesPerCity + sizeof(int);

    // A crossing that yields so many times the last round's mean has the full merit.
    private const double BestYield = 8;

    private static readonly SearchParameter BridgeSearch = Declare("bridge-search", min: 1, 30, 300, 3000);
    private static readonly SearchParameter CycleSlack = Declare("cycle-slack", min: 0, 0, 0.2, 0.8);

    private readonly Polisher _polisher = new(construction);
    private readonly EdgeAssembly _assembly = new(construction.Map);
    private readonly PackedTour _guide = new(construction.Map);
    private readonly List<int> _cities = new(construction.Map.CityCount);

    public static IReadOnlyList<SearchParameter> Parameters => [BridgeSearch, CycleSlack, .. Polisher.Parameters];

    public Cost Improve(Ant ant, Cost cost)
    {
        Population population = (Population)ant.Memory!;
        Role role = population.RoleOf(ant);
        _polisher.Begin(ant, population.Schedule.TrialPath);
        if (role is Role.Founder or Role.Heir)
        {
            return Found(ant, population, role);
        }

        for (int number = ant.Lane; population.IsFull && number < population.Count && !ant.ShouldStop; number += population.Lanes)
        {
            Breed(ant, population, number);
        }

        return role == Role.Keeper && !ant.ShouldStop ? TendGuide(ant, population) : cost;
    }

    private static SearchParameter Declare(string name, double min, params ReadOnlySpan<double> candidates) =>
        new(name, new MeritLearner(candidates) { Window = 300, Sharpness = 4 }) { Min = min, Max = int.MaxValue, KeyCount = 1 };

    private Cost Found(Ant ant, Population population, Role role)
    {
        if (role == Role.Heir)
        {
            construction.Tour.Load(construction.OnMap(ant.Guide));
        }

        _polisher.OptimizeAll(ant);
        _polisher.Kick(ant, population.Schedule.FounderKicks);
        construction.Tour.CopyTo(_cities);
        Member member = population[population.Count + ant.Lane];
        member.NextLength = _assembly.Tour.Load(CollectionsMarshal.AsSpan(_cities));
        member.NextTour.CopyFrom(_assembly.Tour.Packed);
        return construction.Publish(ant);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed(Ant ant, Population population, int number)
    {
        Member member = population[number];
        double price = population.Schedule.Price;
        member.NextLength = _assembly.Tour.Load(member.Tour);
        member.Work = 0;
        for (int turn = 0; turn < Schedule.PartnersPerRound && !ant.ShouldStop; turn++)
        {
            int distance = 1 + ant.Random.Next(population.Count - 1);
            Member partner = population[(number + distance) % population.Count];
            ParameterDraw search = ant.Draw(BridgeSearch);
            ParameterDraw slack = ant.Draw(CycleSlack);
            CrossingRules rules = new((int)search.Value, slack.Value, price, population.Census);
            double gain = _assembly.Cross(partner.Tour, rules, ant.Random);
            if (population.Yield > 0)
            {
                double merit = Math.Clamp(gain / _assembly.Work / population.Yield / BestYield, 0, 1);
                ant.Reward(BridgeSearch, search, merit);
                ant.Reward(CycleSlack, slack, merit);
            }

            member.NextLength -= gain;
            member.Work += _assembly.Work;
        }

        member.NextTour.CopyFrom(_assembly.Tour.Packed);
        ant.AddWork(member.Work);
    }

    private Cost TendGuide(Ant ant, Population population)
    {
        LinkedTour tour = _assembly.Tour;
        Schedule schedule = population.Schedule;
        Member shortest = population.FindShortest();
        double length = ant.Guide.IsEmpty ? tour.Load(shortest.Tour) : tour.Load(construction.OnMap(ant.Guide));
        _guide.CopyFrom(tour.Packed);
        if (shortest.Length < length)
        {
            tour.Load(shortest.Tour);
            TakeFrom(_guide, ant);
        }

        for (int turn = 0; turn < schedule.Donors && !ant.ShouldStop; turn++)
        {
            int donor = ((schedule.Round * schedule.Donors) + turn) % population.Count;
            TakeFrom(population[donor].Tour, ant);
        }

        construction.Tour.Load(tour.Cities);
        CollectionsMarshal.SetCount(_cities, tour.Cities.Length);
        _polisher.OptimizeAround(_guide.FindDifferences(tour.Packed, CollectionsMarshal.AsSpan(_cities)));
        _polisher.Kick(ant, schedule.GuideKicks);
        return construction.Publish(ant);
    }

    private void TakeFrom(PackedTour donor, Ant ant)
    {
        ParameterDraw search = ant.Draw(BridgeSearch);
        ParameterDraw slack = ant.Draw(CycleSlack);
        CrossingRules rules = new((int)search.Value, slack.Value, Price: 0, Census: null);
        _assembly.Cross(donor, rules, ant.Random);
        ant.AddWork(_assembly.Work);
    }
}
