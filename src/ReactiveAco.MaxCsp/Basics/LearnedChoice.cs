namespace ReactiveAco.MaxCsp.Basics;

/// <summary>A choice among named ways to search, which the colony's learners make and a search rewards.</summary>
internal sealed class LearnedChoice<T>(string name, params T[] options)
{
    /// <summary>Its values are positions among the options.</summary>
    public SearchParameter Parameter { get; } = new(name, LearnerOf(options.Length))
    {
        Min = 0,
        Max = options.Length - 1,
        KeyCount = 1,
        Labels = Array.ConvertAll(options, LabelOf),
    };

    /// <summary>An ant without a memory runs none of the searches that declare the parameter, so it draws evenly.</summary>
    public Drawn<T> Draw(Ant ant)
    {
        if (ant.Memory is null)
        {
            return new Drawn<T>(options[ant.Random.Next(options.Length)], null, default);
        }

        ParameterDraw draw = ant.Draw(Parameter);
        return new Drawn<T>(options[(int)Math.Round(draw.Value)], Parameter, draw);
    }

    private static string LabelOf(T option) => FormattableString.Invariant($"{option}");

    private static MeritLearner LearnerOf(int count) =>
        new([.. Enumerable.Range(0, count).Select(at => (double)at)]) { Exploration = 0.2 };
}

/// <summary>An option that was drawn, and what it takes to reward it.</summary>
internal readonly record struct Drawn<T>(T Option, SearchParameter? Parameter, ParameterDraw Draw)
{
    public void Reward(Ant ant, double merit)
    {
        if (Parameter is not null)
        {
            ant.Reward(Parameter, Draw, merit);
        }
    }
}
