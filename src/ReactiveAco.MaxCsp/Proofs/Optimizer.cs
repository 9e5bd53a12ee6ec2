using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// Closes the gap of a formulation from both ends, in stints of growing length that share all they learn.
/// A kind of stint that gains gets longer ones.
/// </summary>
internal sealed class Optimizer
{
    private const long FirstStint = 1 << 17;
    private const double StintGrowth = 1.15;
    private const double WorkPerVariableOfStint = 50;
    private const int WorkToAim = 100;

    // A stint's weight scales its length. One that bounds doubles its weight by a gain; one that searches gets the most at once.
    private const double LeastWeight = 1.0 / 16;
    private const double MostWeight = 2;
    private const double MostWeightOfProbing = 0.5;
    private const double FadingOfBounding = 0.6;
    private const double FadingOfSearching = 0.8;

    // A probe that runs out of work aims nearer to the bound next time, and one that is refuted twice as far.
    private const double ReachCut = 3;
    private const double MostReach = 0.5;
    private const int LongestCoreToShrink = 64;
    private const long WorkPerShrinkingTry = 1 << 13;
    private const int SolutionsBeforeStrides = 4;

    private readonly Solver _solver;
    private readonly Network _network;
    private readonly Timeline _timeline;
    private readonly Quantity _objective;
    private readonly CoreBound _cores;
    private readonly CoreShrinker _shrinker;
    private readonly double[] _weights = [1, 0.5, 1, 0.25];
    private Stint _stint = Stint.Probing;
    private double _length = FirstStint;
    private int _rounds;
    private long _stintEnd;
    private long _boundAtStart;
    private int _solutionsInStint;

    /// <summary>How far from the bound a probe aims, as a share of the gap.</summary>
    private double _reach = 0.25;

    /// <summary>By how much the next solution is asked to be better.</summary>
    private long _stride = 1;
    private bool _isAimed;

    public Optimizer(Formulation formulation)
    {
        Formulation = formulation;
        _solver = formulation.Solver;
        _network = _solver.Network;
        _timeline = _network.Timeline;
        _objective = formulation.Objective;
        _cores = new CoreBound(formulation);
        _shrinker = new CoreShrinker(_solver);
    }

    private enum Stint
    {
        /// <summary>Looks for a better solution near the best.</summary>
        Guided,

        /// <summary>Assumes that the objective's parts are at their least.</summary>
        Cores,

        /// <summary>Looks for a better solution wherever the conflicts lead.</summary>
        Free,

        /// <summary>Assumes a cost not far above the bound.</summary>
        Probing,
    }

    public Formulation Formulation { get; }

    /// <summary>No solution under the cap costs less.</summary>
    public long Bound => _timeline.RootLow(_objective.View) + _objective.Shift;

    /// <summary>Whether a stint has just begun that starts from the suggested values and then goes its own way.</summary>
    public bool WantsSuggestion { get; set; }

    private long Ceiling => _timeline.RootHigh(_objective.View) + _objective.Shift;

    /// <summary>Rules out all solutions that cost more.</summary>
    public void Cap(long ceiling)
    {
        if (ceiling < Ceiling)
        {
            _solver.Restart();
            _network.AddClause(_objective.AtMost(Math.Max(ceiling, Bound - 1)));
            _isAimed = false;
        }
    }

    /// <summary>Searches until a solution, a refutation, a wish for a suggestion, or a mark of work. A solution must be capped.</summary>
    public Outcome Run(long until)
    {
        while (_timeline.Work < until && !WantsSuggestion && !_network.IsRefuted)
        {
            if (_timeline.Work >= _stintEnd)
            {
                BeginNextStint();
                continue;
            }

            if (!_isAimed)
            {
                Aim();
            }

            Outcome outcome = _solver.Search(Math.Min(until, _stintEnd));
            if (outcome == Outcome.Solved)
            {
                NoteSolution();
                return outcome;
            }

            if (outcome == Outcome.Blocked)
            {
                NoteCore();
            }
        }

        return _network.IsRefuted ? Outcome.Refuted : Outcome.Paused;
    }

    public void Save(BinaryWriter writer)
    {
        _solver.Save(writer);
        _cores.Save(writer);
        writer.WriteAll(_weights);
        writer.Write((int)_stint);
        writer.Write(_length);
        writer.Write(_rounds);
        writer.Write(_stintEnd);
        writer.Write(_boundAtStart);
        writer.Write(_solutionsInStint);
        writer.Write(_reach);
        writer.Write(_stride);
        writer.Write(_isAimed);
        writer.Write(WantsSuggestion);
    }

    public void Restore(BinaryReader reader)
    {
        _solver.Restore(reader);
        _cores.Restore(reader);
        reader.ReadAll(_weights);
        _stint = (Stint)reader.ReadInt32();
        _length = reader.ReadDouble();
        _rounds = reader.ReadInt32();
        _stintEnd = reader.ReadInt64();
        _boundAtStart = reader.ReadInt64();
        _solutionsInStint = reader.ReadInt32();
        _reach = reader.ReadDouble();
        _stride = reader.ReadInt64();
        _isAimed = reader.ReadBoolean();
        WantsSuggestion = reader.ReadBoolean();
    }

    private void BeginNextStint()
    {
        if (_stintEnd > 0)
        {
            Judge();
        }

        do
        {
            _stint = (Stint)(((int)_stint + 1) % _weights.Length);
        }
        while ((_stint == Stint.Cores && !_cores.IsOfUse) || (_stint == Stint.Probing && Bound == Ceiling));
        _rounds += _stint == Stint.Guided ? 1 : 0;
        _length *= StintGrowth;
        double length = _length + (WorkPerVariableOfStint * _timeline.VariableCount);
        _stintEnd = _timeline.Work + (long)(length * _weights[(int)_stint]);
        _boundAtStart = Bound;
        _solutionsInStint = 0;
        _stride = 1;
        _isAimed = false;
        _network.Brancher.IsGuided = _stint == Stint.Guided;
        _network.Brancher.StressesOwn = _stint == Stint.Guided || _rounds % 2 == 0;
        WantsSuggestion = _stint == Stint.Free;
    }

    private void Judge()
    {
        const double NotableShareOfGap = 0.04;
        bool hasRaised = Bound - _boundAtStart > NotableShareOfGap * (Ceiling - _boundAtStart);
        ref double weight = ref _weights[(int)_stint];
        if (_stint is Stint.Cores or Stint.Probing)
        {
            double most = _stint == Stint.Cores ? MostWeight : MostWeightOfProbing;
            bool hasGained = hasRaised || _solutionsInStint > 0;
            weight = hasGained ? Math.Min(most, 2 * weight) : Math.Max(LeastWeight, weight * FadingOfBounding);
        }
        else
        {
            weight = _solutionsInStint > 0 ? MostWeight : Math.Max(1, weight * FadingOfSearching);
        }

        if (_stint == Stint.Probing)
        {
            _reach /= ReachCut;
        }
    }

    private void Aim()
    {
        _solver.Restart();
        _isAimed = true;
        _timeline.Work += WorkToAim;
        if (_stint == Stint.Cores)
        {
            _solver.Restart(_cores.Assume());
        }
        else if (_stint == Stint.Probing)
        {
            _solver.Restart(_objective.AtMost(Bound + (long)(_reach * (Ceiling - Bound))));
        }
        else if (_stride > 1)
        {
            long middle = Bound + ((Ceiling - Bound) / 2);
            _solver.Restart(_objective.AtMost(Math.Max(Ceiling + 1 - _stride, middle)));
        }
    }

    /// <summary>Solutions that keep coming are asked to gain ever more, or a wide objective would be stepped through.</summary>
    private void NoteSolution()
    {
        _solutionsInStint++;
        _stride = _solutionsInStint < SolutionsBeforeStrides ? 1 : Math.Min(2 * _stride, Ceiling - Bound + 1);
        _isAimed = false;
        _network.Brancher.GuideByPresent();
        _timeline.Work += _timeline.VariableCount;
        if (_stint == Stint.Cores)
        {
            _cores.AskForMore();
        }
    }

    private void NoteCore()
    {
        _shrinker.Begin();
        _solver.Restart();
        if (_shrinker.Core.Count is > 2 and <= LongestCoreToShrink)
        {
            _shrinker.Shrink(WorkPerShrinkingTry, (long)_length / 8);
        }

        Atom[] core = [.. _shrinker.Core];
        _network.AddClause(Array.ConvertAll(core, atom => !atom));
        if (_stint == Stint.Cores && !_network.IsRefuted)
        {
            _cores.Relax(core);
        }

        if (_stint == Stint.Probing)
        {
            _reach = Math.Clamp(2 * _reach, 1.0 / (2 + Ceiling - Bound), MostReach);
        }

        _stride = 1;
        _isAimed = false;
    }
}
