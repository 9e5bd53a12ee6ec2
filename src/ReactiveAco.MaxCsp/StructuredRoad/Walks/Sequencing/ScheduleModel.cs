using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>A decision that is not a start time, such as a task's machine, with all that changes when it does.</summary>
/// <param name="Decision">Its position among the decisions.</param>
/// <param name="Nodes">The nodes that follow from it and from no start time, each after its inputs.</param>
/// <param name="Links">The positions of the links that depend on it.</param>
/// <param name="Tasks">The tasks whose use of a resource depends on it. The origin stands for fixed tasks and capacities.</param>
internal sealed record Label(int Decision, Node[] Nodes, int[] Links, int[] Tasks);

/// <summary>
/// A model seen as a schedule: tasks that gain nothing from starting later, the links and resources that hold them back, and labels.
/// Threads share it.
/// </summary>
internal sealed class ScheduleModel
{
    /// <summary>Each move builds a whole schedule, which would take too long with more.</summary>
    private const int MostTasks = 1 << 12;

    /// <summary>With fewer tasks for each rule that placing a task cannot keep, most lists would break one.</summary>
    private const int TasksPerUnreadRule = 4;

    /// <summary>Labels that affect more than so many graphs' worth of nodes together are too slow to move.</summary>
    private const int MostSweeps = 8;

    /// <summary>There may be so many more links than the graph's size.</summary>
    private const int SpareLinks = 1 << 14;

    private const int BytesPerLink = 500;
    private const int BytesPerLinkAndThread = 80;

    private readonly LinkReader _reader;

    private ScheduleModel(StructuredModel model, int[] starts, LinkReader reader, Literal[] checks)
    {
        _reader = reader;
        Model = model;
        Starts = starts;
        Checks = checks;
        Links = [.. reader.Links];
        IdleExcesses = [.. reader.IdleExcesses];
        Ranges = Array.ConvertAll(starts, start => model.Moves.Choices[start]);
        ILookup<int, Usage> usages = reader.Usages.ToLookup(usage => usage.Task);
        Usages = [.. Enumerable.Range(0, Origin + 1).Select(task => usages[task].ToArray())];
        OneWayLinks = [.. Enumerable.Range(0, Links.Length).Where(link => Links[link].BackGap is null)];

        Lag[] forward = [.. OneWayLinks.Select(link => Links[link].Lag).Where(IsForward)];
        Predecessors = new Adjacency(Origin, forward.Select(lag => (lag.After, lag.Before)));
        Successors = new Adjacency(Origin, forward.Select(lag => (lag.Before, lag.After)));

        DefinitionSet definitions = model.Definitions;
        Bounded = [.. model.Graph.Variables.Where(node => definitions[node] is { } value && !DefinitionSet.Fits(value, node))];
        List<Node> needed = FindNeeded();
        TimedNodes = [.. needed.Where(reader.IsTimed)];
        OtherNodes = [.. needed.Where(node => !reader.IsTimed(node))];
    }

    public StructuredModel Model { get; }

    /// <summary>For each task, the decision that is its start.</summary>
    public int[] Starts { get; }

    /// <summary>The number of tasks, and the number of a further one that always starts at 0.</summary>
    public int Origin => Starts.Length;

    public Choices[] Ranges { get; }

    public Link[] Links { get; }

    public int[] OneWayLinks { get; }

    /// <summary>For each task and the origin, what it takes of the resources.</summary>
    public Usage[][] Usages { get; }

    /// <inheritdoc cref="LinkReader.IdleExcesses"/>
    public Amount[] IdleExcesses { get; }

    /// <summary>For each task, those that come before it in every list.</summary>
    public Adjacency Predecessors { get; }

    public Adjacency Successors { get; }

    /// <summary>The hard rules that are only checked, once all tasks are placed.</summary>
    public Literal[] Checks { get; }

    /// <summary>The defined variables whose definitions may leave their domains.</summary>
    public Node[] Bounded { get; }

    /// <summary>What has to be worked out again for each schedule, each node after its inputs.</summary>
    public Node[] TimedNodes { get; }

    /// <summary>What changes only with the labels, each node after its inputs.</summary>
    public Node[] OtherNodes { get; }

    public Label[] Labels { get; private set; } = [];

    /// <summary>Null unless placing the tasks one by one, each as early as it fits, suits the model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="times">The decisions that are the starts of tasks.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    public static ScheduleModel? Of(StructuredModel model, IEnumerable<int> times, CancellationToken cancellationToken)
    {
        int[] starts = [.. times.Where(time => model.Moves.Choices[time].Count > 1)];
        bool MayGainLater(int start) => model.Definitions.CostPullOn(model.Decisions[start]).HasFlag(Pull.Up);
        if (starts.Length is < 2 or > MostTasks || model.Graph.WantsEveryRule || Array.Exists(starts, MayGainLater))
        {
            return null;
        }

        LinkReader reader = new(model.Definitions, Array.ConvertAll(starts, start => model.Decisions[start]), model.Size + SpareLinks);
        if (ReadRules(model, reader, starts.Length / TasksPerUnreadRule, cancellationToken) is not { } checks)
        {
            return null;
        }

        ScheduleModel schedule = new(model, starts, reader, checks);
        bool hasCircle = schedule.InOrder(_ => 0).Count < starts.Length;
        return !hasCircle && schedule.TryFindLabels(cancellationToken) ? schedule : null;
    }

    public long EstimateMemory(int threads) =>
        ((long)BytesPerLink * Links.Length) + (threads * (((long)BytesPerLinkAndThread * Links.Length) + (8L * Model.Graph.Nodes.Count)));

    /// <summary>The tasks by a key, but each after its predecessors. Those on or behind a circle are missing.</summary>
    public List<int> InOrder(Func<int, long> keyOf)
    {
        int[] waits = [.. Enumerable.Range(0, Origin).Select(task => Predecessors[task].Length)];
        IEnumerable<int> free = Enumerable.Range(0, Origin).Where(task => waits[task] == 0);
        PriorityQueue<int, (long, int)> ready = new(free.Select(task => (task, (keyOf(task), task))));
        List<int> order = [];
        while (ready.TryDequeue(out int task, out _))
        {
            order.Add(task);
            foreach (int next in Successors[task])
            {
                waits[next]--;
                if (waits[next] == 0)
                {
                    ready.Enqueue(next, (keyOf(next), next));
                }
            }
        }

        return order;
    }

    /// <summary>Returns the rules that are left to check, or null if too many of them are about start times.</summary>
    private static Literal[]? ReadRules(StructuredModel model, LinkReader reader, int mostUnread, CancellationToken cancellationToken)
    {
        List<Literal> checks = [];
        int unread = 0;
        IEnumerable<Demand> demands = model.Graph.Demands.Where((_, at) => model.Definitions.DefinedBy(at) is null);
        foreach (Literal rule in demands.Select(demand => demand.Literal).Distinct())
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool isTimed = reader.IsTimed(rule.Node);
            if (isTimed && reader.TryRead(rule))
            {
                continue;
            }

            checks.Add(rule);
            unread += isTimed ? 1 : 0;
            if (unread > mostUnread)
            {
                return null;
            }
        }

        return [.. checks];
    }

    private bool IsForward(Lag lag) => lag.Before != Origin && lag.After != Origin && lag.Gap.Least >= 0;

    private List<Node> FindNeeded()
    {
        List<Node> order = Model.Definitions.Order;
        bool[] isNeeded = new bool[order.Count];
        IEnumerable<Node> roots = Links.SelectMany(link => link.Nodes)
            .Concat(_reader.Usages.SelectMany(usage => usage.Nodes))
            .Concat(IdleExcesses.SelectMany(excess => excess.Nodes))
            .Concat([Model.Graph.Objective, .. Bounded, .. Checks.Select(check => check.Node)]);
        foreach (Node root in roots)
        {
            isNeeded[root.Id] = true;
        }

        for (int at = order.Count - 1; at >= 0; at--)
        {
            foreach (Node source in isNeeded[order[at].Id] ? _reader.SourcesOf(order[at]) : [])
            {
                isNeeded[source.Id] = true;
            }
        }

        return order.FindAll(node => isNeeded[node.Id] && Model.DecisionOf(node) < 0);
    }

    private bool TryFindLabels(CancellationToken cancellationToken)
    {
        int count = Model.Definitions.Order.Count;
        Adjacency ByNode(IEnumerable<(IEnumerable<Node> Nodes, int Item)> items) =>
            new(count, items.SelectMany(item => item.Nodes, (item, node) => (node.Id, item.Item)));

        Adjacency users = ByNode(OtherNodes.Select((node, at) => (_reader.SourcesOf(node).AsEnumerable(), at)));
        Adjacency links = ByNode(Links.Select((link, at) => (link.Nodes, at)));
        Adjacency tasks = ByNode(
            [.. _reader.Usages.Select(usage => (usage.Nodes, usage.Task)), .. IdleExcesses.Select(excess => (excess.Nodes, Origin))]);
        List<Label> labels = [];
        long room = MostSweeps * Model.Size;
        foreach (int decision in Model.Moves.Movable.Except(Starts))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Node[] nodes = Downstream(Model.Decisions[decision], users);
            Node[] changed = [Model.Decisions[decision], .. nodes];
            int[] Reached(Adjacency items) => [.. changed.SelectMany(node => items[node.Id].ToArray()).Distinct()];
            labels.Add(new Label(decision, nodes, Reached(links), Reached(tasks)));
            room -= nodes.Length + labels[^1].Links.Length + labels[^1].Tasks.Length;
            if (room < 0)
            {
                return false;
            }
        }

        Labels = [.. labels];
        return true;
    }

    private Node[] Downstream(Node decision, Adjacency users)
    {
        SortedSet<int> reached = [];
        Stack<Node> open = new([decision]);
        while (open.TryPop(out Node? node))
        {
            foreach (int user in users[node.Id])
            {
                if (reached.Add(user))
                {
                    open.Push(OtherNodes[user]);
                }
            }
        }

        return [.. reached.Select(at => OtherNodes[at])];
    }
}
