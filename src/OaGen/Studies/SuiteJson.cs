namespace OaGen.Studies;

/// <summary>The stored form of what only a test suite has: marks on levels, constants and mixed strength.</summary>
internal static class SuiteJson
{
    /// <summary>An item for each level, or null if the factor is as <c>Factor.Of</c> would make it.</summary>
    public static Json? Marks(Factor factor) => factor.IsOrdinary ? null : Json.List(factor.Marks.Select(Write));

    public static Json Write(NamedStrength own) =>
        Json.Object(
            (own.IsGroup ? "among" : "of", Json.List(own.Factors.Select(name => (Json)name))),
            ("strength", own.Strength)
        );

    public static Json Write((int Place, Factor Factor) constant) =>
        Json.Object(
            ("name", constant.Factor.Name),
            ("levels", Json.List([(Json)constant.Factor.Labels[0]])),
            ("marks", Json.List([Write(constant.Factor.Marks[0])])),
            ("place", constant.Place)
        );

    public static NamedStrength ReadStrength(Json json)
    {
        bool isGroup = json.Find("among") is not null;
        string member = isGroup ? "among" : "of";
        StudyJson.RequireKnown(json, member, "strength");
        return new([.. json[member].Items.Select(name => name.Text)], json["strength"].Int32, isGroup);
    }

    public static (int, Factor) ReadConstant(Json json)
    {
        StudyJson.RequireKnown(json, "name", "levels", "marks", "place");
        return (json["place"].Int32, ReadParameter(json, isConstant: true));
    }

    public static Factor ReadParameter(Json json, bool isConstant = false)
    {
        string[] labels = [.. json["levels"].Items.Select(label => label.Text)];
        LevelMarks[] marks = [.. json["marks"].Items.Select(ReadMarks)];
        bool fits =
            marks.Length == labels.Length
            && (labels.Length == 1) == isConstant
            && marks
                .Select((level, i) => level.Weight > 0 && (!level.IsNegative || labels[i] is ['~', ..]))
                .All(fit => fit);
        return fits
            ? Factor.InModel(json["name"].Text, labels, marks)
            : throw new ArrayFormatException("The marks of a factor of the study do not fit its levels.");
    }

    private static Json Write(LevelMarks level) =>
        Json.Object(
            ("negative", level.IsNegative ? (Json?)true : null),
            ("weight", level.Weight == 1 ? null : (Json?)level.Weight),
            ("aliases", level.Aliases.Length == 0 ? null : Json.List(level.Aliases.Select(alias => (Json)alias)))
        );

    private static LevelMarks ReadMarks(Json json)
    {
        StudyJson.RequireKnown(json, "negative", "weight", "aliases");
        string[] aliases = [.. json.Find("aliases")?.Items.Select(alias => alias.Text) ?? []];
        return new(json.Find("negative")?.Boolean ?? false, json.Find("weight")?.Int32 ?? 1, aliases);
    }
}
