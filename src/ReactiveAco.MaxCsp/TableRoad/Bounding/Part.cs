namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>An independent part of a network. A tree and rounds of elimination share its work: most goes to the better bound.</summary>
internal sealed class Part
{
    private const double LeaderShare = 0.85;

    private readonly CostNetwork _network;
    private readonly int[] _variables;
    private readonly WorkMeter _meter;
    private readonly BucketRounds _rounds;
    private readonly ProofRoom _room;
    private readonly int[] _hints;
    private BestFirstSearch? _tree;
    private bool _isTreeOver;

    // The work that each method has been given and has not done. It is negative after a step that took longer.
    private long _treeCredit;
    private long _roundCredit;

    public Part(CostNetwork network, int[] variables, long top, ProofRoom room, WorkMeter meter)
    {
        _network = network;
        _variables = variables;
        _meter = meter;
        _room = room;
        _hints = new int[variables.Length];
        Standing = new Standing(network, top, meter);
        _rounds = new BucketRounds(network, Standing, room.Cells, meter);
    }

    public Standing Standing { get; }

    /// <summary>Whether more work can bring nothing.</summary>
    public bool IsOver => Standing.IsClosed || (_isTreeOver && _rounds.IsOver);

    /// <summary>Takes its own share of an assignment of the whole network, if that is better than its best.</summary>
    public void Adopt(int[] values)
    {
        if (!Standing.IsClosed)
        {
            Standing.Offer(Array.ConvertAll(_variables, x => values[x]));
        }
    }

    public void WriteBest(int[] values)
    {
        for (int x = 0; x < _variables.Length; x++)
        {
            values[_variables[x]] = Standing.Best[x];
        }
    }

    /// <summary>Does or saves up some work, given a value to try first for each variable of the whole network.</summary>
    /// <returns>The work that it has taken, which is less if it is over.</returns>
    public long Advance(long steps, int[] hints, AntRandom random)
    {
        double roundShare = ShareOfRounds();
        _roundCredit += (long)(steps * roundShare);
        _treeCredit += (long)(steps * (1 - roundShare));
        if (_treeCredit > 0 && !_isTreeOver)
        {
            RunTree(hints);
        }

        while (!IsOver && !_rounds.IsOver && _roundCredit >= _rounds.Price)
        {
            long start = _meter.Steps;
            _rounds.Step(random);
            _roundCredit -= _meter.Steps - start;
        }

        if (_isTreeOver || IsOver)
        {
            _tree = null;
        }

        return IsOver ? Math.Clamp(steps - _treeCredit - _roundCredit, 1, steps) : steps;
    }

    public void Save(BinaryWriter writer)
    {
        Standing.Save(writer);
        _rounds.Save(writer);
        writer.Write(_isTreeOver);
        writer.Write(_treeCredit);
        writer.Write(_roundCredit);
        writer.Write(_tree is not null);
        _tree?.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        Standing.Restore(reader);
        _rounds.Restore(reader);
        _isTreeOver = reader.ReadBoolean();
        _treeCredit = reader.ReadInt64();
        _roundCredit = reader.ReadInt64();
        _tree = reader.ReadBoolean() ? new BestFirstSearch(_network, Standing, _room, _meter) : null;
        _tree?.Restore(reader);
    }

    private double ShareOfRounds()
    {
        if (_rounds.IsOver)
        {
            return 0;
        }

        if (_isTreeOver)
        {
            return 1;
        }

        return _rounds.Bound == Standing.Lower ? LeaderShare : 1 - LeaderShare;
    }

    private void RunTree(int[] hints)
    {
        long start = _meter.Steps;
        for (int x = 0; x < _variables.Length; x++)
        {
            _hints[x] = hints[_variables[x]];
        }

        _tree ??= new BestFirstSearch(_network, Standing, _room, _meter);
        _tree.Run(start + _treeCredit, _hints);
        _isTreeOver = _tree.IsTooDeep;
        _treeCredit -= _meter.Steps - start;
    }
}
