using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Factors;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

/// <summary>
/// Hertz and de Werra's TabuCol, with Galinier and Hao's tenure: a conflicted vertex makes the best move, even a worse one,
/// and may not return for a while that grows with the number of conflicted vertices.
/// </summary>
internal sealed class ColorWalk<T>(ColorGraph graph)
    where T : unmanaged, IBinaryInteger<T>
{
    private const int WheelSize = 1 << 12;
    private const int None = -1;
    private const int RandomTenure = 10;
    private const double TenurePerConflicted = 0.6;

    // While the cost stands still the tenure grows, which ends a cycle on a plateau.
    private const int LevelStepsPerTenure = 256;
    private const int StepsBetweenLooks = 256;
    private const int WorkPerStep = 24;

    private readonly ColorTable<T> _table = new(graph);
    private readonly VariableSet _changed = new(graph.VertexCount);

    // For each step ahead, the first of a list of the bars that it lifts. A bar has the place of the step that set it.
    private readonly int[] _wheel = new int[WheelSize];
    private readonly Barred[] _bars = new Barred[WheelSize];

    /// <summary>Leaves the last of the best colorings met, and returns its cost; null if the lanes proved too narrow.</summary>
    /// <param name="colors">The start and the result.</param>
    /// <param name="steps">The length of the walk.</param>
    /// <param name="tenure">A factor on the usual tenure.</param>
    /// <param name="ant">The ant.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long? Run(Span<int> colors, int steps, double tenure, Ant ant)
    {
        ColorTable<T> table = _table;
        ConflictWindow<T> window = table.Window;
        AntRandom random = ant.Random;
        table.Load(colors);
        _changed.Clear();
        Array.Fill(_wheel, None);
        int spread = Math.Max(2, (int)(RandomTenure * tenure));
        float slope = (float)(TenurePerConflicted * tenure);
        long best = table.Total;
        long work = 0;
        int levelSteps = 0;
        for (int step = 0; step < steps && best > 0 && !table.IsOverfull; step++)
        {
            if (step % StepsBetweenLooks == 0 && ant.ShouldStop)
            {
                break;
            }

            LiftBars(step);
            work += WorkPerStep + window.WorkPerMove;
            if (!window.TryFindMove(random, out int vertex, out int color))
            {
                continue;
            }

            int barredFor = 1 + random.Next(spread) + (int)(slope * window.Conflicted) + (levelSteps / LevelStepsPerTenure);
            SetBar(vertex, table.Colors[vertex], step, barredFor);
            long before = table.Total;
            table.Move(vertex, color);
            window.Shrink();
            levelSteps = (levelSteps + 1) * (table.Total == before ? 1 : 0);
            _changed.Add(vertex);
            if (table.Total <= best)
            {
                best = table.Total;
                CopyChanges(colors);
            }
        }

        ant.AddWork(work + table.Work);
        return table.IsOverfull ? null : best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LiftBars(int step)
    {
        ref int first = ref _wheel[step & (WheelSize - 1)];
        for (int place = first; place != None; place = _bars[place].Next)
        {
            _table.Unbar(_bars[place].Vertex, _bars[place].Color);
        }

        first = None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetBar(int vertex, int color, int step, int steps)
    {
        ref int first = ref _wheel[(step + Math.Min(steps, WheelSize - 1)) & (WheelSize - 1)];
        _bars[step & (WheelSize - 1)] = new Barred(vertex, color, first);
        first = step & (WheelSize - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyChanges(Span<int> colors)
    {
        foreach (int vertex in _changed.Items)
        {
            colors[vertex] = _table.Colors[vertex];
        }

        _changed.Clear();
    }

    private readonly record struct Barred(int Vertex, int Color, int Next);
}
