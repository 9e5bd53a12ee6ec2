namespace ReactiveAco.MaxCsp.Basics;

/// <summary>A hash that is the same in every process and release. Stored checkpoints depend on it, so it must never change.</summary>
internal static class Hashing
{
    private const int Rotation = 27;

    // 2^64 over the golden ratio.
    private const ulong Spreader = 0x9E3779B97F4A7C15;

    public static ulong Append(ulong hash, long value) => (ulong.RotateLeft(hash, Rotation) + (ulong)value + 1) * Spreader;
}
