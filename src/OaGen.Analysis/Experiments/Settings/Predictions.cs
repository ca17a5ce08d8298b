namespace OaGen.Analysis;

/// <summary>Predicts a response at settings that the user gives by name.</summary>
internal static class Predictions
{
    /// <summary>How far from a centre point's value, as a share of the range, a number still is that value.</summary>
    private const double Near = 1e-6;

    /// <summary>One prediction for each row of a file, with a warning of those that lie outside the runs.</summary>
    public static Prediction[] Of(Surface surface, Region region, SettingsFile settings, List<string> warnings)
    {
        SheetGrid grid = settings.Settings([.. surface.Basis.Runs.Factors.Select(each => each.Name)]);
        Prediction[] all =
        [
            .. grid.Rows(Cell.Plain)
                .Select(cells => grid.Headings.Zip(cells, ChoiceOf).ToArray())
                .Select((given, row) => At(surface, region, given, Invariant($"Row {row + 1} to predict"))),
        ];
        string[] outside =
        [
            .. Enumerable
                .Range(0, all.Length)
                .Where(row => !all[row].IsInside)
                .Select(row => Invariant($"row {row + 1}")),
        ];
        if (outside.Length > 0)
        {
            warnings.Add(
                $"The prediction of {surface.Outcome.Name} extrapolates beyond the runs in {Wording.List(outside)}. "
                    + "No interval allows for the model being wrong there."
            );
        }

        return all;
    }

    /// <param name="surface">The response.</param>
    /// <param name="region">Where its runs were.</param>
    /// <param name="given">The setting. What names no factor of the model is ignored.</param>
    /// <param name="place">Names the setting for a message.</param>
    /// <exception cref="AnalysisException">A factor is missing, or has a value that the model cannot take.</exception>
    public static Prediction At(Surface surface, Region region, Choice[] given, string place)
    {
        Basis basis = surface.Basis;
        List<Choice> choices = [];
        foreach (
            int at in surface
                .Model.Terms.Where(term => term.CanBeSet)
                .SelectMany(term => term.Places)
                .Distinct()
                .Order()
        )
        {
            FactorColumn factor = basis.Columns[at];
            Choice[] named = Array.FindAll(given, each => each.Factor == factor.Name);
            named =
                named.Length > 0
                    ? named
                    : Array.FindAll(given, each => each.Factor.Equals(factor.Name, StringComparison.OrdinalIgnoreCase));
            if (named is [{ Level: not "" } only])
            {
                choices.Add(Known(basis, at, only, place));
            }
            else if (named.Length > 1 || !basis.Runs.IsNoise(factor))
            {
                throw new AnalysisException($"{place} needs one value of {factor.Name}.");
            }
        }

        double[] point = surface.Point(choices);
        int[] centred = [.. basis.Places.Where(at => basis.HasCentre(at) && !double.IsNaN(point[at]))];
        bool isCentre = centred.Length > 0 && centred.All(IsMiddle),
            isKnown =
                isCentre
                || centred.All(at => Math.Abs(point[at]) == 1)
                || !surface.Model.Terms.Any(term => term.Factors[0] == basis.Runs.Curvature);
        if (isCentre)
        {
            point[^1] = 1;
            Array.ForEach(centred, at => point[at] = 0);
        }

        // Between the centre and the corners, such a design cannot say how the curvature is shared out.
        Prediction found = surface.Predict(point);
        return new(found.Predicted, found.Interval, found.PredictionInterval)
        {
            IsInside =
                isKnown
                && region.Holds(choices.Where(each => !basis.Runs.IsNoise(basis.Columns[basis.Place(each.Factor)]))),
            Choices = [.. choices],
        };

        bool IsMiddle(int at) =>
            basis.Columns[at].Whole!.Values is [_, double middle, _]
            && Math.Abs(point[at] - basis.Factors[at].Scale(middle)) < Near;
    }

    private static Choice ChoiceOf(string heading, Cell cell) =>
        new(heading, cell.Text, double.IsNaN(cell.Number) ? null : cell.Number);

    private static Choice Known(Basis basis, int at, Choice given, string place)
    {
        FactorColumn factor = basis.Columns[at];
        if (basis.Factors[at].IsNumeric)
        {
            return Math.Abs(given.Number ?? double.NaN) < Response.Largest
                ? given with
                {
                    Factor = factor.Name,
                }
                : throw new AnalysisException(
                    $"{place} has '{Wording.Excerpt(given.Label)}' for {factor.Name}, which needs a number."
                );
        }

        int level = Array.IndexOf(factor.Labels, given.Level);
        level = level < 0 && given.Number is { } number ? Array.IndexOf(factor.Values ?? [], number) : level;
        level =
            level < 0
                ? Array.FindIndex(factor.Labels, label => label.Equals(given.Level, StringComparison.OrdinalIgnoreCase))
                : level;
        return level >= 0
            ? Choice.At(factor, level)
            : throw new AnalysisException(
                $"{place} has '{Wording.Excerpt(given.Label)}' for {factor.Name}, "
                    + $"whose levels with a result are {Wording.List(factor.Labels)}."
                    + (factor.Values is null ? "" : " To predict between them, ask for a linear or quadratic model.")
            );
    }
}
