using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>
/// Writes the findings as one JSON object, each as soon as it is known. Runs, columns and lines count from 1.
/// </summary>
internal sealed class JsonReport(TextWriter text)
{
    private readonly List<Json> errors = [];
    private bool started;

    public void Add(Finding finding)
    {
        text.Write(started ? ",\n" : "{\"arrays\":[\n");
        started = true;
        string members = Members(finding).ToString();
        if (finding.FailingTriples is null)
        {
            text.Write(members);
            return;
        }

        text.Write($"{members[..^1]},\"failingTriples\":[");
        string separator = "";
        foreach ((int a, int b, int c) in finding.FailingTriples)
        {
            text.Write($"{separator}[{finding.File.Column(a)},{finding.File.Column(b)},{finding.File.Column(c)}]");
            separator = ",";
        }

        text.Write("]}");
    }

    public void AddError(string path, string message, ArrayFormatException? place) =>
        errors.Add(
            Json.Object(
                ("file", path),
                ("message", message),
                ("line", Json.Given(place?.Line)),
                ("column", Json.Given(place?.Column))
            )
        );

    public void End(bool holds) =>
        text.WriteLine(
            $"{(started ? "\n" : "{\"arrays\":[")}],\"errors\":{Json.List(errors)},\"holds\":{(Json)holds}}}"
        );

    private static Json Texts(IEnumerable<object>? items) =>
        Json.List((items ?? []).Select(item => (Json)item.ToString()!));

    private static Json Members(Finding finding) =>
        Json.Object(
            ("runs", finding.Matrix.Runs),
            ("factors", finding.Matrix.Factors),
            ("levels", Json.List(finding.Matrix.Levels)),
            ("strength", finding.Strength),
            ("strengthIsExact", finding.IsStrengthExact),
            ("holds", finding.Failure is null),
            ("failure", Json.Given(finding.Message)),
            ("balance", Json.Given(finding.Kind.Balance == LevelBalance.Equal ? null : finding.Kind.BalanceName)),
            ("model", finding.Proved?.Estimability is { } model ? Members(finding.Proved, model) : null),
            ("lowerBound", Json.Given(finding.Proved?.LowerBound)),
            ("missing", finding.Kind.IsSuite ? Texts(finding.Missing) : null),
            ("notRequired", finding.Kind.IsSuite ? Texts(finding.Excluded) : null),
            ("witness", finding.Failure?.Witness is { } witness ? Members(finding, witness) : null),
            ("wordLengthPattern", finding.WordLengths is null ? null : Texts(finding.WordLengths)),
            ("generalizedResolution", Json.Given(finding.Resolution?.Generalized.ToString())),
            ("orthogonalTriples", Json.Given(finding.OrthogonalTriples?.ToString())),
            ("repeatedRuns", finding.RepeatedRuns),
            ("projection", finding.Proved?.Projection is [_, ..] projection ? Json.List(projection) : null),
            ("sha256", finding.Matrix.Sha256),
            ("canonical", Json.Given(finding.Identity.Canonical)),
            ("sameAs", finding.Identity.ToJson(finding.File)),
            ("certificateHolds", finding.CertificateHolds is bool holds ? (Json)holds : null),
            ("file", finding.Path),
            ("array", finding.File?.Number ?? 1),
            (
                "columns",
                Json.List(Enumerable.Range(0, finding.Matrix.Factors).Select(factor => finding.File.Column(factor)))
            ),
            ("names", finding.File is { HasHeader: true } file ? Texts(file.FactorNames) : null),
            ("notes", Texts(finding.File?.Notes)),
            ("warnings", Texts(finding.File?.Warnings))
        );

    private static Json Members(Certificate proved, Models.Estimability model) =>
        Json.Object(
            ("name", proved.Document["claims"]["model"]),
            ("parameters", model.Parameters),
            ("determinant", model.Determinant.ToString()),
            ("logDeterminant", Json.Number(Label.Of(model.LogDeterminant))),
            ("efficiency", Json.Number(Label.Of(model.Efficiency))),
            ("meetsBound", model.IsBest)
        );

    private static Json Members(Finding finding, Witness witness) =>
        Json.Object(
            ("columns", Json.List(witness.Columns.Select(factor => finding.File.Column(factor)))),
            (
                "levels",
                Texts(
                    witness.Levels.Select(
                        (level, i) => witness.IsCollapsed ? $"{level}" : finding.File.Label(witness.Columns[i], level)
                    )
                )
            ),
            ("collapsed", witness.IsCollapsed),
            ("firstRun", witness.FirstRun + 1),
            ("runs", witness.Runs),
            ("found", witness.Found),
            ("expected", witness.Expected.ToString()),
            (
                "repair",
                Json.List(
                    witness.Repair.Select(cell =>
                        Json.Object(
                            ("run", cell.Run + 1),
                            ("column", finding.File.Column(cell.Factor)),
                            ("line", Json.Given(finding.File?.Locate(cell.Run, cell.Factor).Line)),
                            ("found", finding.File.Label(cell.Factor, cell.Found)),
                            ("expected", finding.File.Label(cell.Factor, cell.Expected))
                        )
                    )
                )
            )
        );
}
