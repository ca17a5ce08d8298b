using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// Chooses between PICT's reading of a text that was not declared a model, and that of a list or a table.
/// </summary>
/// <param name="source">The text.</param>
/// <param name="asList">Reads it as a typed list, or gives null if it is none.</param>
/// <param name="asTable">Reads it as a table.</param>
/// <param name="further">Factors from elsewhere, which its rules may name.</param>
internal sealed class ModelChoice(Source source, Func<FactorList?> asList, Func<FactorList> asTable, Factor[] further)
{
    private const string Flag = "--factor-layout pict";

    /// <param name="isSuite">Whether a test suite is wanted, which makes a model likely.</param>
    /// <exception cref="ArrayFormatException">The text cannot be read, or can be read in several ways.</exception>
    public FactorList Read(bool isSuite)
    {
        (List<Line> head, var rules) = ModelSections.Split(source);
        string[] lines = [.. head.Select(line => source.Content(line).ToString())];
        bool hasColons = lines.Any(HasColon),
            hasSubModel = lines.Skip(1).Any(ModelSections.IsSubModel) && lines[0] is not ['{' or '[', ..];
        if (hasSubModel || (rules is not null && lines.Length > 0))
        {
            return Certain(hasColons, mayBeList: !hasSubModel);
        }

        FactorList? model = isSuite || hasColons ? Attempt(() => PictModel.Read(source)) : null;
        if (model is not null && hasColons && model.HasMarks)
        {
            return model.Constants.Find(each => each.Factor.Marks[0].Aliases.Length > 0).Factor is { } lone && !isSuite
                ? throw new ArrayFormatException(
                    $"In PICT, the | of '{Wording.Excerpt(lone.Name)}' gives one value an alias. "
                        + $"Put commas between levels, or give {Flag}."
                )
                : model;
        }

        if (model is null || !isSuite)
        {
            return asList() ?? asTable();
        }

        // Few but PICT's users write colons, comments or its marks in a file that is no list and no table.
        bool looksLikeModel = hasColons || head.Count < source.Lines.Count || model.HasMarks;
        try
        {
            bool isTable = 2 * lines.Count(HasColon) <= lines.Length || HasHeading();
            return (asList() ?? (isTable ? asTable() : null)) is { } usual ? Better(model, usual, hasColons) : model;
        }
        catch (ArrayFormatException) when (looksLikeModel && !HasHeading())
        {
            return model;
        }
        catch (ArrayFormatException failure)
        {
            throw new ArrayFormatException($"{failure.Message} If the file is a PICT model, give {Flag}.");
        }
    }

    private static bool HasColon(string line) => line.Split(',')[0].Contains(':');

    private static T? Attempt<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (ArrayFormatException)
        {
            return null;
        }
    }

    /// <summary>PICT's reading, unless the other one found levels that it does not.</summary>
    private static FactorList Better(FactorList model, FactorList usual, bool hasColons)
    {
        string[] exact = [.. model.Factors.SelectMany(each => each.Labels)],
            found = [.. usual.Factors.SelectMany(each => each.Labels)];
        bool hasSameNames = model
            .Factors.Select(each => each.Name)
            .SequenceEqual(usual.Factors.Select(each => each.Name));
        bool keptMarks = found.Any(label => label is ['~', ..] || label.Contains('|'));
        bool areSame =
            hasSameNames
            && model
                .Factors.Zip(usual.Factors, (a, b) => a.Labels.SequenceEqual(b.Labels.Distinct()))
                .All(same => same);
        if (areSame || (hasSameNames && keptMarks) || (hasColons && found.All(exact.Contains)))
        {
            return model;
        }

        if (hasColons)
        {
            usual.Notes.Add(
                $"Read the file as a typed list. PICT would find other values in it: for those, give {Flag}."
            );
        }

        return usual;
    }

    private bool HasHeading() => Attempt(() => FactorGrid.Cut(source).Rows) is [{ Heading.IsSure: true }, ..];

    /// <summary>
    /// A text with a rule or a sub-model is PICT's. Only where its rules do not fit that reading, and fit a typed list
    /// such as <c>Shell=bash,zsh</c>, is it the list.
    /// </summary>
    private FactorList Certain(bool hasColons, bool mayBeList)
    {
        if (!hasColons && HasHeading())
        {
            throw FactorList.Doubt(
                "A line below the table may be a rule. Rules are read from a PICT model, which has no heading: "
                    + $"take that out, or if it is a parameter, give {Flag}."
            );
        }

        return mayBeList && Fitting(() => PictModel.Read(source)) is null && Fitting(asList) is { } list
            ? list
            : PictModel.Read(source);

        FactorList? Fitting(Func<FactorList?> read) =>
            Attempt(() =>
                read() is { } found
                && found.ToStudy(further) is var study
                && new StudyRules(study, study.Factors).Warnings() is []
                    ? found
                    : null
            );
    }
}
