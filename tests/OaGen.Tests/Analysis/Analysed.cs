using System.Globalization;
using System.Text.Json;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Analysis;

/// <summary>Runs <c>oagen analyze</c> on a sheet, and reads its JSON.</summary>
internal static class Analysed
{
    /// <summary>
    /// Two replicates of a 2 × 2 design. The effects are 4 and 2, and the error's sum of squares is 2.
    /// </summary>
    public const string Square = "A,B,Y\nlo,1,10\nhi,1,14\nlo,2,12\nhi,2,16\nlo,1,11\nhi,1,15\nlo,2,13\nhi,2,17\n";

    public static Outcome Run(string sheet, string flags, params string[] more) =>
        Outcome.Piped(sheet, $"analyze - {flags}", more);

    public static JsonElement Json(string sheet, string flags = "--response Y", params string[] more) =>
        Run(sheet, $"{flags} --json", more).Exits(0).Json;

    public static string Csv(string header, IEnumerable<IEnumerable<object>> rows) =>
        string.Join("\n", rows.Select(row => string.Join(",", row.Select(Cell))).Prepend(header));

    /// <summary>A sheet of numbers, whose last column is the result.</summary>
    public static string Csv(string header, IEnumerable<double[]> settings, IEnumerable<double> results) =>
        Csv(header, settings.Zip(results, (setting, result) => setting.Append(result).Cast<object>()));

    public static string Cell(object value) => Convert.ToString(value, CultureInfo.InvariantCulture)!;

    public static JsonElement Response(this JsonElement root, int index = 0) => root.GetProperty("responses")[index];

    public static JsonElement[] All(this JsonElement owner, string list) =>
        [.. owner.GetProperty(list).EnumerateArray()];

    public static string Text(this JsonElement owner, string name) => owner.GetProperty(name).GetString()!;

    public static string Names(this JsonElement response, string list = "terms") =>
        string.Join(" ", response.All(list).Select(term => term.Text("name")));

    public static JsonElement Term(this JsonElement response, string name) =>
        response.All("terms").Single(term => term.Text("name") == name);

    /// <summary>The number at a path such as "error.df", or null.</summary>
    public static double? Number(this JsonElement owner, string path) =>
        path.Split('.').Aggregate(owner, (at, name) => at.GetProperty(name))
            is { ValueKind: JsonValueKind.Number } number
            ? number.GetDouble()
            : null;

    public static string Warnings(this JsonElement root) => string.Join("\n", root.All("warnings"));

    public static JsonElement Warns(this JsonElement root, string part)
    {
        Assert.Contains(part, root.Warnings(), StringComparison.Ordinal);
        return root;
    }
}
