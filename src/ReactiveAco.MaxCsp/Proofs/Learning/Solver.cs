using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>How a stretch of search ended.</summary>
internal enum Outcome
{
    /// <summary>Its work is done. It can go on from where it is.</summary>
    Paused,

    /// <summary>Every variable is fixed, and every constraint and assumption holds.</summary>
    Solved,

    /// <summary>The assumptions in <see cref="Solver.Core"/> cannot hold together.</summary>
    Blocked,

    /// <summary>There is no solution, whatever is assumed.</summary>
    Refuted,
}

/// <summary>Conflict-driven search on a network, with restarts. Level 1 holds all the assumptions, and each later one a decision.</summary>
internal sealed class Solver(Network network, long mostLearnedAtoms)
{
    private const int AssumptionLevel = 1;

    private readonly Timeline _timeline = network.Timeline;
    private readonly Analyzer _analyzer = new(network);
    private readonly ValueList<Atom> _assumptions = new();
    private int _assumed;

    public Network Network => network;

    public ValueList<Atom> Core { get; } = new();

    public Restarts Restarts { get; } = new();

    private bool IsMemoryShort => network.Clauses.LearnedSize > mostLearnedAtoms;

    /// <summary>Goes back to the root, where constraints may be added, and sets what the next search assumes.</summary>
    public void Restart(params ReadOnlySpan<Atom> assumptions)
    {
        network.GoBackTo(0);
        _assumptions.Clear();
        _assumptions.AddRange(assumptions);
    }

    /// <summary>Searches until the timeline's work reaches a mark. After any outcome but a pause, it must be restarted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcome Search(long until)
    {
        while (!network.IsRefuted)
        {
            if (!network.Propagate())
            {
                if (!TryLearn())
                {
                    return network.IsRefuted ? Outcome.Refuted : Outcome.Blocked;
                }
            }
            else if (_timeline.Level == 0)
            {
                LeaveRoot();
            }
            else if (_assumed < _assumptions.Count)
            {
                if (!TryAssumeNext())
                {
                    return Outcome.Blocked;
                }
            }
            else if (_timeline.Work >= until)
            {
                return Outcome.Paused;
            }
            else if (Restarts.IsDue || IsMemoryShort)
            {
                network.GoBackTo(Restarts.IsReductionDue || IsMemoryShort ? 0 : AssumptionLevel);
                Restarts.NoteRestart();
            }
            else if (network.Brancher.Next() is { } decision)
            {
                _timeline.OpenLevel();
                _timeline.Set(decision, Reason.None);
            }
            else
            {
                return Outcome.Solved;
            }
        }

        return Outcome.Refuted;
    }

    public void Save(BinaryWriter writer)
    {
        network.Save(writer);
        _assumptions.Save(writer);
        Restarts.Save(writer);
        writer.Write(_assumed);
    }

    public void Restore(BinaryReader reader)
    {
        network.Restore(reader);
        _assumptions.Restore(reader);
        Restarts.Restore(reader);
        _assumed = reader.ReadInt32();
    }

    private void LeaveRoot()
    {
        _timeline.ForgetRootSteps();
        if (Restarts.IsReductionDue || IsMemoryShort)
        {
            network.Clauses.Reduce(IsMemoryShort);
            Restarts.NoteReduction();
        }

        _timeline.OpenLevel();
        _assumed = 0;
    }

    private bool TryAssumeNext()
    {
        _timeline.Work += 2;
        Atom assumption = _assumptions[_assumed];
        _assumed++;
        if (_timeline.Set(assumption, Reason.None))
        {
            return true;
        }

        _analyzer.Begin();
        _analyzer.ListAssumptions(Core);
        return false;
    }

    /// <summary>Returns false if no decision has a part in the conflict.</summary>
    private bool TryLearn()
    {
        int level = _timeline.Level == 0 ? 0 : _analyzer.Begin();
        network.IsRefuted = level == 0;
        if (level == AssumptionLevel)
        {
            _analyzer.ListAssumptions(Core);
        }

        if (level <= AssumptionLevel)
        {
            return false;
        }

        _analyzer.Learn(level);
        network.GoBackTo(_analyzer.BackLevel);
        Span<Atom> clause = _analyzer.Learned.Span;
        Reason reason = clause.Length == 1 ? Reason.None : network.Clauses.Add(clause, _analyzer.Glue);
        _timeline.Set(clause[0], reason);
        network.Brancher.EndConflict();
        Restarts.NoteConflict(_analyzer.Glue);
        return true;
    }
}
