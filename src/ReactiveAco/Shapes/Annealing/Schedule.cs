namespace ReactiveAco;

/// <summary>
/// The temperatures of one round of annealing, over its length in work. They fall geometrically: slowly down to a knee, while the
/// large features settle, then fast, and at last to 0.
/// </summary>
internal struct Schedule
{
    // Shares of the round.
    private const double SteeredUntil = 0.25;
    private const double KneeAt = 0.82;
    private const double QuenchFrom = 0.97;

    // The first temperature is at least so many times the knee, and the last.
    private const double LeastKneeRatio = 4;
    private const double LeastColdRatio = 8;
    private const double GreatestKneeRatio = 100;

    // Shares of the uphill moves that succeed: at the end, and at the start for each unit of heat.
    private const double ColdShare = 0.001;
    private const double LeastHotShare = 0.25;

    // In octaves.
    private const double GreatestStep = 0.25;

    private readonly double _frozen;
    private readonly double _ceiling;
    private double _hottest;
    private double _done;

    /// <summary>A plain descent.</summary>
    public Schedule(double length) => Length = length;

    /// <param name="length">The round's work.</param>
    /// <param name="hottest">The first temperature.</param>
    /// <param name="randomRise">The size of a random uphill move, above which there is no use in heating.</param>
    /// <param name="thermostat">Knows the uphill moves of a cold solution.</param>
    public Schedule(double length, double hottest, double randomRise, Thermostat thermostat)
    {
        Length = length;
        _frozen = thermostat.TemperatureFor(ColdShare);
        _hottest = _frozen == 0 ? 0 : hottest;
        _ceiling = Math.Max(randomRise, hottest);
    }

    /// <summary>The least that steering may make the first temperature.</summary>
    public double Floor { readonly get; init; }

    public double Length { readonly get; private set; }

    public readonly double Hottest => _hottest;

    public readonly bool IsOver => _done >= Length;

    public readonly double Progress => _done / Length;

    public readonly double SteeredLength => SteeredUntil * Length;

    public readonly bool CanBeSteered => Progress < SteeredUntil && _hottest > 0;

    public readonly bool IsQuenching => Progress >= QuenchFrom || _hottest == 0;

    public readonly double Temperature => IsQuenching ? 0
        : Progress < KneeAt ? Between(_hottest, Knee, Progress / KneeAt)
        : Between(Knee, Coldest, (Progress - KneeAt) / (QuenchFrom - KneeAt));

    private readonly double Coldest => Math.Min(_frozen, _hottest / LeastColdRatio);

    // Costs of many scales need a wide range, but costs in unit steps freeze soon below the start.
    private readonly double KneeRatio => Math.Clamp(Math.Sqrt(_hottest / Coldest), LeastKneeRatio, GreatestKneeRatio);

    private readonly double Knee => Math.Max(_hottest / KneeRatio, Math.Min(_frozen, _hottest / 2));

    /// <summary>The temperature for a heat, which is the base-2 logarithm of its share of a random uphill move.</summary>
    public static double TemperatureOf(double log2Heat, double randomRise, Thermostat thermostat)
    {
        // The size of a move alone is too cold where costs come in unit steps.
        double heat = PowerOfTwo(log2Heat);
        double least = thermostat.TemperatureFor(heat * LeastHotShare);
        return Math.Max(heat * randomRise, Math.Min(least, randomRise));
    }

    /// <summary>Makes the whole round hotter by so many octaves, or colder, within limits.</summary>
    public void Steer(double octaves)
    {
        double factor = PowerOfTwo(-Math.Min(Math.Abs(octaves), GreatestStep));
        double steered = octaves > 0 ? _hottest / factor : _hottest * factor;
        _hottest = Math.Min(Math.Max(steered, Floor), _ceiling);
    }

    /// <summary>Lets the round go on for at least so much more work.</summary>
    public void Prolong(double work) => Length = Math.Max(Length, _done + work);

    public void Advance(long work) => _done += work;

    /// <summary>2 to a power from -30 to 0. The library's own powers give the same result on every platform.</summary>
    private static double PowerOfTwo(double exponent) => (double)FastMath.Weight((float)exponent) / FastMath.FullWeight;

    private static double Between(double start, double end, double progress) =>
        start * PowerOfTwo(progress * FastMath.Log2((float)Math.Clamp(end / start, 1e-6, 0.7)));
}
