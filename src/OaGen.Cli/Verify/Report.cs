using OaGen.Formats;
using OaGen.Verification;

namespace OaGen.Cli;

/// <summary>A finding in words: the verdict, then one labelled line for each fact.</summary>
internal static class Report
{
    private const int MostNames = 12;
    private const int MostCombinations = 100;

    public static string Heading(Finding finding, bool numbered) =>
        Input.Name(finding.Path) + (numbered ? $", array {finding.File!.Number}" : "");

    public static string Verdict(Finding finding) => finding.Failure is null ? finding.Proved!.Title : finding.Message!;

    public static IEnumerable<(string Label, string Text)> Facts(Finding finding)
    {
        DesignMatrix matrix = finding.Matrix;
        if (finding.Failure?.Witness is { } witness && finding.File is { } file)
        {
            int[] named =
            [
                .. witness
                    .Columns.Concat(witness.Repair.Select(cell => cell.Factor))
                    .Distinct()
                    .Order()
                    .Take(MostNames),
            ];
            if (file.HasHeader && named.Any(factor => file.FactorNames[factor] != $"{file.Column(factor)}"))
            {
                yield return (
                    "Columns",
                    string.Join(
                        "; ",
                        named.Select(factor => $"{file.Column(factor)} is {Wording.Excerpt(file.FactorNames[factor])}")
                    )
                );
            }

            if (witness.Repair.Count > 0)
            {
                yield return ("Look at", file.Places(witness));
            }
        }

        foreach (
            (string label, string[] all) in (IEnumerable<(string, string[])>)
                [("Missing", [.. finding.Missing]), ("Not required", [.. finding.Excluded])]
        )
        {
            foreach ((int i, string combination) in all.Take(MostCombinations + 1).Index())
            {
                yield return (i == 0 ? label : "", i < MostCombinations ? combination : "and more, which --json lists");
            }
        }

        if (finding.CertificateHolds == true)
        {
            yield return ("Certificate", "holds: every claim was proved again, and all its counts and hashes match");
        }

        yield return ("Size", $"{Wording.Count(matrix.Runs, "run")}, {Wording.Count(matrix.Factors, "factor")}");
        yield return ("Levels", LevelList.Format(matrix.Levels));
        if (finding.Proved?.Estimability is { } model)
        {
            string[] numeric =
            [
                .. (finding.Proved.Claims.Numbers?.Split(';') ?? []).Select(each => each.Split('=')[0]),
            ];
            IEnumerable<string> factors = FactorTerms
                .Plain(matrix.Levels)
                .Names.Select(
                    (plain, at) =>
                        (finding.File?.FactorNames[at] ?? plain) + (numeric.Contains(plain) ? "" : " (categories)")
                );
            yield return ("Factors", Wording.List(factors, MostNames));
            yield return ("Parameters", $"{model.Parameters}, all estimable");
            yield return ("Determinant", $"{model.Determinant} (ln {model.LogDeterminant:0.######})");
            yield return (
                "D-efficiency",
                $"{model.Efficiency:0.####}%{(model.IsBest ? ", so no design of these runs does better" : "")}"
            );
        }

        if (finding.Proved is { LowerBound: > 0 and int bound })
        {
            yield return (
                "Lower bound",
                bound == matrix.Runs ? $"{bound} runs, so this is the fewest possible" : $"{bound} runs"
            );
        }

        foreach ((string, string) measure in finding.Kind.IsOrthogonal ? Measures(finding) : [])
        {
            yield return measure;
        }

        yield return ("Repeated runs", finding.RepeatedRuns == 0 ? "none" : $"{finding.RepeatedRuns}");
        if (finding.Proved?.Projection is [_, ..] projection)
        {
            yield return ("Projection", Wording.Join(projection, ","));
        }

        yield return ("SHA-256", matrix.Sha256);
        foreach ((string, string) fact in finding.Identity.Facts(finding.File))
        {
            yield return fact;
        }

        foreach (string note in finding.File?.Notes ?? [])
        {
            yield return ("Note", note);
        }
    }

    /// <summary>The measures of an orthogonal array, which say little of a weaker design.</summary>
    public static IEnumerable<(string, string)> Measures(Finding finding)
    {
        yield return (
            "Strength",
            finding.IsStrengthExact
                ? $"{finding.Strength}"
                : $"at least {finding.Strength}; -t {finding.Strength + 1} checks the next"
        );

        yield return (
            "Word lengths",
            finding.WordLengths is { } words
                ? string.Join(", ", words.Skip(1).Select((count, i) => $"A{i + 1} = {Number(count)}"))
                : "slow to count; ask with --word-length"
        );
        if (finding.Resolution is { } resolution)
        {
            yield return ("Resolution", Describe(resolution));
        }

        if (finding.OrthogonalTriples is { } share && finding.Strength < 3)
        {
            yield return ("3-orthogonal", $"p = {Number(share)} of the column triples");
        }
    }

    public static string Describe(Resolution resolution)
    {
        string sets = $"{Wording.Count(resolution.Sets, "set")} of {Wording.Count(resolution.Length, "column")}";
        return resolution.Largest == resolution.Runs
            ? $"{resolution.Generalized}, generalized: complete aliasing in {sets}"
            : $"{Number(resolution.Generalized)}, generalized: the largest correlation is "
                + $"{new Fraction(resolution.Largest, resolution.Runs)}, in {sets}";
    }

    public static void WritePlain(TextWriter text, Finding finding, bool numbered)
    {
        text.WriteLine(Heading(finding, numbered));
        foreach (
            (string label, string fact) in Facts(finding)
                .Prepend((finding.Failure is null ? "OK" : "FAILED", Verdict(finding)))
        )
        {
            text.WriteLine($"  {label,-15}{fact}");
        }
    }

    public static void WriteTriples(TextWriter text, Finding finding)
    {
        if (finding.FailingTriples is { } triples)
        {
            text.WriteLine("  Triples of columns that are not 3-orthogonal:");
            bool any = false;
            foreach ((int a, int b, int c) in triples)
            {
                any = true;
                text.WriteLine($"    {finding.File.Column(a)} {finding.File.Column(b)} {finding.File.Column(c)}");
            }

            text.Write(any ? "" : "    none\n");
        }
    }

    private static string Number(Fraction value) =>
        value.Denominator.IsOne ? value.ToString() : $"{value} ({value.ToDouble():0.####})";
}
