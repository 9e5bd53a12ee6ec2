namespace ReactiveAco;

/// <summary>The kinds of round. The first three are a scout's, and the values of the parameter "reset".</summary>
internal enum RoundKind
{
    /// <summary>Anneals the best solution after the ant has rebuilt a good part of it.</summary>
    Kick,

    /// <summary>Anneals a scrambled solution. A second such round follows, and the better one's heat is rewarded.</summary>
    Scramble,

    /// <summary>Anneals a solution that an ant builds from nothing.</summary>
    Afresh,

    /// <summary>The second of two scrambles.</summary>
    Rematch,

    /// <summary>Anneals the best solution, for longer than any round before.</summary>
    Deepen,

    /// <summary>A walk's first round, which lasts while it gains.</summary>
    Descent,
}

/// <summary>
/// Plans a walk's rounds, and teaches the learners of heat and of resets what came of them. The main walk cannot know the time limit,
/// so it anneals again and again, each time for longer. A scout runs many short rounds, in search of another valley.
/// </summary>
internal sealed class Rounds(Goal goal, Repertoire repertoire)
{
    private const double Growth = 1.9;

    // A scout's round is this share of the geometric mean of its descent and its age.
    private const double ScoutShare = 0.5;

    // A result that is second best is still worth a full reward.
    private const double WorthToMerit = 4;
    private const double PromiseMemory = 32;
    private const int DrawsPerMeanHeat = 32;

    // Where costs have many scales the finest melts first, so steering alone would leave the others frozen.
    private const double LeastShareOfLearned = 0.4;
    private const double BoostStep = 2;
    private const double GreatestBoost = 16;

    // The best costs that rounds have ended with.
    private readonly EliteCosts _results = new(goal);
    private double _descentLength;
    private double _age;
    private double _randomRise;
    private ParameterDraw _reset;
    private ParameterDraw _heat;
    private ParameterDraw _rivalsHeat;

    // What the round is measured against: the other round of a match, or the best when a long round began.
    private Cost _rivalsResult;
    private Cost _result = Cost.DeadEnd;

    /// <summary>A factor on how much a long round should change, for a walk that keeps coming back to its start.</summary>
    public double Boost { get; private set; } = 1;

    public RoundKind Kind { get; private set; } = RoundKind.Descent;

    /// <summary>
    /// The recent merit of starting anew, from 0 to 1. It is high where the valley counts for more than the time spent in it.
    /// </summary>
    public double Promise { get; private set; }

    /// <summary>A round that is shorter than a descent cannot get anywhere, so a scout rests until the run is long enough.</summary>
    public bool CanScout(Schedule descent) => Kind != RoundKind.Descent || ScoutLength(descent.Length) >= descent.Length;

    public void BeginDescent()
    {
        Kind = RoundKind.Descent;
        _age = 0;
    }

    /// <summary>Counts work that a scout has done, or has been offered and left.</summary>
    public void Age(long work) => _age += work;

    /// <summary>Notes a cost that the round has reached, once it has had time to leave its start.</summary>
    public void Note(Cost cost) => _result = cost.IsBetterThan(_result, goal) ? cost : _result;

    /// <summary>Takes in a new measure of the unit of heat: the mean rise of a random move from a good solution.</summary>
    public void NoteRandomRise(double rise) => _randomRise = Kind == RoundKind.Descent ? rise : _randomRise + ((rise - _randomRise) / 4);

    /// <summary>A long round starts at the temperature to which the last was steered, or else at the learned heat.</summary>
    public Schedule NextLong(Ant ant, Schedule ended, Cost best, Thermostat thermostat)
    {
        bool isFirst = Kind == RoundKind.Descent;
        double length = isFirst ? ended.Length : Growth * ended.Length;
        Boost = isFirst ? 1 : Math.Clamp(WasTooCold(ended, best) ? Boost * BoostStep : Boost / BoostStep, 1, GreatestBoost);
        Kind = RoundKind.Deepen;
        _rivalsResult = best;
        _result = Cost.DeadEnd;
        double heat = Math.Min(MeanHeat(ant) + (FastMath.Log2((float)Boost) / 2), 0);
        double learned = Schedule.TemperatureOf(heat, _randomRise, thermostat);
        double hottest = ended.Hottest > 0 && repertoire.Turnover is not null ? ended.Hottest : learned;
        return new Schedule(length, hottest, _randomRise, thermostat) { Floor = LeastShareOfLearned * learned };
    }

    public Schedule NextScouting(Ant ant, Schedule ended, Cost best, Thermostat thermostat)
    {
        Teach(ant, best);
        _descentLength = Kind == RoundKind.Descent ? ended.Length : _descentLength;
        _rivalsHeat = _heat;
        _rivalsResult = _result;
        _result = Cost.DeadEnd;
        _heat = ant.Draw(repertoire.Heat);

        // The two rounds of a match differ in nothing but their heat.
        if (Kind == RoundKind.Scramble)
        {
            for (int tries = 0; tries < DrawsPerMeanHeat && _heat == _rivalsHeat; tries++)
            {
                _heat = ant.Draw(repertoire.Heat);
            }

            Kind = RoundKind.Rematch;
            return ScheduleFor(ended.Length, _heat.Value, thermostat);
        }

        _reset = ant.Draw(repertoire.Reset);
        Kind = (RoundKind)_reset.Value;
        return ScheduleFor(ScoutLength(_descentLength), Kind == RoundKind.Scramble ? _heat.Value : MeanHeat(ant), thermostat);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write((int)Kind);
        writer.Write(_descentLength);
        writer.Write(_age);
        writer.Write(Promise);
        writer.Write(_randomRise);
        writer.Write(Boost);
        Write(writer, _reset);
        Write(writer, _heat);
        Write(writer, _rivalsHeat);
        _rivalsResult.Write(writer);
        _result.Write(writer);
        _results.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        Kind = (RoundKind)reader.ReadInt32();
        _descentLength = reader.ReadDouble();
        _age = reader.ReadDouble();
        Promise = reader.ReadDouble();
        _randomRise = reader.ReadDouble();
        Boost = reader.ReadDouble();
        _reset = ReadDraw(reader);
        _heat = ReadDraw(reader);
        _rivalsHeat = ReadDraw(reader);
        _rivalsResult = Cost.Read(reader);
        _result = Cost.Read(reader);
        _results.Restore(reader);
    }

    private static void Write(BinaryWriter writer, ParameterDraw draw)
    {
        writer.Write(draw.Value);
        writer.Write(draw.Tag);
    }

    private static ParameterDraw ReadDraw(BinaryReader reader) => new(reader.ReadDouble(), reader.ReadInt32());

    private double ScoutLength(double descentLength) => ScoutShare * Math.Sqrt(_age * descentLength);

    private Schedule ScheduleFor(double length, double log2Heat, Thermostat thermostat) =>
        new(length, Schedule.TemperatureOf(log2Heat, _randomRise, thermostat), _randomRise, thermostat);

    /// <summary>Whether a long round only came back to its start, or was beaten from elsewhere.</summary>
    private bool WasTooCold(Schedule ended, Cost best)
    {
        bool isBeaten = best.IsBetterThan(_rivalsResult, goal) && best.IsBetterThan(_result, goal);
        return _result == _rivalsResult || (isBeaten && Math.Abs(best.Minus(_result)) > ended.Hottest);
    }

    /// <summary>A round that is not an experiment should be at the middle of what has been learned.</summary>
    private double MeanHeat(Ant ant)
    {
        double sum = 0;
        for (int draw = 0; draw < DrawsPerMeanHeat; draw++)
        {
            sum += ant.Draw(repertoire.Heat).Value;
        }

        return sum / DrawsPerMeanHeat;
    }

    private void Teach(Ant ant, Cost best)
    {
        if (Kind == RoundKind.Rematch && _result != _rivalsResult)
        {
            bool hasWon = _result.IsBetterThan(_rivalsResult, goal);
            ant.Reward(repertoire.Heat, _heat, hasWon ? 1 : 0);
            ant.Reward(repertoire.Heat, _rivalsHeat, hasWon ? 0 : 1);
        }

        // A round that only finds again what is known has been wasted, and a kick stays too near the best for anything but a record to
        // count.
        bool isRecord = _result == best && !_results.Contains(best);
        _results.Add(best);
        bool isNew = Kind != RoundKind.Kick && !_results.Contains(_result);
        double merit = isRecord ? 1 : isNew ? Math.Min(1, WorthToMerit * _results.WorthOf(_result)) : 0;
        if (Kind != RoundKind.Descent)
        {
            ant.Reward(repertoire.Reset, _reset, merit);
            Promise += ((Kind == RoundKind.Kick ? 0 : merit) - Promise) / PromiseMemory;
        }

        if (isNew)
        {
            _results.Add(_result);
        }
    }
}
