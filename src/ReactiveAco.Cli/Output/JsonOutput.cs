using System.Globalization;
using System.Text;
using System.Text.Json;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>One JSON object on one line, printed at the end. The writer escapes every character that is not printable ASCII.</summary>
internal sealed class JsonOutput(TextWriter output) : IRunOutput
{
    private const int LearnedDecimals = 6;

    public decimal CostUnit { get; private set; } = 1;

    public void Start(string name, IInstance instance) => CostUnit = instance.CostUnit;

    public void Improve(Cost cost)
    {
    }

    public void Unsupported() => Print(json =>
    {
        json.WriteString("status", "UNSUPPORTED");
        WriteAnswer(json, null);
    });

    public int Finish(Run run)
    {
        Print(json => WriteRun(json, run));
        return ExitCode.Usual(run.Verdict);
    }

    public void WriteScore(Answer answer, CancellationToken interruption) => Print(json =>
    {
        WriteAnswer(json, answer);
        json.WriteStartArray("violations");
        foreach (Violation violation in answer.Violations)
        {
            interruption.ThrowIfCancellationRequested();
            json.WriteStartObject();
            json.WriteString("name", violation.Name);
            json.WritePropertyName("cost");
            json.WriteRawValue(Text.CostOf(violation.Cost, answer.CostUnit));
            json.WriteBoolean("hard", violation.IsHard);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteBrokenConstraints(json, answer);
        WriteLabels(json, answer);
    });

    private static void WriteRun(Utf8JsonWriter json, Run run)
    {
        ColonyStatus status = run.Result.Status;
        json.WriteString("status", Text.NameOf(run.Verdict));
        WriteAnswer(json, run.FeasibleAnswer);
        json.WriteNumber("cycles", status.Cycles);
        json.WriteNumber("ants", status.Ants);
        json.WriteNumber("bestCycle", status.BestCycle);
        json.WriteNumber("loadSeconds", run.LoadTime.TotalSeconds);
        json.WriteNumber("searchSeconds", run.SearchTime.TotalSeconds);
        json.WriteNumber("bestSeconds", status.BestElapsed.TotalSeconds);
        json.WriteNumber("seed", run.Result.Seed);
        json.WriteString("stopReason", JsonNamingPolicy.CamelCase.ConvertName(run.Result.StopReason.ToString()));
        json.WriteNumber("resets", status.Resets);
        WriteLearned(json, status);
        WriteBrokenConstraints(json, run.Answer);
        WriteLabels(json, run.FeasibleAnswer);
        WriteBound(json, run);
        WriteAlternatives(json, run.Alternatives);
        WriteConflict(json, run.Conflict);
    }

    private static void WriteConflict(Utf8JsonWriter json, Conflict? conflict)
    {
        if (conflict is not { Status: ConflictStatus.Found })
        {
            json.WriteNull("conflict");
            return;
        }

        json.WriteStartObject("conflict");
        json.WriteBoolean("minimal", conflict.IsMinimal);
        json.WriteStartArray("rules");
        foreach (ConflictingRule rule in conflict.Rules)
        {
            json.WriteStringValue(rule.Name);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteBound(Utf8JsonWriter json, Run run)
    {
        json.WritePropertyName("bound");
        json.WriteRawValue(run.Result.Bound is { } bound ? Text.CostOf(bound, run.CostUnit) : "null");
        if (run.Result.Gap is { } gap)
        {
            json.WriteNumber("gap", gap);
        }
        else
        {
            json.WriteNull("gap");
        }
    }

    private static void WriteAlternatives(Utf8JsonWriter json, IReadOnlyList<Answer> alternatives)
    {
        json.WriteStartArray("alternatives");
        foreach (Answer alternative in alternatives)
        {
            json.WriteStartObject();
            WriteAnswer(json, alternative);
            WriteLabels(json, alternative);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteBrokenConstraints(Utf8JsonWriter json, Answer? answer)
    {
        json.WritePropertyName("brokenConstraints");
        json.WriteRawValue(answer?.BrokenConstraints is { } count ? $"{count}" : "null");
    }

    private static void WriteLabels(Utf8JsonWriter json, Answer? answer)
    {
        if (answer is not { Labels.Count: > 0 })
        {
            return;
        }

        json.WriteStartArray("labels");
        foreach (string label in answer.Labels)
        {
            json.WriteStringValue(label);
        }

        json.WriteEndArray();
    }

    private static void WriteAnswer(Utf8JsonWriter json, Answer? answer)
    {
        json.WritePropertyName("cost");
        json.WriteRawValue(answer is null ? "null" : Text.CostOf(answer));
        json.WriteBoolean("feasible", answer is { IsFeasible: true });
        if (answer is null)
        {
            json.WriteNull("values");
            return;
        }

        json.WriteStartArray("values");
        foreach (object value in answer.Values)
        {
            if (value is int number)
            {
                json.WriteNumberValue(number);
            }
            else
            {
                json.WriteStringValue(value.ToString());
            }
        }

        json.WriteEndArray();
    }

    private static void WriteLearned(Utf8JsonWriter json, ColonyStatus status)
    {
        json.WriteStartObject("parameters");
        foreach (LearnedParameter parameter in status.Parameters.Values)
        {
            json.WriteNumber(Text.NameOf(parameter.Kind), Math.Round(parameter.Mean, LearnedDecimals));
        }

        json.WriteEndObject();
        json.WriteStartObject("searchParameters");
        foreach (LearnedSearchParameter parameter in status.SearchParameters.Values)
        {
            WriteLearned(json, parameter);
        }

        json.WriteEndObject();
        json.WriteStartArray("localSearches");
        foreach (SearchShare search in status.LocalSearches)
        {
            json.WriteStartObject();
            json.WriteString("name", search.Name);
            json.WriteNumber("effort", search.Effort);
            json.WriteNumber("share", Math.Round(search.Share, LearnedDecimals));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteLearned(Utf8JsonWriter json, LearnedSearchParameter parameter)
    {
        string? option = Learned.OptionOf(parameter);
        if (option is null)
        {
            json.WriteNumber(parameter.Name, Math.Round(parameter.Mean, LearnedDecimals));
        }
        else if (decimal.TryParse(option, CultureInfo.InvariantCulture, out decimal number))
        {
            json.WriteNumber(parameter.Name, number);
        }
        else
        {
            json.WriteString(parameter.Name, option);
        }
    }

    private void Print(Action<Utf8JsonWriter> writeProperties)
    {
        using MemoryStream bytes = new();
        using (Utf8JsonWriter json = new(bytes))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length));
        output.Flush();
    }
}
