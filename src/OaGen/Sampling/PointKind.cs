namespace OaGen.Sampling;

/// <summary>What kind of points are asked for, at any door. Zero or false leaves a choice out.</summary>
internal sealed record PointKind
{
    public bool Centered { get; init; }

    public HypercubeCriterion Criterion { get; init; }

    public bool Extensible { get; init; }

    public bool Coupled { get; init; }

    public int NestedRuns { get; init; }

    public int Slices { get; init; }

    public bool IsCorrelated { get; init; }

    /// <summary>Each of these choices would undo what another promises, unless <see cref="AreCompatible"/>.</summary>
    private IEnumerable<Argument> Given =>
        new (Argument Name, bool IsGiven)[]
        {
            (Argument.Centered, Centered),
            (Argument.Criterion, Criterion != HypercubeCriterion.None),
            (Argument.Extensible, Extensible),
            (Argument.Coupled, Coupled),
            (Argument.NestedRuns, NestedRuns != 0),
            (Argument.Slices, Slices != 0),
            (Argument.Correlate, IsCorrelated),
        }
            .Where(choice => choice.IsGiven)
            .Select(choice => choice.Name);

    /// <summary>The first choice that an experiment's runs cannot obey, or none.</summary>
    public Argument OnlyForPoints =>
        Given.FirstOrDefault(name => name is Argument.Extensible or Argument.Coupled or Argument.Correlate);

    /// <summary>Searches for the points and proves their claims. A criterion and correlations come after.</summary>
    /// <param name="runs">The number of points.</param>
    /// <param name="levels">For each input, the length of its list of equally likely values, or 0.</param>
    /// <param name="effort">The limits.</param>
    /// <exception cref="OrthogonalArrayException">
    /// The choices make no sense together, or the size has no design.
    /// </exception>
    public SearchedLayout Search(int runs, int[] levels, Effort effort)
    {
        SearchedLayout.RequireSize(runs, levels.Length, effort);
        CriterionSearch.RequireSize(runs, levels.Length, Criterion);
        RequireCompatible();
        if (Coupled)
        {
            Refusal.Require(
                levels.Any(count => count > 0),
                Argument.Coupled,
                $"{Argument.Coupled} needs an input that is a list of equally likely values."
            );
            return CoupledLayout.Make(runs, levels, effort);
        }

        if (!Extensible && NestedRuns == 0 && Slices == 0)
        {
            return SearchedLayout.Search(runs, levels.Length, effort);
        }

        SearchedLayout layout = Extensible
            ? new SequenceLayout(runs, levels.Length, new SequenceSearch(levels.Length, effort).Run(runs))
            : LatticeLayout.Sliced(runs, levels.Length, SliceCount(runs), effort);
        LatinCheck.Require(layout, effort);
        return layout;
    }

    /// <summary>Refuses the choices that would lose the strata of a given array.</summary>
    public void RequireFitForArray()
    {
        if (OnlyForPoints is not Argument.None and Argument choice)
        {
            throw Refusal.Invalid(
                choice,
                $"With {choice} the points would not keep an array's strata. Leave out one of the two."
            );
        }
    }

    private static bool AreCompatible(Argument first, Argument second) =>
        (first, second) is (Argument.Centered, not Argument.Extensible) or (Argument.Extensible, Argument.Correlate);

    private void RequireCompatible()
    {
        Argument[] given = [.. Given];
        for (int i = 0; i < given.Length; i++)
        {
            foreach (Argument second in given.Skip(i + 1).Where(second => !AreCompatible(given[i], second)))
            {
                Sentence advice = (given[i], second) is (Argument.NestedRuns or Argument.Slices, Argument.Correlate)
                    ? (Sentence)$" Correlated points whose first rows stand alone come with {Argument.Extensible}."
                    : "";
                throw Refusal.Invalid(
                    second,
                    $"{given[i]} and {second} ask for different kinds of points. Keep one.{advice}"
                );
            }
        }
    }

    /// <summary>A nest is the first of several slices.</summary>
    private int SliceCount(int runs)
    {
        (Argument name, int value) = Slices != 0 ? (Argument.Slices, Slices) : (Argument.NestedRuns, NestedRuns);
        Refusal.Require(
            value >= 2 && value < runs,
            name,
            $"{name} is {value}, but it must be at least 2 and fewer than the {runs} points."
        );
        Refusal.Require(
            runs % value == 0,
            name,
            $"{name} is {value}, but it must divide the {runs} points. Use "
                + $"{(Argument.N, (int)Integers.RoundUp(runs, value))}."
        );
        return Slices != 0 ? Slices : runs / NestedRuns;
    }
}
