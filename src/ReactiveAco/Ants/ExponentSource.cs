using System.Runtime.CompilerServices;

namespace ReactiveAco;

/// <summary>Supplies α or β to one ant, at the learner's scope, and logs what was drawn.</summary>
internal struct ExponentSource
{
    private readonly Parameter _parameter;
    private readonly CandidateTrails? _candidateTrails;
    private readonly DrawLog _log;
    private readonly float _value;
    private readonly bool _isPerDecision;
    private ParameterDraw[] _draws;
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExponentSource(Parameter parameter, DrawLog log, AntRandom random)
    {
        _parameter = parameter;
        _log = log;
        _isPerDecision = parameter.Scope == ParameterScope.Decision;
        _candidateTrails = parameter.State as CandidateTrails;
        _draws = log.Reserve(1);
        if (!_isPerDecision)
        {
            _draws[_count++] = parameter.Scope == ParameterScope.Ant ? parameter.Draw(0, random) : parameter.CycleDraw;
            _value = (float)_draws[0].Value;
        }
    }

    /// <summary>The learner's state, if it has thresholds for each key.</summary>
    public readonly CandidateTrails? Thresholds => _isPerDecision ? _candidateTrails : null;

    /// <summary>The value for a decision. DPL draws with the 24 bits given, so that α and β share one random number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float For(int key, int bits, AntRandom random)
    {
        if (!_isPerDecision)
        {
            return _value;
        }

        ParameterDraw draw = _candidateTrails is null ? _parameter.Draw(key, random) : _candidateTrails.Draw(key, bits);
        if ((uint)_count >= (uint)_draws.Length)
        {
            _draws = _log.Reserve(_count + 1);
        }

        _draws[_count++] = draw;
        return (float)draw.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Close() => _log.Count = _count;
}
