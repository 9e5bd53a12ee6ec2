using System.Text;

namespace ReactiveAco.Samples;

public static class RandomCities
{
    /// <summary>A TSPLIB file of cities scattered over a square.</summary>
    public static byte[] File(int count)
    {
        Random random = new(count);
        IEnumerable<string> cities = Enumerable.Range(1, count).Select(city => $"{city} {random.Next(100_000)} {random.Next(100_000)}\n");
        string head = $"TYPE: TSP\nDIMENSION: {count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
        return Encoding.ASCII.GetBytes(head + string.Concat(cities));
    }
}
