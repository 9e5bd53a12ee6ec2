namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>The proof of a network's optimum: it is reduced and split, and its parts take turns.</summary>
internal sealed class NetworkProof
{
    private const int LeastPortion = 1 << 14;

    private readonly Reduction _reduction;
    private readonly Part[] _parts;
    private readonly long _partTop;
    private readonly int _variableCount;
    private int _firstActive;

    public NetworkProof(CostNetwork network, long top, ProofRoom room, WorkMeter meter)
    {
        _variableCount = network.Sizes.Length;
        _reduction = new Reduction(network, meter);
        _partTop = top - _reduction.Constant;
        Top = top;
        _parts =
        [
            .. _reduction.Rest.Split(meter)
                .OrderBy(part => part.Variables.Length)
                .Select(part => new Part(part.Network, part.Variables, _partTop, room, meter)),
        ];
    }

    public long Top { get; }

    /// <summary>No assignment costs less. It is the top if none is feasible.</summary>
    public long Lower => Sum(standing => standing.Lower);

    /// <summary>The cost of the best assignment, or the top if there is none.</summary>
    public long Upper => Sum(standing => standing.Upper);

    /// <summary>Whether more work can bring nothing.</summary>
    public bool IsOver => Lower >= Upper || Array.TrueForAll(_parts, part => part.IsOver);

    /// <summary>Takes from an assignment, feasible or not, each part in which it is better than the best.</summary>
    public void Adopt(int[] values) => Array.ForEach(_parts, part => part.Adopt(values));

    /// <summary>The best assignment. There must be one.</summary>
    public int[] Best()
    {
        int[] values = new int[_variableCount];
        Array.ForEach(_parts, part => part.WriteBest(values));
        _reduction.Complete(values);
        return values;
    }

    /// <summary>Shares out some work, given a value to try first for each variable.</summary>
    public void Advance(long steps, int[] hints, AntRandom random)
    {
        while (steps > 0 && _firstActive < _parts.Length)
        {
            // So that few trees hold memory at once, the larger parts wait until smaller ones are done.
            long portion = Math.Min(Math.Max(steps / ProofRoom.Trees, LeastPortion), steps);
            int active = 0;
            for (int index = _firstActive; index < _parts.Length && active < ProofRoom.Trees; index++)
            {
                if (!_parts[index].IsOver)
                {
                    steps -= _parts[index].Advance(portion, hints, random);
                    active++;
                }
            }

            while (_firstActive < _parts.Length && _parts[_firstActive].IsOver)
            {
                _firstActive++;
            }
        }
    }

    public void Save(BinaryWriter writer) => Array.ForEach(_parts, part => part.Save(writer));

    public void Restore(BinaryReader reader) => Array.ForEach(_parts, part => part.Restore(reader));

    private long Sum(Func<Standing, long> costOf)
    {
        long sum = 0;
        for (int index = 0; index < _parts.Length && sum < _partTop; index++)
        {
            sum += costOf(_parts[index].Standing);
        }

        return Math.Min(sum, _partTop) + _reduction.Constant;
    }
}
