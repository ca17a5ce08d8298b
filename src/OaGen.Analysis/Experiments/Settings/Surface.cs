using MathNet.Numerics.LinearAlgebra;

namespace OaGen.Analysis;

/// <summary>A factor as it is set: at a level, which may be a number, or at a number between its levels.</summary>
internal readonly record struct Choice(string Factor, string? Level, double? Number)
{
    public string Label => Level ?? Studies.Label.Of(Number);

    /// <summary>The label of its level, or else its number.</summary>
    public object? Value => Level ?? (object?)Number;

    public static Choice At(FactorColumn factor, int level) =>
        new(factor.Name, factor.Labels[level], factor.Values?[level]);

    public bool IsAt(Choice other) => Number is null ? Level == other.Level : Number == other.Number;
}

/// <summary>A condition on a setting.</summary>
/// <param name="Factors">The factors that it reads.</param>
/// <param name="Allows">Judges their choices, in that order.</param>
/// <param name="NamesLevels">Whether it speaks only of levels, and so says nothing of the numbers between them.</param>
internal sealed record Constraint(string[] Factors, Func<Choice[], bool> Allows, bool NamesLevels)
{
    public static Constraint Of(SettingRule rule) =>
        new(
            rule.Factors,
            choices => rule.Judge(name => choices[Array.IndexOf(rule.Factors, name)].Value) != false,
            rule.NamesLevels
        );

    /// <summary>Allows anything, but makes a factor a part of the setting.</summary>
    public static Constraint Naming(FactorColumn factor) => new([factor.Name], _ => true, NamesLevels: true);

    public static Constraint Forbidding((string Factor, string Label)[] combination) =>
        new(
            Array.ConvertAll(combination, part => part.Factor),
            choices => !choices.Select(each => each.Level).SequenceEqual(combination.Select(part => part.Label)),
            NamesLevels: true
        );
}

/// <summary>A fitted response as a function of the setting.</summary>
/// <param name="Model">The terms.</param>
/// <param name="Fit">Their fit.</param>
/// <param name="Outcome">The results.</param>
/// <param name="Constraints">What a setting must obey.</param>
internal sealed record Surface(Model Model, Fit Fit, ScaledResponse Outcome, Constraint[] Constraints)
{
    public Basis Basis => Model.Basis;

    /// <summary>The terms that the user's setting decides.</summary>
    public ModelTerm[] Controlled { get; } =
        Array.FindAll(Model.Terms, term => term.CanBeSet && !term.Factors.Any(Model.Basis.Runs.IsNoise));

    /// <summary>
    /// The point of some choices, averaged over all other columns. A level must be one that the runs have.
    /// </summary>
    public double[] Point(IEnumerable<Choice> choices)
    {
        double[] point = Basis.Average();
        foreach (Choice choice in choices)
        {
            int place = Basis.Place(choice.Factor);
            point[place] = Basis.Factors[place].IsNumeric
                ? Basis.Factors[place].Scale(choice.Number!.Value)
                : Array.IndexOf(Basis.Columns[place].Labels, choice.Level);
        }

        return point;
    }

    /// <summary>The prediction in the user's units.</summary>
    public double At(IEnumerable<Choice> choices) => Outcome.Back(Fit.At(Point(choices)));

    public Prediction Predict(double[] point)
    {
        Vector<double> row = Fit.Equations.Row(point);
        Estimate mean = Fit.Estimate(row);
        return new(Outcome.Back(mean.Value), Around(mean), Around(Fit.Estimate(row, isNewRun: true)));

        (double, double)? Around(Estimate estimate) =>
            estimate.Margin is { } half
                ? (Outcome.Back(estimate.Value - half), Outcome.Back(estimate.Value + half))
                : null;
    }
}
