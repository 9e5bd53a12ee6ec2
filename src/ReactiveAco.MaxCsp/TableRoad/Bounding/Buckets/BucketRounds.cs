using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Eliminates a network's variables in rounds with ever larger tables and a beam to match, until one is exact or memory allows no more.
/// A round is planned in one step and run in the next, and each step has a price, so that it can be paid for in advance.
/// </summary>
internal sealed class BucketRounds(CostNetwork network, Standing standing, int mostCells, WorkMeter meter)
{
    private const int MostWidth = 1 << 15;
    private const double FirstLimit = 1 << 7;
    private const double Growth = 4;
    private const double LastGrowth = 2;

    // An exact round ends the matter, so it may take this many times the work of the round that is due.
    private const double ExactPremium = 8;
    private const int MostOrdersPerRound = 32;

    private int[] _order = [];
    private double _exactCells = double.PositiveInfinity;
    private double _limit = Math.Max(FirstLimit, Growth * network.Tables.Select(table => table.Cells.Length).DefaultIfEmpty().Max());
    private long _lastSteps;
    private bool _isPlanned;
    private bool _isLast;

    /// <summary>About the work of the next step.</summary>
    public long Price { get; private set; } = (400L * network.Tables.Count) + ((long)network.Sizes.Length * network.Sizes.Length);

    public bool IsOver { get; private set; } =
        network.LateCosts.Count > 0 || network.Sizes.Length > FillOrder.MostVariables || network.Sizes.Max() > Beam.MostValues;

    /// <summary>The best bound that a round has proved.</summary>
    public long Bound { get; private set; }

    public void Step(AntRandom random)
    {
        if (_isPlanned)
        {
            Run();
        }
        else
        {
            Plan(random);
        }

        _isPlanned = !_isPlanned;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteItems<int>(_order);
        writer.Write(_exactCells);
        writer.Write(_limit);
        writer.Write(_lastSteps);
        writer.Write(_isPlanned);
        writer.Write(_isLast);
        writer.Write(Price);
        writer.Write(IsOver);
        writer.Write(Bound);
    }

    public void Restore(BinaryReader reader)
    {
        _order = reader.ReadItems<int>();
        _exactCells = reader.ReadDouble();
        _limit = reader.ReadDouble();
        _lastSteps = reader.ReadInt64();
        _isPlanned = reader.ReadBoolean();
        _isLast = reader.ReadBoolean();
        Price = reader.ReadInt64();
        IsOver = reader.ReadBoolean();
        Bound = reader.ReadInt64();
    }

    private bool Fits(BucketPlan plan) => plan.KeptCells + plan.ScratchCells <= mostCells;

    private void Plan(AntRandom random)
    {
        ImproveOrder(random);
        BucketPlan plan = new(network, _order, _limit, meter);
        while (!Fits(plan) && _limit > 1)
        {
            _isLast = true;
            _limit /= LastGrowth;
            plan = new BucketPlan(network, _order, _limit, meter);
        }

        if (!plan.IsExact && _exactCells <= ExactPremium * plan.Steps)
        {
            BucketPlan exact = new(network, _order, double.PositiveInfinity, meter);
            if (Fits(exact) && exact.Steps <= ExactPremium * plan.Steps)
            {
                _limit = double.PositiveInfinity;
                plan = exact;
            }
        }

        IsOver = !Fits(plan);
        Price = (long)(plan.Steps * (plan.IsExact ? 1 : 2));
    }

    private void ImproveOrder(AntRandom random)
    {
        long end = meter.Steps + (_lastSteps / 2);
        for (int tried = 0; _order.Length == 0 || (tried < MostOrdersPerRound && meter.Steps < end); tried++)
        {
            (int[] order, double cells) = FillOrder.Find(network, random, meter);
            if (_order.Length == 0 || cells < _exactCells)
            {
                _order = order;
                _exactCells = cells;
            }
        }
    }

    private void Run()
    {
        long start = meter.Steps;
        BucketPlan plan = new(network, _order, _limit, meter);
        MiniBuckets buckets = new(network, plan, meter);
        Beam beam = new(network.Sizes, buckets, plan.IsExact ? 1 : WidthFor(plan), meter);
        if (beam.Search(standing.Upper) is { } values)
        {
            standing.Offer(values);
        }

        Bound = Math.Max(Bound, beam.Bound);
        standing.Prove(Bound);
        IsOver = _isLast || plan.IsExact;
        _limit *= Growth;
        _lastSteps = meter.Steps - start;
        Price = _lastSteps;
    }

    private int WidthFor(BucketPlan plan)
    {
        int widestThatFits = Math.Min(MostWidth, mostCells / 2 / _order.Length);
        return (int)Math.Max(1, Math.Min(plan.AffordableWidth, widestThatFits));
    }
}
