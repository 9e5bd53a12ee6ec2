using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// Improves a tour from the cities that are awake (the others have their don't-look bit set). A step removes the edge t1-t2 and
/// tries the 2-opt and 3-opt moves that follow along the candidate lists, Or-opt among them. With a depth above 1, the most
/// promising move that does not pay is made on trial and the search goes on from it, as in Lin and Kernighan's method.
/// An asymmetric tour only has paths swapped, never reversed.
/// </summary>
internal sealed class TourOptimizer(RoadMap map, Tour tour, int edges, int depth)
{
    private const int WorkPerEdge = 4;

    private readonly bool _isSymmetric = map.Instance.IsSymmetric;
    private readonly double _leastGain = map.Scale.LeastGain;
    private readonly Queue<int> _awake = new(map.CityCount);
    private readonly bool[] _isAwake = new bool[map.CityCount];
    private readonly Move[] _chain = new Move[depth];
    private readonly Ledger? _ledger = map.Scale.HasHugeDistances ? new Ledger(map) : null;
    private int _length;

    private enum Shape
    {
        TwoOpt,
        TwoOptTwice,
        BothReversed,
        Swapped,
    }

    /// <summary>A move on trial is usually undone, so it must be cheap.</summary>
    public int LongestTrialPath { get; set; } = 400;

    /// <summary>
    /// The share of its closing edge that counts against a trial move. It keeps a chain near its start, and ends a hopeless one.
    /// </summary>
    public double Homing { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Wake(int city)
    {
        if (!_isAwake[city])
        {
            _isAwake[city] = true;
            _awake.Enqueue(city);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake(ReadOnlySpan<int> cities)
    {
        foreach (int city in cities)
        {
            Wake(city);
        }
    }

    /// <summary>Runs until all cities sleep or the ant must stop, and returns the gain.</summary>
    /// <param name="lookout">Tells when to stop, and hands in the tour.</param>
    /// <param name="commits">Whether the changes are final, so that their log need not grow.</param>
    /// <param name="change">Where to enter the edges that are exchanged, if anywhere.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Run(Lookout lookout, bool commits, Ledger? change)
    {
        double total = 0;
        while (_awake.TryDequeue(out int city))
        {
            _isAwake[city] = false;
            if (lookout.MustStop())
            {
                continue;
            }

            double gain = Improve(city, backward: true);
            if (gain == 0 && _isSymmetric)
            {
                gain = Improve(city, backward: false);
            }

            total += gain;
            if (change is not null && gain > 0)
            {
                EnterChain(city, change);
            }

            if (commits)
            {
                tour.Commit();
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Improve(int t1, bool backward)
    {
        int mark = tour.Mark;
        int t2 = tour.After(t1, backward);
        double open = map.Distance(t2, t1);
        _length = 0;
        while (_length < _chain.Length)
        {
            // A move on trial may have turned the tour round.
            bool isT2Behind = tour.After(t1, backward: false) != t2;
            Move move = FindMove(t1, t2, open, isT2Behind, out double gain);
            if (move.Open <= 0 && gain <= _leastGain)
            {
                break;
            }

            _chain[_length++] = move;
            Make(t1, move);
            if (gain > _leastGain)
            {
                if (_ledger is not null && !IsGainReal(t1, _ledger))
                {
                    break;
                }

                Wake(t1);
                foreach (Move made in _chain.AsSpan(0, _length))
                {
                    Wake([made.T2, made.T3, made.T4, made.T5, made.T6]);
                }

                return gain;
            }

            t2 = move.T6;
            open = move.Open;
        }

        tour.UndoTo(mark);
        return 0;
    }

    /// <summary>
    /// The first move whose closing edge leaves a gain, or else the trial move that leaves the most to spend. Distances are read
    /// in the direction that an asymmetric tour runs when t2 comes before t1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Move FindMove(int t1, int t2, double open, bool backward, out double gain)
    {
        int[] candidates = map.Candidates;
        double[] distances = map.CandidateDistances;
        int width = map.Width;
        bool triesThreeEdges = edges > 2 || !_isSymmetric;
        Move best = default;
        double bestPromise = 0;
        for (int third = t2 * width; third < (t2 + 1) * width && open > distances[third]; third++)
        {
            int t3 = candidates[third];
            int stepsToT3 = tour.Steps(t2, t3, backward);
            if (t3 == t1 || stepsToT3 <= 1)
            {
                continue;
            }

            // On side 0, t4 lies toward t2, and t4-t1 would close the tour. On side 1 the path from t2 to t3 has become a ring.
            for (int side = _isSymmetric ? 0 : 1; side < 2; side++)
            {
                bool closesTour = side == 0;
                int t4 = tour.After(t3, backward ^ closesTour);
                double afterTwo = open - distances[third] + map.Distance(t4, t3);
                if (closesTour)
                {
                    gain = afterTwo - map.Distance(t4, t1);
                    if (gain > _leastGain)
                    {
                        return new Move(Shape.TwoOpt, t2, t3, t4, t4, t4, 0);
                    }
                }

                tour.Work += WorkPerEdge;
                for (int fifth = t4 * width; triesThreeEdges && fifth < (t4 + 1) * width && afterTwo > distances[fifth]; fifth++)
                {
                    int t5 = candidates[fifth];
                    int stepsToT5 = tour.Steps(t2, t5, backward);
                    bool isInside = stepsToT5 < stepsToT3;
                    tour.Work += WorkPerEdge;

                    // The edge t4-t5 must be new, and must open the ring if there is one.
                    if (t5 == t3 || t5 == t1 || (closesTour ? stepsToT5 == stepsToT3 - 2 : !isInside))
                    {
                        continue;
                    }

                    int ways = closesTour || !_isSymmetric || t5 == t2 ? 1 : 2;
                    for (int way = 0; way < ways; way++)
                    {
                        bool turnsBack = closesTour ? !isInside : way == 1;
                        int t6 = tour.After(t5, backward ^ turnsBack);
                        double afterThree = afterTwo - distances[fifth] + map.Distance(t6, t5);
                        Shape ofRing = way == 1 ? Shape.BothReversed : Shape.Swapped;
                        Shape shape = closesTour ? Shape.TwoOptTwice : ofRing;
                        double closing = map.Distance(t6, t1);
                        gain = afterThree - closing;
                        if (gain > _leastGain)
                        {
                            return new Move(shape, t2, t3, t4, t5, t6, 0);
                        }

                        double promise = afterThree - (Homing * closing);
                        bool isBetter = promise > bestPromise && _length + 1 < _chain.Length && afterThree > distances[t6 * width];
                        if (isBetter && IsShort(stepsToT3) && IsShort(stepsToT5) && !WasAdded(t3, t4) && !WasAdded(t5, t6))
                        {
                            best = new Move(shape, t2, t3, t4, t5, t6, afterThree);
                            bestPromise = promise;
                        }
                    }
                }
            }
        }

        gain = 0;
        return best;
    }

    /// <summary>
    /// A running sum that has held a huge distance can show a gain that is only rounding, and the search would go in circles.
    /// </summary>
    private bool IsGainReal(int t1, Ledger ledger)
    {
        ledger.Clear();
        EnterChain(t1, ledger);
        return ledger.IsSurelyShorter;
    }

    private void EnterChain(int t1, Ledger ledger)
    {
        ledger.Remove(_chain[0].T2, t1);
        foreach (Move move in _chain.AsSpan(0, _length))
        {
            ledger.Add(move.T2, move.T3);
            ledger.Remove(move.T4, move.T3);
            if (move.Shape != Shape.TwoOpt)
            {
                ledger.Add(move.T4, move.T5);
                ledger.Remove(move.T6, move.T5);
            }
        }

        ledger.Add(_chain[_length - 1].T6, t1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsShort(int steps) => Math.Min(steps, map.CityCount - steps) <= LongestTrialPath;

    /// <summary>Whether the chain has added an edge, which it then may not remove.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool WasAdded(int one, int other)
    {
        foreach (Move move in _chain.AsSpan(0, _length))
        {
            if (IsSameEdge(move.T2, move.T3, one, other) || IsSameEdge(move.T4, move.T5, one, other))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSameEdge(int from, int to, int one, int other) => (from == one && to == other) || (to == one && from == other);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Make(int t1, in Move move)
    {
        switch (move.Shape)
        {
            case Shape.TwoOpt:
                tour.Reverse(t1, move.T2, move.T4);
                break;
            case Shape.TwoOptTwice:
                tour.Reverse(t1, move.T2, move.T4);
                tour.Reverse(t1, move.T4, move.T6);
                break;
            case Shape.BothReversed:
                tour.Reverse(t1, move.T2, move.T6);
                tour.Reverse(move.T2, move.T5, move.T3);
                break;
            default:
                tour.SwapPaths(t1, move.T2, move.T5, move.T6, move.T3);
                break;
        }
    }

    /// <summary>Removes t1-t2, t3-t4 and t5-t6, and adds t2-t3, t4-t5 and t6-t1. Open is the gain before that last edge.</summary>
    private readonly record struct Move(Shape Shape, int T2, int T3, int T4, int T5, int T6, double Open);
}
