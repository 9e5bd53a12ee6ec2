using System.Text.Json;
using System.Text.Json.Serialization;

namespace ReactiveAco.Orleans;

/// <summary>
/// The one type of grain state: a job's input, an island's checkpoint, or a job's record as JSON. What it means thus does not
/// depend on the storage provider's serializer. Some serializers store its name, which must therefore stay.
/// </summary>
[GenerateSerializer, Alias("reactiveaco.stored")]
internal sealed class StoredBytes
{
    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    [Id(0)]
    public int Version { get; set; } = CurrentVersion;

    [Id(1)]
    public byte[] Data { get; set; } = [];

    public static StoredBytes Of(JobRecord job) => new() { Data = JsonSerializer.SerializeToUtf8Bytes(job, Json) };

    public byte[] Read() => Version <= CurrentVersion
        ? Data
        : throw new InvalidOperationException(
            $"The stored state has version {Version}, and this release reads version {CurrentVersion}. It is left untouched.");

    public JobRecord? ToJob() => Read().Length == 0 ? null : JsonSerializer.Deserialize<JobRecord>(Data, Json);
}
