namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// Judges how much work a prover deserves. It has a small share by right, and earns spells of a larger one by gaining more than the ants
/// or by closing a small gap. It may also have more while the ants get nowhere. Its own work is its clock.
/// </summary>
internal sealed class OutlookJudge(Pace pace)
{
    private const long ShortestSpell = 1 << 21;
    private const double NotableShrinking = 0.6;
    private const double SmallGapShare = 0.2;
    private const double SmallGap = 3;

    // A spell lasts for a share of the work so far.
    private const double SpellAfterOffer = 0.5;
    private const double SpellAfterBound = 0.25;

    // The ants have stalled once their best has stood for so many times as long as it took to find.
    private const int StallRatio = 16;
    private const long ShortestFind = 1 << 17;

    private long _work;
    private long _spellEnd;
    private double _markedGap = double.PositiveInfinity;
    private Cost _best = Cost.DeadEnd;
    private Cost _offered = Cost.DeadEnd;
    private long _bestFoundAt;
    private bool _isBestNew;

    /// <summary>The colony is blind while its best breaks a rule that the prover is trying to keep.</summary>
    public double OutlookWhen(bool isBlind)
    {
        if (_work < _spellEnd)
        {
            return pace.SpellOutlook;
        }

        bool hasStalled = isBlind ? !_isBestNew : _work / StallRatio > ShortestFind + _bestFoundAt;
        return hasStalled ? pace.StalledOutlook : pace.UsualOutlook;
    }

    public void BeginTurn(Cost best)
    {
        if (_offered.IsFeasible && (!_best.IsFeasible || Distance(_best, _offered) >= Distance(_offered, best)))
        {
            BeginSpell(SpellAfterOffer);
        }

        _offered = Cost.DeadEnd;
        _isBestNew = best != _best;
        _bestFoundAt = _isBestNew ? _work : _bestFoundAt;
        _best = best;
    }

    public void Count(long work) => _work += work;

    /// <summary>The next turn shows whether the ants gained more meanwhile.</summary>
    public void NoteOffer(Cost cost) => _offered = cost;

    /// <summary>Notes a rise of the bound, by the gap that it leaves.</summary>
    public void NoteBound(double gap)
    {
        if (gap < NotableShrinking * _markedGap && gap <= Math.Max(SmallGap, SmallGapShare * Math.Abs(_best.ToDouble())))
        {
            _markedGap = gap;
            BeginSpell(SpellAfterBound);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_work);
        writer.Write(_spellEnd);
        writer.Write(_markedGap);
        writer.WriteCost(_best);
        writer.WriteCost(_offered);
        writer.Write(_bestFoundAt);
    }

    public void Restore(BinaryReader reader)
    {
        _work = reader.ReadInt64();
        _spellEnd = reader.ReadInt64();
        _markedGap = reader.ReadDouble();
        _best = reader.ReadCost();
        _offered = reader.ReadCost();
        _bestFoundAt = reader.ReadInt64();
    }

    private static double Distance(Cost one, Cost other) => Math.Abs(one.ToDouble() - other.ToDouble());

    private void BeginSpell(double shareOfWork) => _spellEnd = Math.Max(_spellEnd, _work + (long)(shareOfWork * (ShortestSpell + _work)));
}
