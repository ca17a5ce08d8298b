namespace OaGen.Studies;

/// <summary>What has been found in a factor file, and what has been set aside.</summary>
internal sealed class FactorList
{
    public const string Advice = "Put one on each line, such as Flour,rye,wheat.";

    public List<Factor> Factors { get; } = [];

    /// <summary>The parameters that have one value, and so are no factors.</summary>
    public List<(string Name, string Value)> Constants { get; } = [];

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

    /// <exception cref="ArrayFormatException">The name and labels make no factor.</exception>
    public void Add(int line, string name, string[] labels, bool mayBeConstant)
    {
        if (mayBeConstant && labels is [string only])
        {
            Constants.Add((name, only));
            Notes.Add($"Left out '{Wording.Excerpt(name)}', which has the one value '{Wording.Excerpt(only)}'.");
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
                    $"\"{Wording.Excerpt(text)}\" may be a rule. Rules are read from a PICT model, or from --forbid.",
                    line
                );
            }
        }

        return this;
    }
}
