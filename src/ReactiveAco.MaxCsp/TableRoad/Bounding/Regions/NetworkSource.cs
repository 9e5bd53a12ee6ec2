using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Makes a model's reduced network when the first search needs it.</summary>
internal sealed class NetworkSource(CompiledModel model, NetworkPlan plan)
{
    private readonly Lock _lock = new();
    private ReducedModel? _reduced;

    public CompiledModel Model => model;

    public ReducedModel Get(WorkMeter meter)
    {
        lock (_lock)
        {
            return _reduced ??= new ReducedModel(model, plan, meter);
        }
    }
}
