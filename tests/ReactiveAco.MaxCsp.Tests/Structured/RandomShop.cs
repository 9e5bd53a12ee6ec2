namespace ReactiveAco.MaxCsp.Tests.Structured;

/// <summary>Jobs on two machines, with set-ups, a crew, a break, precedences and due dates; as a model and as plain code.</summary>
internal sealed class RandomShop
{
    private const int Crew = 3;
    private const int DropPrice = 9;
    private const int Dropped = 2;

    private readonly int _horizon;
    private readonly int _breakStart;
    private readonly Job[] _jobs;
    private readonly int[][] _setups;

    public RandomShop(int seed, int count, int horizon)
    {
        Random random = new(seed);
        _horizon = horizon;
        _breakStart = random.Next(2, 6);
        _jobs = [.. Enumerable.Range(0, count).Select(index => Job.Draw(index, random))];
        _setups = [.. _jobs.Select(_ => Array.ConvertAll(_jobs, _ => random.Next(4)))];

        Variable<int>[] machines = Array.ConvertAll(_jobs, job => Model.AddVariable($"machine {job.Index}", 0, job.LastMachine));
        TaskInterval TaskOf(Job job) => Model.AddTask($"job {job.Index}", machines[job.Index].Select(on => job.Minutes[on]), horizon);
        TaskInterval[] tasks = Array.ConvertAll(_jobs, TaskOf);
        TaskInterval On(int machine, Job job) => tasks[job.Index].When(machines[job.Index].Is(machine));
        Model.Require(Expr.NoOverlap(_jobs, job => On(0, job), SetupOf));
        Model.Require(seed % 2 == 0 ? Expr.NoOverlap(_jobs, job => On(1, job), SetupOf) : ByHand(machines, tasks));
        Model.Require(Expr.Cumulative([.. tasks, new TaskInterval(0, 2)], [.. _jobs.Select(job => job.Hands), 1], Crew));
        foreach (Job job in _jobs)
        {
            TaskInterval task = tasks[job.Index];
            BoolExpression isDone = !machines[job.Index].Is(Dropped);
            Model.Require(Expr.NoOverlap(On(0, job), new TaskInterval(_breakStart, 2)));
            Model.Require(isDone.Implies(task.Start >= Expr.Max([0, .. job.Earlier.Select(earlier => tasks[earlier].End)])));
            Model.Minimize(Expr.If(isDone, job.Weight * Expr.Excess(task.End, job.Due), DropPrice));
        }
    }

    public CspModel Model { get; } = new();

    /// <summary>The least cost over all machines and starts, or null if nothing is feasible.</summary>
    public long? Optimum() => Least([]);

    private int SetupOf(Job job, Job next) => _setups[job.Index][next.Index];

    /// <summary>The second machine's rule, as someone would write it without the overload for set-ups.</summary>
    private BoolExpression ByHand(Variable<int>[] machines, TaskInterval[] tasks)
    {
        BoolExpression Leads(Job job, Job next) => tasks[job.Index].End + SetupOf(job, next) <= tasks[next.Index].Start;
        return Expr.All(
            from job in _jobs
            from other in _jobs.Take(job.Index)
            select (machines[job.Index].Is(1) & machines[other.Index].Is(1)).Implies(Leads(job, other) | Leads(other, job)));
    }

    private long? Least(Slot[] slots)
    {
        if (slots.Length == _jobs.Length)
        {
            return slots.Sum(slot => slot.Machine == Dropped ? DropPrice : slot.Job.Weight * Math.Max(0, slot.End - slot.Job.Due));
        }

        Job job = _jobs[slots.Length];
        return (
            from machine in Enumerable.Range(0, job.LastMachine + 1)
            from start in Enumerable.Range(0, machine == Dropped ? 1 : _horizon + 1)
            let slot = new Slot(job, machine, start)
            where Fits(slot, slots)
            select Least([.. slots, slot])).Min();
    }

    private bool Fits(Slot slot, Slot[] others)
    {
        bool Leads(Slot one, Slot next) => one.End + SetupOf(one.Job, next.Job) <= next.Start;
        int HandsAt(int time) => (time < 2 ? 1 : 0) + others.Sum(other => other.Start <= time && time < other.End ? other.Job.Hands : 0);
        return slot.Machine == Dropped || (slot.End <= _horizon
            && (slot.Machine != 0 || slot.End <= _breakStart || slot.Start >= _breakStart + 2)
            && slot.Job.Earlier.All(earlier => others[earlier].End <= slot.Start)
            && others.All(other => other.Machine != slot.Machine || Leads(other, slot) || Leads(slot, other))
            && Enumerable.Range(slot.Start, slot.End - slot.Start).All(time => HandsAt(time) + slot.Job.Hands <= Crew));
    }

    private sealed record Job(int Index, int[] Minutes, int LastMachine, int Hands, int Due, int Weight, int[] Earlier)
    {
        public static Job Draw(int index, Random random) => new(
            index,
            Minutes: [random.Next(1, 5), random.Next(1, 5), 0],
            LastMachine: random.Next(Dropped + 1),
            Hands: random.Next(3),
            Due: random.Next(2 + (2 * index)),
            Weight: random.Next(1, 4),
            Earlier: [.. Enumerable.Range(0, index).Where(_ => random.Next(2 + index) == 0)]);
    }

    private sealed record Slot(Job Job, int Machine, int Start)
    {
        public int End => Start + Job.Minutes[Machine];
    }
}
