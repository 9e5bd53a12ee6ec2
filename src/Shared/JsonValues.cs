using System.Text.Json;

namespace ReactiveAco.Input;

/// <summary>Reads the <c>values</c> array of the tool's JSON output, as words.</summary>
internal static class JsonValues
{
    public static List<string> Read(InputReader input)
    {
        long firstLine = input.Line;
        try
        {
            using JsonDocument document = JsonDocument.Parse(input);
            if (!document.RootElement.TryGetProperty("values", out JsonElement values) || values.ValueKind != JsonValueKind.Array)
            {
                throw input.Malformed("the JSON object has no 'values' array");
            }

            List<string> words = [];
            foreach (JsonElement value in values.EnumerateArray())
            {
                input.CancellationToken.ThrowIfCancellationRequested();
                words.Add(value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText());
            }

            return words;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            long line = firstLine + ((error as JsonException)?.LineNumber ?? 0);
            throw input.Error(InstanceErrorKind.Malformed, "the JSON is malformed or cut short", line, error);
        }
    }
}
