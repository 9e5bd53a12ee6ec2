using ReactiveAco;
using ReactiveAco.MaxCsp;
using ReactiveAco.Samples;

// With a path, solves a JSPLIB file for ten seconds. Without, three jobs on two machines, for which Johnson's rule gives 12.
Shop small = new([new(0, 0, 4), new(0, 1, 1), new(1, 0, 1), new(1, 1, 4), new(2, 0, 3), new(2, 1, 6)]);
Shop? shop = args.Length > 0 ? SampleInput.TryRead(args[0], Shop.Read) : small;
if (shop is null)
{
    return SampleInput.BadInput;
}

ShopModel model = new(shop);
CspResult result = model.Model.Solve(new SolveOptions { Target = args.Length > 0 ? null : 12 });
if (result.Assignment is not { IsFeasible: true } best)
{
    Console.Error.WriteLine($"No schedule was found: {result}");
    return 1;
}

long[] starts = model.StartsIn(best);
Console.WriteLine($"makespan {best.Cost} with starts {string.Join(' ', starts)}");
return shop.MakespanOf(starts) == best.Cost && (args.Length > 0 || best.Cost == 12) ? 0 : 1;
