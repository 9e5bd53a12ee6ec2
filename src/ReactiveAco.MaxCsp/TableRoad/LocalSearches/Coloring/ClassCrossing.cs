using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

/// <summary>
/// After Moalic and Gondran's HEAD: the members of a tiny population are crossed by color classes, and each child takes its parent's
/// place after a tabu walk. Once they are all alike they start anew, with longer walks, which keep them apart for longer.
/// </summary>
internal sealed class ClassCrossing(ColorGraph graph, SolutionCodec codec) : IRecombiner
{
    private const int Population = 4;
    private const int FirstStepsPerVertex = 4;
    private const int MostSteps = 1 << 19;

    // Colorings that differ at fewer of the vertices have nothing to give each other.
    private const double AlikeShare = 0.05;

    // The general searches fall further behind as the edges grow many, until a step weighs too many conflicted vertices.
    private const double EdgesPerWeight = 200;
    private const double LeastWeight = 8;
    private const double MostWeight = 1000;
    private const int MostVerticesForWeight = 1 << 14;

    private const int BytesPerVertex = 160;

    // A narrow and a wide table, each with its window.
    private const int BytesPerCell = 6;

    /// <summary>Random graphs want about 1, and others anything from a quarter to four.</summary>
    private static readonly SearchParameter Tenure =
        new("tenure", TrailLearner.Gpl(0.25, 0.5, 1, 2, 4) with { Scope = ParameterScope.Ant, Evaporation = 0.1 }) { Min = 0, Max = 1000 };

    private readonly ColorClasses _parent = new(graph.VertexCount, graph.Colors);
    private readonly ColorClasses _mate = new(graph.VertexCount, graph.Colors);
    private readonly ColorClasses _child = new(graph.VertexCount, graph.Colors);

    private ColorWalk<byte> NarrowWalk => field ??= new(graph);

    private ColorWalk<ushort> WideWalk => field ??= new(graph);

    /// <summary>This search if the model's values are interchangeable; otherwise none.</summary>
    /// <exception cref="InsufficientMemoryException">Its tables cannot fit.</exception>
    public static LocalSearch[] OfferFor(CompiledModel model, Footprint footprint, CancellationToken cancellationToken)
    {
        SolutionCodec codec = new(model);
        if (!codec.IsExact || ColorGraph.Of(model, cancellationToken) is not { } graph)
        {
            return [];
        }

        double stride = graph.StrideOf<byte>() + Block.Bytes;
        double matrices = graph.HasMatrix ? (sizeof(byte) + sizeof(ushort)) * stride * graph.VertexCount : 0;
        double edges = model.Pieces.Count * (PairGraph.BytesPerEdge + (2.0 * sizeof(int)));
        footprint.Add(MemoryUse.Constraints, 0, edges + matrices);
        footprint.Add(MemoryUse.Values, 0, shared: 0, each: stride * (BytesPerVertex + ((double)BytesPerCell * graph.Colors)));
        footprint.Require();

        LocalSearch search = new("color-classes", _ => new ClassCrossing(graph, codec))
        {
            Parameters = [Tenure],
            CreateMemory = () => new Lineage(graph.VertexCount),
            PoolSize = Population,
            HasPrivatePool = true,
            Weight = WeightFor(graph),
            MaxEffort = 1,
            IsExtra = true,
        };
        return [search];
    }

    public Cost Recombine(Ant ant, Cost cost, SolutionPool pool)
    {
        Lineage lineage = (Lineage)ant.Memory!;
        if (pool.Count == Population)
        {
            Breed(pool, lineage, ant.Random);
        }
        else if (ant.Solution.Count > 0)
        {
            codec.Read([.. ant.Solution], _child.Colors);
        }
        else
        {
            Scramble(ant.Random);
        }

        double steps = Math.Min(MostSteps, Math.ScaleB((double)FirstStepsPerVertex * graph.VertexCount, lineage.Level));
        long total = Walk((int)steps, ant);
        lineage.Record(_child.Colors, total);
        lineage.NeedsNoConstruction = true;

        // Under the guide's names, classes that many colorings share add up in the trails.
        if (!ant.Guide.IsEmpty)
        {
            codec.Read(ant.Guide, _mate.Colors);
            _child.AlignWith(_mate.Colors);
        }

        codec.Write(_child.Colors, ant);
        ant.AddWork((32L * graph.VertexCount) + (graph.Colors * graph.Colors));
        return codec.CostOf(total);
    }

    /// <summary>Where edges weigh differently, annealing and the other general searches do as well.</summary>
    private static double WeightFor(ColorGraph graph) =>
        graph.VertexCount > MostVerticesForWeight || graph.Weights.AsSpan().ContainsAnyExcept(graph.Weights[0])
            ? 1
            : Math.Clamp(graph.Weights.Length / 2 / EdgesPerWeight, LeastWeight, MostWeight);

    private void Breed(SolutionPool pool, Lineage lineage, AntRandom random)
    {
        int member = (int)(pool.Turn % Population);
        pool.Replace(member);
        if (AreAlike(pool))
        {
            lineage.Restart();
            Scramble(random);
            return;
        }

        lineage.Observe(pool, codec.Goal);
        codec.Read(pool[member], _parent.Colors);
        codec.Read(pool[(member + 1 + random.Next(Population - 1)) % Population], _mate.Colors);
        lineage.Elder.CopyTo(_mate.Colors);
        _parent.Cross(_mate, _child.Colors, random);
    }

    private bool AreAlike(SolutionPool pool)
    {
        codec.Read(pool[0], _parent.Colors);
        for (int member = 1; member < pool.Count; member++)
        {
            codec.Read(pool[member], _mate.Colors);
            if (_mate.AlignWith(_parent.Colors) > AlikeShare * graph.VertexCount)
            {
                return false;
            }
        }

        return true;
    }

    private void Scramble(AntRandom random)
    {
        foreach (ref int color in _child.Colors.AsSpan())
        {
            color = random.Next(graph.Colors);
        }
    }

    private long Walk(int steps, Ant ant)
    {
        double tenure = ant.ValueOf(Tenure);
        long? total = graph.Colors < byte.MaxValue ? NarrowWalk.Run(_child.Colors, steps, tenure, ant) : null;
        return total ?? WideWalk.Run(_child.Colors, steps, tenure, ant)!.Value;
    }
}
