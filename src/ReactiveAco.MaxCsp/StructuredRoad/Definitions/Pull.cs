namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>The ways in which something may gain from a change of a node's value.</summary>
[Flags]
internal enum Pull : byte
{
    None = 0,
    Up = 1,
    Down = 2,
    Both = Up | Down,
}
