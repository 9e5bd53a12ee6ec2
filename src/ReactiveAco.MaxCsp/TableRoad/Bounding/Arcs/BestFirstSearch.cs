using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Hybrid best-first search (Allouche, de Givry, Katsirelos, Schiex and Zytnicki): dives depth first from the open node with the
/// lowest bound, and after some backtracks leaves the untried branches as open nodes. So the bound rises all along.
/// </summary>
internal sealed class BestFirstSearch
{
    private const int StepsPerNode = 100;
    private const int MostPatience = 1 << 16;

    // Dives are made so long that getting to their starts takes from a twentieth to a tenth of the work.
    private const int LeastStepsPerReplayStep = 10;

    private readonly Standing _standing;
    private readonly WorkMeter _meter;
    private readonly SoftArcs _arcs;
    private readonly Brancher _brancher;
    private readonly Balancer _balancer;
    private readonly OpenNodes _open;
    private readonly int _mostChanges;
    private readonly List<Fork> _forks = [];
    private Dive _dive = new() { Patience = 1, RootLimit = long.MaxValue };

    public BestFirstSearch(CostNetwork network, Standing standing, ProofRoom room, WorkMeter meter)
    {
        _standing = standing;
        _meter = meter;
        _open = new OpenNodes(room.Nodes);
        _mostChanges = room.Changes;
        _arcs = new SoftArcs(network, meter);
        _brancher = new Brancher(_arcs);
        _balancer = new Balancer(_arcs);
        _open.Add(OpenNodes.Root, 0);
    }

    /// <summary>Nothing that beats the best assignment costs less.</summary>
    public long Bound
    {
        get
        {
            int untried = _forks.FindIndex(fork => !fork.IsSecond);
            long ofDive = _dive.IsAlive ? _dive.Bound : long.MaxValue;
            return Math.Min(_open.Bound, untried >= 0 ? _forks[untried].Bound : ofDive);
        }
    }

    /// <summary>Whether a path has grown too long to be undone within the memory allowed.</summary>
    public bool IsTooDeep => _arcs.Node.Costs.Mark >= _mostChanges;

    /// <summary>Searches until the meter reaches some count, or nothing is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long end, ReadOnlySpan<int> hints)
    {
        while (_meter.Steps < end && !IsTooDeep && !_standing.IsClosed)
        {
            long start = _meter.Steps;
            _meter.Spend(StepsPerNode);
            _arcs.Node.Limit = _standing.Upper;
            _dive.IsAlive &= _dive.Bound < _standing.Upper;
            if (_dive.IsAlive)
            {
                Descend(hints);
            }
            else if (_forks.Count > 0)
            {
                Backtrack();
            }
            else if (_open.Bound < _standing.Upper)
            {
                Restart();
                continue;
            }
            else
            {
                break;
            }

            _dive.Steps += _meter.Steps - start;
            _balancer.CountDiving(_meter.Steps - start);
        }

        _standing.Prove(Bound);
    }

    public void Save(BinaryWriter writer)
    {
        _arcs.Save(writer);
        _brancher.Save(writer);
        _balancer.Save(writer);
        _open.Save(writer);
        _dive.Write(writer);
        writer.Write(_forks.Count);
        foreach (Fork fork in _forks)
        {
            fork.Write(writer);
        }
    }

    public void Restore(BinaryReader reader)
    {
        _arcs.Restore(reader);
        _brancher.Restore(reader);
        _balancer.Restore(reader);
        _open.Restore(reader);
        _dive = Dive.Read(reader);
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            _forks.Add(Fork.Read(reader));
        }
    }

    /// <summary>Takes one step at the root: toward a better bound there, or to the start of a dive.</summary>
    private void Restart()
    {
        NodeState root = _arcs.Node;
        root.UndoTo(default);
        if (_balancer.IsDue)
        {
            _dive.RootLimit = long.MaxValue;
            bool holds = root.Commit(_balancer.Sweep);
            _standing.Prove(holds ? root.Lower : _standing.Upper);
        }
        else if (_dive.RootLimit != _standing.Upper)
        {
            _dive.RootLimit = _standing.Upper;
            bool holds = root.Commit(_arcs.PropagateAll);
            _standing.Prove(holds ? root.Lower : _standing.Upper);
        }
        else
        {
            StartDive();
        }
    }

    private void StartDive()
    {
        AdaptPatience();
        long start = _meter.Steps;
        _dive.Backtracks = 0;
        _dive.Bound = _open.Bound;
        _dive.Start = _open.Take();
        _dive.IsAlive = _open.PathTo(_dive.Start).All(_arcs.Apply) && _arcs.Propagate();
        _dive.Bound = Math.Max(_dive.Bound, _arcs.Node.Lower);
        _dive.ReplaySteps += _meter.Steps - start;
        _dive.Steps += _meter.Steps - start;
    }

    private void AdaptPatience()
    {
        if (_dive.Steps < LeastStepsPerReplayStep * _dive.ReplaySteps)
        {
            _dive.Patience = Math.Min(2 * _dive.Patience, MostPatience);
        }
        else if (_dive.Steps > 2 * LeastStepsPerReplayStep * _dive.ReplaySteps)
        {
            _dive.Patience = Math.Max(_dive.Patience / 2, 1);
        }

        _dive.Steps -= _dive.Steps / 4;
        _dive.ReplaySteps -= _dive.ReplaySteps / 4;
    }

    private void Descend(ReadOnlySpan<int> hints)
    {
        if (_brancher.Choose(hints) is { } choice)
        {
            _forks.Add(new Fork(choice, _dive.Bound, _arcs.Node.Mark, IsSecond: false));
            Enter(_forks[^1]);
            return;
        }

        _standing.Offer([.. Enumerable.Range(0, _arcs.Node.VariableCount).Select(_arcs.Favourites.Of)]);
        _dive.IsAlive = false;
    }

    private void Enter(Fork fork)
    {
        _dive.IsAlive = _arcs.Apply(fork.Choice) && _arcs.Propagate();
        _dive.Bound = Math.Max(fork.Bound, _arcs.Node.Lower);
        if (!_dive.IsAlive)
        {
            _brancher.NoteFailure(fork.Choice);
        }
    }

    private void Backtrack()
    {
        Fork fork = _forks[^1];
        if (fork.IsSecond || fork.Bound >= _standing.Upper)
        {
            _forks.RemoveAt(_forks.Count - 1);
        }
        else if (_dive.Backtracks >= _dive.Patience && _open.HasRoomFor(2 * _forks.Count))
        {
            LeaveOpen();
        }
        else
        {
            _dive.Backtracks++;
            _arcs.Node.UndoTo(fork.Mark);
            _forks[^1] = fork with { Choice = fork.Choice.Opposite, IsSecond = true };
            Enter(_forks[^1]);
        }
    }

    private void LeaveOpen()
    {
        int node = _dive.Start;
        foreach (Fork fork in _forks)
        {
            if (!fork.IsSecond)
            {
                _open.Add(_open.Extend(node, fork.Choice.Opposite), fork.Bound);
            }

            node = _open.Extend(node, fork.Choice);
        }

        _meter.Spend(50L * _forks.Count);
        _forks.Clear();
    }

    /// <summary>A branch that was taken, with the bound and the state of the node before it.</summary>
    private readonly record struct Fork(Choice Choice, long Bound, (int Costs, int Counts) Mark, bool IsSecond)
    {
        public static Fork Read(BinaryReader reader) => new()
        {
            Choice = Choice.Read(reader),
            Bound = reader.ReadInt64(),
            Mark = (reader.ReadInt32(), reader.ReadInt32()),
            IsSecond = reader.ReadBoolean(),
        };

        public void Write(BinaryWriter writer)
        {
            Choice.Write(writer);
            writer.Write(Bound);
            writer.Write(Mark.Costs);
            writer.Write(Mark.Counts);
            writer.Write(IsSecond);
        }
    }

    private struct Dive
    {
        public int Start;
        public bool IsAlive;
        public long Bound;
        public long Backtracks;
        public int Patience;

        // The limit under which the root was last propagated.
        public long RootLimit;

        // Of the recent dives.
        public long Steps;
        public long ReplaySteps;

        public static Dive Read(BinaryReader reader) => new()
        {
            Start = reader.ReadInt32(),
            IsAlive = reader.ReadBoolean(),
            Bound = reader.ReadInt64(),
            Backtracks = reader.ReadInt64(),
            Patience = reader.ReadInt32(),
            RootLimit = reader.ReadInt64(),
            Steps = reader.ReadInt64(),
            ReplaySteps = reader.ReadInt64(),
        };

        public readonly void Write(BinaryWriter writer)
        {
            writer.Write(Start);
            writer.Write(IsAlive);
            writer.Write(Bound);
            writer.Write(Backtracks);
            writer.Write(Patience);
            writer.Write(RootLimit);
            writer.Write(Steps);
            writer.Write(ReplaySteps);
        }
    }
}
