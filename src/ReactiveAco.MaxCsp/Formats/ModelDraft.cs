using System.Globalization;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// A model while it is read, held to the limits. Its variables are made only by <see cref="Finish"/>,
/// so a file that promises many and is then refused has cost little.
/// </summary>
internal sealed class ModelDraft(InputReader input)
{
    private const int ImpliedItemsPerByte = 4;
    private const int ReferencesPerNode = 8;

    private readonly List<(Domain Domain, int Count, Func<int, string> Name, bool IsSymbolic)> _runs = [];
    private readonly Dictionary<int, Domain> _indexDomains = [];
    private readonly HashSet<Relation> _builtFromItems = [];
    private InstanceFormatException? _fault;
    private long _tuples;
    private long _implied;
    private double _itemBytes;
    private long _costBound;

    public InputReader Input => input;

    public CspModel Model { get; } = new();

    public ReadFootprint Footprint { get; } = new(input);

    public int VariableCount { get; private set; }

    /// <summary>The format; a reader may name it more exactly than the detector could.</summary>
    public CspFormat Format { get; set; }

    /// <summary>Whether the file asks only that all its constraints hold.</summary>
    public bool IsSatisfaction { get; set; }

    /// <inheritdoc cref="CspSource.CostUnit"/>
    public decimal CostUnit { get; set; } = 1;

    /// <inheritdoc cref="CspSource.EvidencePath"/>
    public string? EvidencePath { get; set; }

    /// <summary>For each variable, the names of its values, if the file has such names beside the values' numbers.</summary>
    public IReadOnlyList<IReadOnlyList<string>> ValueNames { get; set; } = [];

    /// <summary>Names variables by a prefix and their index, counted from <paramref name="first"/>.</summary>
    public static Func<int, string> Numbered(string prefix, int first) =>
        index => prefix + (index + first).ToString(CultureInfo.InvariantCulture);

    /// <summary>The shared domain of the integers from 0.</summary>
    public Domain IndexDomain(long size)
    {
        CheckDomainSize(size);
        if (!_indexDomains.TryGetValue((int)size, out Domain? domain))
        {
            _indexDomains[(int)size] = domain = Domain.Range(0, (int)size);
        }

        return domain;
    }

    /// <summary>Declares variables over one domain; <paramref name="name"/> gets a variable's index in the model.</summary>
    public void Declare(Domain domain, long count, Func<int, string> name, bool isSymbolic = false)
    {
        CheckVariables(VariableCount + count);
        Footprint.Keep(ReadPart.Variables, (double)count * ReadFootprint.BytesPerVariable);
        VariableCount += (int)count;
        if (_runs.Count > 0 && _runs[^1].Domain == domain && _runs[^1].Name == name)
        {
            _runs[^1] = (domain, _runs[^1].Count + (int)count, name, isSymbolic);
        }
        else
        {
            Footprint.Keep(ReadPart.Variables, ReadFootprint.BytesPerDeclaration);
            _runs.Add((domain, (int)count, name, isSymbolic));
        }
    }

    /// <summary>Adds a term whose unweighted costs, forbidden ones aside, are at most <paramref name="largestCost"/> in size.</summary>
    public void Add(Term term, long largestCost = 1)
    {
        CheckConstraints(Model.ConstraintCount + 1L);
        CountMemoryOf(term);
        if (term.Weight != Relation.Forbidden && largestCost > 0)
        {
            _costBound += term.Weight <= (long.MaxValue - 1 - _costBound) / largestCost
                ? term.Weight * largestCost
                : throw input.OverLimit("the costs can add up to more than 64 bits hold");
        }

        Model.Add(term);
    }

    /// <summary>Adds a cost that every assignment pays.</summary>
    public void AddConstant(long cost, string? name) =>
        Add(new Term([], new FunctionRelation(_ => cost, isRule: false)) { Name = name }, cost == Relation.Forbidden ? 0 : Math.Abs(cost));

    public void CheckVariables(long count) =>
        input.CheckLimit(count, input.Limits.MaxVariables, "variables", nameof(ReadLimits.MaxVariables));

    public void CheckDomainSize(long size) =>
        input.CheckLimit(size, input.Limits.MaxDomainSize, "values in a domain", nameof(ReadLimits.MaxDomainSize));

    public void CheckConstraints(long count) =>
        input.CheckLimit(count, input.Limits.MaxConstraints, "constraints", nameof(ReadLimits.MaxConstraints));

    public void CheckDepth(int depth) => input.CheckLimit(depth, input.Limits.MaxDepth, "levels of nesting", nameof(ReadLimits.MaxDepth));

    /// <summary>Refuses at once the counts in a header that pass a limit or cannot fit in memory.</summary>
    public void Expect(long variables, long constraints)
    {
        CheckVariables(variables);
        CheckConstraints(constraints);
        Footprint.Expect(variables, constraints);
    }

    /// <summary>Checks the tuples that a table is about to get.</summary>
    public void ExpectTuples(long count, int arity)
    {
        CheckTuples(_tuples + Math.Min(count, long.MaxValue - _tuples));
        Footprint.Borrow(ReadPart.Tables, (double)count * arity * ReadFootprint.BytesPerListedValue);
    }

    /// <summary>Counts a tuple of a table that has this many values so far.</summary>
    public void CountTuple(int valuesInTable) => CountTuples(1, valuesInTable);

    /// <summary>Counts further tuples of a table that has this many values so far.</summary>
    public void CountTuples(int count, int valuesInTable)
    {
        _tuples += count;
        CheckTuples(_tuples);
        Footprint.Borrow(ReadPart.Tables, (double)valuesInTable * ReadFootprint.BytesPerListedValue);
    }

    /// <summary>Counts items that shorthand stands for, before they are made.</summary>
    public void CountImplied(long count)
    {
        _implied += Math.Min(count, long.MaxValue - Math.Max(0, _implied));
        long beyondAllowance = _implied - (ImpliedItemsPerByte * input.BytesRead);
        input.CheckLimit(beyondAllowance, input.Limits.MaxImpliedItems, "items implied by shorthand", nameof(ReadLimits.MaxImpliedItems));
        _itemBytes += (double)count * ReadFootprint.BytesPerItem;
        Footprint.Borrow(ReadPart.Lists, _itemBytes);
    }

    /// <summary>Checks that there is room for items that will be counted once they are made.</summary>
    public void ExpectImplied(double count)
    {
        long items = (long)Math.Min(count, long.MaxValue / 2);
        double bytesBefore = _itemBytes;
        CountImplied(items);
        _implied -= items;
        _itemBytes = bytesBefore;
    }

    /// <summary>
    /// Of the nodes that the next constraint counts, this many are shared with an earlier one, and take only a reference each.
    /// </summary>
    public void DiscountShared(long nodes) => _implied -= nodes - (nodes / ReferencesPerNode);

    /// <summary>
    /// Holds an error back, so that an unsupported construct further on is named first: mending the file would not help then.
    /// </summary>
    public void RefuseAtEnd(string reason) => _fault ??= input.Malformed(reason);

    public CspModel Finish()
    {
        if (_fault is not null)
        {
            throw _fault;
        }

        foreach ((Domain domain, int count, Func<int, string> name, bool isSymbolic) in _runs)
        {
            input.CancellationToken.ThrowIfCancellationRequested();
            if (isSymbolic)
            {
                Model.AddVariables<string>(domain, count, name);
            }
            else
            {
                Model.AddVariables<int>(domain, count, name);
            }
        }

        Model.Source = new CspSource(Format, IsSatisfaction, input.Warnings)
        {
            CostUnit = CostUnit,
            EvidencePath = EvidencePath,
            ValueNames = ValueNames,
        };
        return Model;
    }

    private static double BytesOf(Term term) =>
        ReadFootprint.BytesPerTerm + (sizeof(int) * term.Scope.Length) + (sizeof(char) * (term.Name?.Length ?? 0));

    private void CheckTuples(long count) => input.CheckLimit(count, input.Limits.MaxTuples, "tuples", nameof(ReadLimits.MaxTuples));

    /// <summary>The items made since the last term live on only if they went into a relation that no earlier term has.</summary>
    private void CountMemoryOf(Term term)
    {
        Footprint.Keep(ReadPart.Constraints, BytesOf(term) + (term.Guides?.Sum(BytesOf) ?? 0));
        if (_itemBytes > 0 && _builtFromItems.Add(term.Relation))
        {
            Footprint.Keep(ReadPart.Lists, _itemBytes);
        }

        _itemBytes = 0;
    }
}
