namespace ReactiveAco;

/// <summary>The sum of a state's numbers, and of their squares.</summary>
internal readonly record struct Usage(double Sum, double Squares)
{
    public static Usage Of(ReadOnlySpan<double> state)
    {
        double sum = 0;
        double squares = 0;
        foreach (double number in state)
        {
            sum += number;
            squares += number * number;
        }

        return new Usage(sum, squares);
    }
}

/// <summary>
/// Steers a sequence that is at a dead end. A state is often what has been used up, such as loads or the time, so of two sequences
/// that get as far, the one that uses less has more room. That is only a guess, so three ways take turns while no more is placed.
/// </summary>
internal struct Squeeze
{
    private const int FirstPatiencePerStep = 128;
    private const int MostDoublings = 24;
    private const int GreatestLoss = 2;
    private const int OddsAgainstLoss = 64;
    private const int OddsAgainstLossWhenGathering = 4096;

    // The shares by which the sum and the squares may go the wrong way.
    private const double SumTolerance = 2e-3;
    private const double SquaresTolerance = 3e-5;
    private const double Rounding = 1e-9;

    private long _turns;
    private long _idleMoves;
    private long _mostPlaced;

    private enum Way
    {
        /// <summary>Uneven use, which leaves the free room in one piece.</summary>
        Gather,

        /// <summary>Even use, which leaves each resource open.</summary>
        Spread,

        /// <summary>The state is ignored.</summary>
        Wander,
    }

    private readonly Way Present => (Way)(_turns % 3);

    /// <summary>Notes how far a trial got.</summary>
    public void Note(int placed, int steps)
    {
        _idleMoves = placed > _mostPlaced ? 0 : _idleMoves + 1;
        _mostPlaced = placed == steps ? 0 : Math.Max(_mostPlaced, placed);
        long patience = (FirstPatiencePerStep * (long)steps) << (int)Math.Min(_turns / 3, MostDoublings);
        if (_idleMoves > patience)
        {
            _turns++;
            _idleMoves = 0;
        }
    }

    /// <summary>Whether to accept a trial that places so many fewer. Now and then some are given up, so as not to be stuck.</summary>
    public readonly bool Accepts(int lost, Usage from, Usage to, AntRandom random)
    {
        if (lost != 0)
        {
            int odds = Present == Way.Gather && from.Squares > 0 ? OddsAgainstLossWhenGathering : OddsAgainstLoss;
            return lost < 0 || (lost <= GreatestLoss && random.Next(odds) == 0);
        }

        if (Present == Way.Wander || !double.IsFinite(from.Squares + to.Squares))
        {
            return true;
        }

        double size = Math.Abs(from.Sum);
        if (Math.Abs(to.Sum - from.Sum) > Rounding * size)
        {
            return to.Sum - from.Sum < SumTolerance * size * random.NextDouble();
        }

        double rise = Present == Way.Gather ? from.Squares - to.Squares : to.Squares - from.Squares;
        return rise <= SquaresTolerance * from.Squares * random.NextDouble();
    }
}
