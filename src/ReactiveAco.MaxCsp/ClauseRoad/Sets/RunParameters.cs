namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>The learned parameters of a search that keeps each value for a long time, and judges them all together.</summary>
internal sealed class RunParameters(SearchParameter[] parameters)
{
    private readonly double[] _values = new double[parameters.Length];
    private readonly int[] _tags = new int[parameters.Length];

    public double this[SearchParameter parameter] => _values[Array.IndexOf(parameters, parameter)];

    /// <summary>A parameter whose learner expects few rewards.</summary>
    public static SearchParameter Declare(string name, double min, double max, params ReadOnlySpan<double> candidates) =>
        new(name, new MeritLearner(candidates) { Window = 60, Exploration = 0.2, Sharpness = 3 }) { Min = min, Max = max, KeyCount = 1 };

    public void Draw(Ant ant)
    {
        for (int at = 0; at < _values.Length; at++)
        {
            ParameterDraw draw = ant.Draw(parameters[at]);
            _values[at] = draw.Value;
            _tags[at] = draw.Tag;
        }
    }

    public void Reward(Ant ant, double merit)
    {
        for (int at = 0; at < _values.Length; at++)
        {
            ant.Reward(parameters[at], new ParameterDraw(_values[at], _tags[at]), merit);
        }
    }

    public void Exchange(StateFile file)
    {
        file.Block<double>(_values);
        file.Block<int>(_tags);
    }
}
