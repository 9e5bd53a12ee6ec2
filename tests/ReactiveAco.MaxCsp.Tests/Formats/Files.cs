using System.Globalization;
using System.Text;

namespace ReactiveAco.MaxCsp.Tests.Formats;

/// <summary>Reads and scores files that a test gives as text.</summary>
internal static class Files
{
    public static CspModel Read(string text, CspReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static CspModel Read(byte[] bytes, CspReadOptions? options = null) => CspFile.Read(new MemoryStream(bytes), options);

    public static Assignment ReadSolution(CspModel model, string text) =>
        CspFile.ReadAssignment(model, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    public static InstanceFormatException Refusal(string text, CspReadOptions? options = null) =>
        Assert.Throws<InstanceFormatException>(() => Read(text, options))!;

    public static void AssertRefused(string text, InstanceErrorKind kind, string reason, long line)
    {
        InstanceFormatException error = Refusal(text);
        Assert.That(error.Reason, Does.Contain(reason));
        Assert.That((error.Kind, error.Line), Is.EqualTo((kind, line)), error.Message);
    }

    /// <summary>Reads a file that must give exactly one warning.</summary>
    public static CspModel ReadWithWarning(string text, string reason, long line, CspReadOptions? options = null)
    {
        CspModel model = Read(text, options);
        ReadWarning warning = model.Source!.Warnings.Single();
        Assert.That(warning.Reason, Does.Contain(reason));
        Assert.That(warning.Line, Is.EqualTo(line));
        return model;
    }

    /// <summary>An assignment's cost, or null if it is infeasible.</summary>
    public static long? Cost(CspModel model, IEnumerable<object> values) =>
        model.Evaluate([.. values]) is { IsFeasible: true } scored ? scored.Cost : null;

    /// <summary>The cost of every assignment, the last variable changing fastest, with - for an infeasible one.</summary>
    public static string Costs(CspModel model) =>
        string.Join(' ', Assignments(model).Select(values => Cost(model, values)?.ToString(CultureInfo.InvariantCulture) ?? "-"));

    public static IEnumerable<object[]> Assignments(CspModel model) => model.Variables.Aggregate(
        (IEnumerable<object[]>)[[]],
        (prefixes, variable) =>
            prefixes.SelectMany(prefix =>
                Enumerable.Range(0, variable.ValueCount).Select(index => (object[])[.. prefix, variable.ValueAt(index)])));

    public static object[] RandomValues(CspModel model, Random random) =>
        [.. model.Variables.Select(variable => variable.ValueAt(random.Next(variable.ValueCount)))];

    public static string Xcsp3(string variables, string constraints, string? objective = null) => $"""
        <instance format="XCSP3" type="{(objective is null ? "CSP" : "COP")}">
        <variables>{variables}</variables>
        <constraints>{constraints}</constraints>
        {(objective is null ? "" : $"<objectives>{objective}</objectives>")}
        </instance>
        """;

    private const string XAndY = """<variables><variable name="x" domain="D"/><variable name="y" domain="D"/></variables>""";

    /// <summary>An XCSP 2 instance with the variables x and y.</summary>
    public static string Xcsp2(
        string definitions, string constraints, string domain = "0..1", string presentation = "", string bounds = "") => $"""
        <instance><presentation {presentation}/>
        <domains><domain name="D">{domain}</domain></domains>{XAndY}
        {definitions}
        <constraints {bounds}>{constraints}</constraints>
        </instance>
        """;
}
