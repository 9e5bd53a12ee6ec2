using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>
/// Flips the best of a sample of the variables that gain. Where none does, the broken hard clauses get heavier; and if the cost is no
/// record, so do the soft ones: all alike, which raises the price of cost, and the broken ones besides.
/// </summary>
internal sealed partial class WeightingWalk : LongSearch
{
    private const double Unit = 1 << 12;
    private const double Heaviest = 1L << 36;
    private const int ShrinkBits = 8;
    private const int WorkBetweenStopChecks = 1 << 16;
    private const double PriceGrowth = 0.001;
    private const double FirstPrice = 0.25;
    private const double FocusWithoutPressure = 0.3;
    private const int SampleSize = 50;

    /// <summary>The share by which the increment grows at each local optimum, so that older weights count for less.</summary>
    private static readonly SearchParameter Fading = RunParameters.Declare("fading", 0, 0.5, 0.00001, 0.00005, 0.0003);

    /// <summary>Without hard clauses, weights must fade far sooner.</summary>
    private static readonly SearchParameter SoftFading = RunParameters.Declare("fading", 0, 0.5, 0.002, 0.01, 0.03);

    /// <summary>How fast the price of cost rises where the cost is no record, though hard clauses are broken.</summary>
    private static readonly SearchParameter Pressure = RunParameters.Declare("pressure", 0, 1, 0, 0.5, 1);

    /// <summary>Without hard clauses, the share of a rise in price that only the broken soft clauses get.</summary>
    private static readonly SearchParameter Focus = RunParameters.Declare("focus", 0, 1, 0.5, 0.95);

    /// <summary>How often a broken clause is mended by a random variable.</summary>
    private static readonly SearchParameter Noise = RunParameters.Declare("noise", 0, 1, 0.01, 0.15);

    /// <summary>1 narrows the gaps between costs, and 0 leaves them.</summary>
    private static readonly SearchParameter Levelling = RunParameters.Declare("levelling", 0, 1, 0, 1);

    private readonly FlipState _state;
    private readonly SoftShares _trueShares;
    private readonly SoftShares _levelledShares;
    private SoftShares _shares;
    private Scales _scales;
    private double _fading;
    private double _focus;
    private double _noise;
    private double _pressure;

    public WeightingWalk(ClauseSet set, SoftShares trueShares, SoftShares levelledShares)
        : base(set, ParametersFor(set))
    {
        _state = new FlipState(set, Record, listsGains: true);
        _trueShares = trueShares;
        _levelledShares = levelledShares;
        _shares = trueShares;
    }

    /// <summary>Its weights take long to settle.</summary>
    protected override double FirstPatience => 64;

    protected override long Work => _state.Work;

    public static SearchParameter[] ParametersFor(ClauseSet set) =>
        set.HardCount > 0 ? [Fading, Noise, Levelling, Pressure] : [SoftFading, Focus, Noise, Levelling];

    protected override void Begin(Ant ant, ReadOnlySpan<byte> values, bool isFresh)
    {
        if (isFresh)
        {
            ResetWeights();
        }

        _state.Load(values);
    }

    protected override void MoveTo(ReadOnlySpan<byte> values) => _state.Load(values);

    protected override void Search(Ant ant, long until)
    {
        ReadSettings();
        while (Work < until && Record.FeasibleCost > 0 && !ShouldStop(ant))
        {
            Walk(ant.Random, Math.Min(until, Work + WorkBetweenStopChecks));
        }
    }

    protected override void Exchange(StateFile file)
    {
        base.Exchange(file);
        _state.Exchange(file);
        file.Value(ref _scales);
    }

    private void ResetWeights()
    {
        ReadSettings();
        double price = Set.HardCount == 0 ? Unit : FirstPrice * Unit;
        _scales = new Scales { Increment = Unit, Price = price, Load = Unit };
        _state.Reweigh(
            clause => clause < Set.HardCount ? (long)Unit : SoftShares.Part(_shares.OfClause[clause - Set.HardCount], price),
            variable => SoftShares.Part(_shares.OfVariable[variable], price));
    }

    private void ReadSettings()
    {
        bool hasHard = Set.HardCount > 0;
        _fading = Settings[hasHard ? Fading : SoftFading];
        _noise = Settings[Noise];
        _pressure = hasHard ? Settings[Pressure] : 0;
        double focusWithHard = _pressure > 0 ? 0 : FocusWithoutPressure;
        _focus = hasHard ? focusWithHard : Settings[Focus];
        _shares = Settings[Levelling] >= 0.5 ? _levelledShares : _trueShares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(AntRandom random, long until)
    {
        FlipState state = _state;
        while (state.Work < until)
        {
            int variable = PickGaining(random);
            if (variable < 0)
            {
                if (state.BrokenHard.Count == 0 && state.Cost == 0)
                {
                    return;
                }

                RaiseWeights();
                variable = PickMending(random);
            }

            state.Flip(variable);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickGaining(AntRandom random)
    {
        MemberSet gaining = _state.Gaining;
        ReadOnlySpan<long> scores = _state.Scores;
        ReadOnlySpan<long> flippedAt = _state.FlippedAt;
        bool takesAll = gaining.Count <= SampleSize;
        int best = -1;
        long bestScore = 0;
        int looks = 0;
        for (int left = Math.Min(gaining.Count, SampleSize); (left > 0 || best < 0) && gaining.Count > 0; left--)
        {
            int variable = takesAll ? gaining.Items[left - 1] : gaining.Draw(random);
            long score = scores[variable];
            looks++;
            if (score <= 0)
            {
                gaining.Remove(variable);
            }
            else if (score > bestScore || (score == bestScore && flippedAt[variable] < flippedAt[best]))
            {
                best = variable;
                bestScore = score;
            }
        }

        _state.AddWork(3 * looks);
        return best;
    }

    /// <summary>A variable of a broken clause, a hard one if there is any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickMending(AntRandom random)
    {
        FlipState state = _state;
        int clause;
        if (state.BrokenHard.Count > 0)
        {
            clause = state.BrokenHard.Draw(random);
        }
        else
        {
            int at = random.Next(state.BrokenSoft.Count + state.Paying.Count);
            if (at < state.Paying.Count)
            {
                return state.Paying.Items[at];
            }

            clause = Set.HardCount + state.BrokenSoft.Items[at - state.Paying.Count];
        }

        ReadOnlySpan<int> literals = Set.LiteralsOf(clause);
        if (random.NextDouble() < _noise)
        {
            return literals[random.Next(literals.Length)] >> 1;
        }

        ReadOnlySpan<long> scores = state.Scores;
        ReadOnlySpan<long> flippedAt = state.FlippedAt;
        int best = literals[0] >> 1;
        foreach (int literal in literals[1..])
        {
            int variable = literal >> 1;
            if (scores[variable] > scores[best] || (scores[variable] == scores[best] && flippedAt[variable] < flippedAt[best]))
            {
                best = variable;
            }
        }

        state.AddWork(literals.Length);
        return best;
    }
}
