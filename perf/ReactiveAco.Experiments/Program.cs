using ReactiveAco.Experiments;

Dictionary<string, Action<Arguments>> studies = new()
{
    ["paper"] = PaperStudy.Run,
    ["speed"] = SpeedStudy.Run,
    ["start"] = StartStudy.Run,
    ["quality"] = QualityStudy.Run,
    ["searches"] = SearchStudy.Run,
    ["learners"] = LearnerStudy.Run,
    ["shapes"] = ShapeStudy.AgainstControl,
    ["priced"] = ShapeStudy.Priced,
    ["lists"] = ShapeStudy.Lists,
    ["learning"] = ShapeStudy.Learning,
    ["proofs"] = ProofStudy.Run,
    ["proof-price"] = ProofStudy.Price,
    ["trial"] = Trials.RunChild,
    ["tsp"] = TspStudy.Run,
    ["knapsack"] = KnapsackStudy.Run,
    ["sweep"] = SweepStudy.Run,
    ["sparse"] = ScaleStudy.RunSparse,
    ["cities"] = ScaleStudy.RunCities,
    ["mixed"] = _ => ScaleStudy.RunMixed(),
};

if (args.Length == 0 || !studies.TryGetValue(args[0], out Action<Arguments>? study))
{
    string names = string.Join(", ", studies.Keys);
    Console.Error.WriteLine($"usage: STUDY [NAME=VALUE]...; the studies are {names}. docs/results.md describes them.");
    return 2;
}

try
{
    study(new Arguments(args[1..]));
    return Environment.ExitCode;
}
catch (ArgumentException exception)
{
    Console.Error.WriteLine(exception.Message);
    return 2;
}
