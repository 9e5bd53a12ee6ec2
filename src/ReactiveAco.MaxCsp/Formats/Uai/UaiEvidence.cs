using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The observed values of a UAI model, which come in a file of their own. Each becomes a hard constraint.</summary>
internal static class UaiEvidence
{
    /// <summary>The file that the options name, or else the one beside the model: m.uai.evid for m.uai or m.uai.xz.</summary>
    public static string? Find(CspReadOptions options)
    {
        if (options.EvidencePath is not null || options.SourcePath is not string model)
        {
            return options.EvidencePath is "" ? null : options.EvidencePath;
        }

        bool isPacked = Path.GetExtension(model).ToLowerInvariant() is ".gz" or ".bz2" or ".xz" or ".lzma";
        string unpacked = isPacked ? Path.ChangeExtension(model, null) : model;
        return Array.Find([$"{unpacked}.evid", $"{model}.evid"], File.Exists);
    }

    public static void Add(ModelDraft draft, TablePool pool, List<int> sizes, string path)
    {
        using InputReader input = InputReader.Open(path, draft.Input.Limits, draft.Input.CancellationToken);
        List<(long Value, long Line)> numbers = ReadNumbers(input, sizes.Count);
        Dictionary<long, long> observed = [];
        for (int at = FirstPair(input, numbers); at < numbers.Count; at += 2)
        {
            long variable = numbers[at].Value;
            long value = numbers[at + 1].Value;
            input.Line = numbers[at].Line;
            if (variable >= sizes.Count)
            {
                throw input.Malformed($"there is no variable {variable}: the model has {sizes.Count}, counted from 0");
            }

            if (value >= sizes[(int)variable])
            {
                throw input.Malformed($"x{variable} has no value {value}: it has {sizes[(int)variable]}, counted from 0");
            }

            if (observed.GetValueOrDefault(variable, value) != value)
            {
                throw input.Malformed($"x{variable} is observed with two different values");
            }

            observed[variable] = value;
            TableRelation rule = pool.Rule(1, [(int)value], allowed: true);
            draft.Add(new Term([(int)variable], rule, Relation.Forbidden) { Name = $"evidence x{variable} = {value}" });
        }

        draft.EvidencePath = path;
    }

    private static List<(long Value, long Line)> ReadNumbers(InputReader input, int variables)
    {
        // Room for an observation that is repeated, or for several samples, which are then refused by name.
        long most = 1024 + (4L * variables);
        List<(long Value, long Line)> numbers = [];
        WcspReader.SkipComments(input);
        while (input.Peek() >= 0 && numbers.Count < most)
        {
            long number = input.ReadInteger("a count or an index", 0);
            numbers.Add((number, input.Line));
            WcspReader.SkipComments(input);
        }

        return input.Peek() < 0 ? numbers : throw input.Malformed("it has more observations than the model has variables");
    }

    /// <summary>The pairs follow their count. The form of 2010 has a count of samples before that, and so an even length.</summary>
    private static int FirstPair(InputReader input, List<(long Value, long Line)> numbers)
    {
        bool IsCountAt(int at) => at < numbers.Count && (numbers.Count - at) % 2 == 1 && numbers[at].Value == (numbers.Count - at) / 2;

        if (numbers.Count == 0 || IsCountAt(0))
        {
            return 1;
        }

        if (numbers[0].Value == 1 && IsCountAt(1))
        {
            return 2;
        }

        input.Line = numbers[0].Line;
        throw HasSamples(numbers)
            ? input.Unsupported($"evidence with {numbers[0].Value} samples")
            : input.Malformed("the count of observations is not that of the pairs of variable and value; the file may be cut short");
    }

    private static bool HasSamples(List<(long Value, long Line)> numbers)
    {
        long samples = 0;
        long at = 1;
        for (; at < numbers.Count; samples++)
        {
            at += 1 + (2 * Math.Min(numbers[(int)at].Value, int.MaxValue));
        }

        return at == numbers.Count && samples == numbers[0].Value;
    }
}
