using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;

namespace ReactiveAco;

/// <summary>
/// The state of a <see cref="TrailLearner"/>. Both matrices have a row for each candidate and a column for each key,
/// padded to whole vectors, so that an update handles many keys at once. A draw counts the thresholds of its key's
/// column that a random number reaches; a threshold is the cumulative probability in 24 bits.
/// </summary>
internal sealed class CandidateTrails : ILearnerState
{
    private const int DrawBits = 24;

    private readonly TrailLearner _learner;
    private readonly double[] _values;
    private readonly float[] _trails;
    private readonly int[] _thresholds;
    private readonly int _stride;
    private readonly int _groupsPerKey;

    public CandidateTrails(TrailLearner learner, int keyCount)
    {
        _learner = learner;
        _values = [.. learner.Candidates];
        _stride = (keyCount + 3) & ~3;
        _groupsPerKey = (_values.Length + 2) / 4;
        _trails = new float[checked(_stride * _values.Length)];
        _thresholds = new int[checked(_stride * _groupsPerKey * 4)];
        Array.Fill(_trails, (float)learner.TrailMax);
        Refresh();
    }

    private Span2D<float> Matrix => new(_trails, _values.Length, _stride);

    public float TrailOf(int key, int candidate) => Matrix[candidate, key];

    public ParameterDraw Draw(int key, AntRandom random) => (uint)key < (uint)_stride
        ? Draw(key, (int)(random.NextBits() >> (64 - DrawBits)))
        : throw new ArgumentOutOfRangeException(nameof(key));

    /// <summary>Reads a key's thresholds ahead of its draw. The key must be in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(int key)
    {
        if (_groupsPerKey > 0)
        {
            Volatile.Read(ref _thresholds.DangerousGetReferenceAt(key * _groupsPerKey * 4));
        }
    }

    /// <summary>Draws with 24 random bits. The key must be in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ParameterDraw Draw(int key, int bits)
    {
        ref int thresholds = ref _thresholds.DangerousGetReferenceAt(key * _groupsPerKey * 4);
        Vector128<int> point = Vector128.Create(bits);
        int candidate = 0;
        for (nuint at = 0; at < (nuint)_groupsPerKey * 4; at += 4)
        {
            Vector128<int> passed = Vector128.GreaterThan(point, Vector128.LoadUnsafe(ref thresholds, at));
            candidate += BitOperations.PopCount(passed.ExtractMostSignificantBits());
        }

        return new ParameterDraw(_values.DangerousGetReferenceAt(candidate), (candidate * _stride) + key);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(CycleOutcome outcome, ReadOnlySpan<ParameterDraw> bestDraws)
    {
        // Within a cycle the winner has beaten its rivals; a value shared by all ants can only be judged against other cycles.
        double merit = _learner.Scope == ParameterScope.Cycle ? outcome.Quality : 1;
        float deposit = (float)(outcome.InverseCost ?? merit * _learner.Evaporation * _learner.TrailMax);
        TrailKernel.Scale(_trails, (float)(1 - _learner.Evaporation));
        foreach (ParameterDraw draw in bestDraws)
        {
            _trails[draw.Tag] += deposit;
        }

        TrailKernel.Clamp(_trails, (float)_learner.TrailMin, (float)_learner.TrailMax);
        Refresh();
    }

    public IReadOnlyList<Preference> Inspect(int key)
    {
        double total = 0;
        foreach (float trail in Matrix.GetColumn(key))
        {
            total += trail;
        }

        Preference[] preferences = new Preference[_values.Length];
        for (int candidate = 0; candidate < preferences.Length; candidate++)
        {
            preferences[candidate] = new Preference(_values[candidate], TrailOf(key, candidate) / total);
        }

        return preferences;
    }

    public void Save(BinaryWriter writer) => writer.WriteBlock<float>(_trails);

    public void Restore(BinaryReader reader)
    {
        reader.ReadBlock<float>(_trails);
        Refresh();
    }

    /// <summary>Recomputes the thresholds, four keys at a time, and lays each key's side by side for the draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        Span<Vector128<int>> thresholds = MemoryMarshal.Cast<int, Vector128<int>>(_thresholds.AsSpan());
        ReadOnlySpan<Vector128<float>> trails = MemoryMarshal.Cast<float, Vector128<float>>(_trails.AsSpan());
        int quads = _stride / 4, groups = _groupsPerKey;
        Span<Vector128<int>> column = stackalloc Vector128<int>[groups * 4];
        column.Fill(Vector128.Create(int.MaxValue));
        for (int quad = 0; quad < quads; quad++)
        {
            Vector128<float> total = Vector128<float>.Zero, running = Vector128<float>.Zero;
            for (int at = quad; at < trails.Length; at += quads)
            {
                total += trails[at];
            }

            Vector128<float> scale = Vector128.Create((float)(1 << DrawBits)) / total;
            for (int candidate = 0; candidate < _values.Length - 1; candidate++)
            {
                running += trails[(candidate * quads) + quad];
                column[candidate] = Vector128.ConvertToInt32Native(running * scale);
            }

            for (int group = 0; group < groups; group++)
            {
                Span<Vector128<int>> rows = column.Slice(group * 4, 4);
                int first = (quad * 4 * groups) + group;
                thresholds[first] = Vector128.Create(rows[0][0], rows[1][0], rows[2][0], rows[3][0]);
                thresholds[first + groups] = Vector128.Create(rows[0][1], rows[1][1], rows[2][1], rows[3][1]);
                thresholds[first + (2 * groups)] = Vector128.Create(rows[0][2], rows[1][2], rows[2][2], rows[3][2]);
                thresholds[first + (3 * groups)] = Vector128.Create(rows[0][3], rows[1][3], rows[2][3], rows[3][3]);
            }
        }
    }
}
