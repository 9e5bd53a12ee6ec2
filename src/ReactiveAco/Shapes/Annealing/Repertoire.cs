namespace ReactiveAco;

/// <summary>A shape's moves, and what its annealing leaves to the colony to learn. docs/learners.md lists the values.</summary>
internal sealed class Repertoire
{
    /// <summary>The work of an ant's draw, beside that of collecting its candidates.</summary>
    public const int WorkPerDraw = 16;

    // A batch is rewarded thousands of times a second, and a round a few times.
    private const int BatchWindow = 4000;
    private const int HeatWindow = 200;
    private const int ResetWindow = 30;

    // Scrambles must go on whatever they find, since the heat is learned from them.
    private const double ResetExploration = 0.6;

    /// <param name="moveNames">The shape's kinds of move.</param>
    /// <param name="reaches">Where they can look.</param>
    /// <param name="pairCount">How many different places there are to remember.</param>
    /// <param name="unsuitedMove">A kind that this problem has no use for.</param>
    public Repertoire(string[] moveNames, Reach[] reaches, long pairCount, int? unsuitedMove = null)
    {
        int moveCount = moveNames.Length;
        double[] moves = [.. Enumerable.Range(0, moveCount).Where(move => move != unsuitedMove).Select(move => (double)move)];
        Rebuild = moveCount - 1;
        PairCount = pairCount;
        Move = new SearchParameter("move", new MeritLearner(moves) { Window = BatchWindow })
        {
            Min = 0,
            Max = moveCount - 1,
            KeyCount = 1,
            Labels = moveNames,
        };
        Reach = new SearchParameter("reach", ByMove([.. reaches.Select(reach => (double)reach)]))
        {
            Min = 0,
            Max = (int)ReactiveAco.Reach.Promising,
            KeyCount = moveCount,
            Labels = Enum.GetNames<Reach>(),
        };
        Size = new SearchParameter("size", ByMove([2, 4, 8, 16, 32])) { Min = 2, Max = 256, KeyCount = moveCount };
    }

    /// <summary>The move that has the ant rebuild a part: every shape's last. Its first two are its smallest.</summary>
    public int Rebuild { get; }

    /// <summary>How many different places there are to remember.</summary>
    public long PairCount { get; }

    /// <summary>
    /// How many new pairs a long round should make, by <see cref="Melt"/>'s measure: more where a move makes more.
    /// It is null where pairs say nothing of whether the solution melts, and long rounds go by the learned heat.
    /// </summary>
    public double? Turnover { get; init; } = 0.7;

    /// <summary>Whether items have neighbours, so that most others are far from them.</summary>
    public bool HasNeighbours { get; init; }

    /// <summary>
    /// Whether most moves that succeed are small ones inside a list, so that the shape must be annealed hotter than they suggest.
    /// </summary>
    public bool HasLists { get; init; }

    /// <summary>Whether another search depends on the trails, so that a walk should show them only its records.</summary>
    public bool LeavesTrailsAlone { get; init; }

    /// <summary>The kind of move.</summary>
    public SearchParameter Move { get; }

    /// <summary>For each kind of move, where it looks.</summary>
    public SearchParameter Reach { get; }

    /// <summary>For each kind of move, how much it takes out or how far it looks.</summary>
    public SearchParameter Size { get; }

    /// <summary>The temperature at the start of a scout's round: the base-2 logarithm of its share of a random uphill move.</summary>
    public SearchParameter Heat { get; } =
        new("heat", new MeritLearner(-6.5, -5.5, -4.5, -3, -1) { Window = HeatWindow, Sharpness = 3 }) { Min = -20, Max = 0, KeyCount = 1 };

    /// <summary>How a scout leaves the best solution: a <see cref="RoundKind"/>.</summary>
    public SearchParameter Reset { get; } =
        new("reset", new MeritLearner(0, 1, 2) { Window = ResetWindow, Exploration = ResetExploration })
        {
            Min = 0,
            Max = (int)RoundKind.Afresh,
            KeyCount = 1,
            Labels = [nameof(RoundKind.Kick), nameof(RoundKind.Scramble), nameof(RoundKind.Afresh)],
        };

    public SearchParameter[] All => [Move, Reach, Size, Heat, Reset];

    private static MeritLearner ByMove(double[] values) => new(values) { Window = BatchWindow, Scope = ParameterScope.Decision };
}
