using System.Runtime.InteropServices;
using ReactiveAco;

namespace Snippets;

// begin-snippet: local-search
/// <summary>Swaps random pairs of choices, and undoes those that do not pay.</summary>
internal sealed class RandomSwaps(IConstructionProblem problem) : ILocalSearch
{
    public Cost Improve(Ant ant, Cost cost)
    {
        Span<int> choices = CollectionsMarshal.AsSpan(ant.Solution);
        for (int tries = choices.Length * ant.Effort; tries > 0 && !ant.ShouldStop; tries--)
        {
            int i = ant.Random.Next(choices.Length);
            int j = ant.Random.Next(choices.Length);
            (choices[i], choices[j]) = (choices[j], choices[i]);
            Cost swapped = problem.Evaluate(choices);
            ant.AddWork(choices.Length);
            if (swapped.IsBetterThan(cost, problem.Goal))
            {
                cost = swapped;
            }
            else
            {
                (choices[i], choices[j]) = (choices[j], choices[i]);
            }
        }

        return cost;
    }
}
// end-snippet
