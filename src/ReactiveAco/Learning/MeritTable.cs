using System.Runtime.CompilerServices;

namespace ReactiveAco;

/// <summary>
/// The state of a <see cref="MeritLearner"/>: for each key, a row with each candidate's fading sums of merit and of tries.
/// </summary>
internal sealed class MeritTable : ILearnerState
{
    // Each candidate counts as having had this many tries of average merit, so that one unlucky try does not bury it.
    private const double PriorTries = 1;

    private readonly MeritLearner _learner;
    private readonly int _width;
    private readonly double[] _merits;
    private readonly double[] _tries;
    private readonly double[] _cumulative;
    private readonly int[] _rewardsSinceRefresh;

    public MeritTable(MeritLearner learner, int keyCount)
    {
        _learner = learner;
        _width = learner.Candidates.Length;
        _merits = new double[checked(_width * keyCount)];
        _tries = new double[_merits.Length];
        _cumulative = new double[_merits.Length];
        _rewardsSinceRefresh = new int[keyCount];
        RefreshAll();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ParameterDraw Draw(int key, AntRandom random)
    {
        ReadOnlySpan<double> cumulative = _cumulative.AsSpan(key * _width, _width - 1);
        double point = random.NextDouble();
        int candidate = 0;
        foreach (double level in cumulative)
        {
            candidate += point >= level ? 1 : 0;
        }

        return new ParameterDraw(_learner.Candidates[candidate], (key * _width) + candidate);
    }

    /// <summary>The winner's rivals are unknown, so every candidate counts as tried as often as it is drawn.</summary>
    public void Learn(CycleOutcome outcome, ReadOnlySpan<ParameterDraw> bestDraws)
    {
        foreach (ParameterDraw draw in bestDraws)
        {
            int key = draw.Tag / _width;
            for (int candidate = 0; candidate < _width; candidate++)
            {
                _tries[(key * _width) + candidate] += ProbabilityOf(key, candidate);
            }

            _merits[draw.Tag] += _learner.Scope == ParameterScope.Cycle ? outcome.Quality : 1;
            Fade(key, 1);
            Refresh(key);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reward(CycleOutcome outcome, ReadOnlySpan<DrawReward> rewards)
    {
        foreach (DrawReward reward in rewards)
        {
            _merits[reward.Draw.Tag] += reward.Merit;
            _tries[reward.Draw.Tag]++;
            _rewardsSinceRefresh[reward.Draw.Tag / _width]++;
        }

        foreach (DrawReward reward in rewards)
        {
            int key = reward.Draw.Tag / _width;
            if (_rewardsSinceRefresh[key] > 0)
            {
                Fade(key, _rewardsSinceRefresh[key]);
                Refresh(key);
                _rewardsSinceRefresh[key] = 0;
            }
        }
    }

    public IReadOnlyList<Preference> Inspect(int key) =>
        [.. _learner.Candidates.Select((value, candidate) => new Preference(value, ProbabilityOf(key, candidate)))];

    public void Save(BinaryWriter writer)
    {
        writer.WriteBlock<double>(_merits);
        writer.WriteBlock<double>(_tries);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadBlock<double>(_merits);
        reader.ReadBlock<double>(_tries);
        RefreshAll();
    }

    private double ProbabilityOf(int key, int candidate)
    {
        int at = (key * _width) + candidate;
        return _cumulative[at] - (candidate > 0 ? _cumulative[at - 1] : 0);
    }

    private void Fade(int key, int rewards)
    {
        double kept = _learner.Window / (_learner.Window + (double)rewards);
        for (int at = key * _width; at < (key + 1) * _width; at++)
        {
            _merits[at] *= kept;
            _tries[at] *= kept;
        }
    }

    private void RefreshAll()
    {
        for (int key = 0; key < _rewardsSinceRefresh.Length; key++)
        {
            Refresh(key);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh(int key)
    {
        ReadOnlySpan<double> merits = _merits.AsSpan(key * _width, _width);
        ReadOnlySpan<double> tries = _tries.AsSpan(key * _width, _width);
        Span<double> cumulative = _cumulative.AsSpan(key * _width, _width);
        double allMerit = 0;
        double allTries = 0;
        for (int candidate = 0; candidate < _width; candidate++)
        {
            allMerit += merits[candidate];
            allTries += tries[candidate];
        }

        double total = 0;
        for (int candidate = 0; candidate < _width; candidate++)
        {
            double triesItsMeritIsWorth = allMerit > 0 ? merits[candidate] / allMerit * allTries : tries[candidate];
            double relativeMerit = (triesItsMeritIsWorth + PriorTries) / (tries[candidate] + PriorTries);
            double weight = 1;
            for (int power = 0; power < _learner.Sharpness; power++)
            {
                weight *= relativeMerit;
            }

            total += weight;
            cumulative[candidate] = total;
        }

        for (int candidate = 0; candidate < _width; candidate++)
        {
            double even = (candidate + 1.0) / _width;
            cumulative[candidate] = (_learner.Exploration * even) + ((1 - _learner.Exploration) * cumulative[candidate] / total);
        }
    }
}
