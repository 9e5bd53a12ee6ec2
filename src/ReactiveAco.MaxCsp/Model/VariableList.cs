using System.Collections;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>
/// A model's variables. A file can declare millions in a word, so those of a run are made only when they are asked for.
/// Any number of threads may read it.
/// </summary>
internal sealed class VariableList : IReadOnlyList<Variable>
{
    private const int PageLength = 256;

    private readonly List<int> _runStarts = [];
    private readonly List<Func<int, Variable>> _runMakers = [];
    private Variable?[]?[] _pages = [];

    public int Count { get; private set; }

    public Variable this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            return Find(index) ?? Keep(_runMakers[RunOf(index)](index));
        }
    }

    /// <summary>A variable with the same type and domain as the one at an index. None is made for it.</summary>
    public Variable Like(int index) => Find(index) ?? Find(_runStarts[RunOf(index)])!;

    public void Add(Variable variable)
    {
        Grow(1);
        Keep(variable);
    }

    /// <summary>Adds at least one variable. The maker gets an index, and gives all the same type and domain.</summary>
    public void AddRun(int count, Func<int, Variable> make)
    {
        _runStarts.Add(Count);
        _runMakers.Add(make);
        Add(make(Count));
        Grow(count - 1);
    }

    public IEnumerator<Variable> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Variable? Find(int index) => _pages[index / PageLength]?[index % PageLength];

    private int RunOf(int index)
    {
        int place = _runStarts.BinarySearch(index);
        return place >= 0 ? place : ~place - 1;
    }

    /// <summary>Of threads that make one variable at once, all get the first one's.</summary>
    private Variable Keep(Variable variable)
    {
        Variable?[] page = LazyInitializer.EnsureInitialized(ref _pages[variable.Index / PageLength], () => new Variable?[PageLength]);
        return Interlocked.CompareExchange(ref page[variable.Index % PageLength], variable, null) ?? variable;
    }

    private void Grow(int count)
    {
        Count = checked(Count + count);
        int pages = (Count / PageLength) + 1;
        if (pages > _pages.Length)
        {
            Array.Resize(ref _pages, Math.Max(pages, 2 * _pages.Length));
        }
    }
}
