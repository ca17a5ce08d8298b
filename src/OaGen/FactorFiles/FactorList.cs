namespace OaGen.Studies;

/// <summary>What has been found in a factor file, and what has been set aside.</summary>
internal sealed class FactorList
{
    public const string Advice = "Put one on each line, such as Flour,rye,wheat.";

    public List<Factor> Factors { get; } = [];

    /// <summary>The parameters that have one value, and so are no factors, each with its place among all.</summary>
    public List<(int Place, Factor Factor)> Constants { get; } = [];

    /// <summary>The orders of a PICT model's sub-models and parameters.</summary>
    public List<NamedStrength> Strengths { get; } = [];

    /// <summary>Whether it has a negative value, an alias, a weight or an order, as only PICT writes them.</summary>
    public bool HasMarks =>
        Strengths.Exists(own => own.Strength > 0)
        || Parameters.Any(factor => factor.Marks.Any(level => level.IsNegative || level.Aliases.Length > 0))
        || HasWeights;

    /// <summary>Whether a weight was written, and did not only come of a repeated value.</summary>
    public bool HasWeights { get; set; }

    private IEnumerable<Factor> Parameters => Factors.Concat(Constants.Select(each => each.Factor));

    /// <summary>The text of a PICT model's rules and the line that it starts on, or null.</summary>
    public (string Text, int Line)? Rules { get; set; }

    public List<string> Notes { get; } = [];

    /// <summary>The lines and cells that gave no factor or level. None may hold a rule.</summary>
    public List<(int Line, string Text)> Remarks { get; } = [];

    public static ArrayFormatException NoFactors() => new($"The file lists no factor. {Advice}");

    /// <summary>The question about something that would be skipped, though it may bear on the design.</summary>
    public static ArrayFormatException Doubt(string doubt, int line = 0) =>
        new($"{doubt} If it is only a remark, say so with --factor-layout remarks.", line);

    public void Skip(int line, string text)
    {
        Remarks.Add((line, text));
        Notes.Add(Invariant($"Skipped line {line}: \"{Wording.Excerpt(text)}\"."));
    }

    public void Add(Factor parameter)
    {
        if (parameter.Labels is [string only])
        {
            Constants.Add((Factors.Count + Constants.Count, parameter));
            Notes.Add(
                $"'{Wording.Excerpt(parameter.Name)}' has the one value '{Wording.Excerpt(only)}', so it is no factor."
            );
        }
        else
        {
            Factors.Add(parameter);
        }
    }

    /// <summary>The study of these factors and then some further ones, with a rule for each statement.</summary>
    /// <exception cref="ArrayFormatException">Two factors have one name, or a rule is malformed.</exception>
    public Study ToStudy(Factor[] further)
    {
        try
        {
            // A factor of the flags takes the place of a constant of its name.
            Factor.RequireDistinctNames((Rules is null ? Factors : Parameters).Select(each => each.Name));
            Factor[] factors = [.. Factors, .. further];
            Factor.RequireDistinctNames(factors.Select(each => each.Name));
            HashSet<string> taken = new(factors.Select(each => each.Name), StringComparer.OrdinalIgnoreCase);
            var study = new Study(factors)
            {
                Constants = [.. Constants.Where(each => taken.Add(each.Factor.Name))],
                Strengths = [.. Strengths],
            };
            return Rules is var (text, line)
                ? study with
                {
                    Rules = Rule.InModel(text, line).Statements(new StudyRules(study, factors).Scope),
                }
                : study;
        }
        catch (OrthogonalArrayException failure)
        {
            throw new ArrayFormatException(failure.Message);
        }
    }

    /// <exception cref="ArrayFormatException">The name and labels make no factor.</exception>
    public void Add(int line, string name, string[] labels, bool mayBeConstant)
    {
        if (mayBeConstant && labels is [_])
        {
            Add(Factor.Found(name, labels));
            return;
        }

        // In "160, 180, 200 °C" the unit belongs to all.
        if (labels.Length > 1 && labels[^1].Split(' ') is [string number, string unit])
        {
            string[] bare = [.. labels.Take(labels.Length - 1), number];
            if (bare.All(Label.IsNumber) && FactorWords.MayBeUnit(unit))
            {
                Notes.Add($"Took '{Wording.Excerpt(unit)}' for the unit of '{Wording.Excerpt(name)}'.");
                labels = bare;
            }
        }

        if (labels is [_, .., string end] && ListedLevels.MayBeTwo(end))
        {
            Notes.Add($"Took '{Wording.Excerpt(end)}' for one level. If it is two, put a comma between them.");
        }

        try
        {
            Factors.Add(Factor.Checked(name, labels));
        }
        catch (OrthogonalArrayException failure)
        {
            throw new ArrayFormatException(failure.Message, line);
        }
    }

    /// <exception cref="ArrayFormatException">A remark reads as a rule about the factors.</exception>
    public FactorList Checked(FactorLayout said)
    {
        foreach ((int line, string text) in Remarks)
        {
            if (!said.HasFlag(FactorLayout.Remarks) && FactorWords.IsRule(text, Factors.Select(each => each.Name)))
            {
                throw Doubt(
                    $"\"{Wording.Excerpt(text)}\" may be a rule. "
                        + "Rules are read from a PICT model, or from --rule or --forbid.",
                    line
                );
            }
        }

        return this;
    }
}
