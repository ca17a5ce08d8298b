using OaGen.Formats;
using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>
/// Reads a model of Microsoft's PICT exactly as PICT does: parameters, then sub-models, then rules. It guesses nothing.
/// </summary>
internal sealed class PictModel
{
    private readonly FactorList list = new();
    private readonly List<Factor> parameters = [];

    /// <exception cref="ArrayFormatException">The text is no valid model.</exception>
    public static FactorList Read(Source source)
    {
        var model = new PictModel();
        (List<Line> head, model.list.Rules) = ModelSections.Split(source);
        bool inSubModels = false;
        foreach (Line line in head)
        {
            string text = source.Content(line).ToString();
            inSubModels |= ModelSections.IsSubModel(text);
            try
            {
                Action<string, int> read = inSubModels ? model.AddSubModel : model.AddParameter;
                read(text, line.Number);
            }
            catch (OrthogonalArrayException refused)
            {
                throw new ArrayFormatException(refused.Message, line.Number);
            }
        }

        return model.parameters.Exists(each => each.Name is not ['$', ..]) ? model.list : throw FactorList.NoFactors();
    }

    /// <summary>A whole number from 1, as PICT reads a weight or an order; else null.</summary>
    private static int? Count(string text) =>
        RuleFactor.Number(text.Trim()) is >= 1 and double number ? (int)Math.Min(number, int.MaxValue) : null;

    /// <summary>"~first | second (3)" is negative, has two names, and weighs 3.</summary>
    private static (string Label, LevelMarks Marks) Value(string text)
    {
        int open = text.LastIndexOf('(');
        int? weight = open >= 0 && text[^1] == ')' ? Count(text[(open + 1)..^1]) : null;
        string[] names = [.. (weight is null ? text : text[..open]).Split('|').Select(name => name.Trim())];
        bool isNegative = names[0] is ['~', ..];
        if (isNegative)
        {
            names[0] = names[0].Substring(1).Trim();
            names = Array.ConvertAll(names, name => "~" + name);
        }

        return (names[0], new LevelMarks(isNegative, weight ?? 1, [.. names.Skip(1)]));
    }

    /// <summary>"Name @ 3: a, b, &lt;Other&gt;". Without a colon, the first comma ends the name.</summary>
    private void AddParameter(string text, int line)
    {
        int end = text.Contains(':') ? text.IndexOf(':') : text.IndexOf(',');
        if (end < 0)
        {
            throw new ArrayFormatException(
                $"\"{Wording.Excerpt(text)}\" is no parameter, such as \"Os: Linux, Mac\", and no sub-model or rule.",
                line
            );
        }

        (string name, int? order) = (text[..end].Trim(), null);
        if (name.Split('@') is [string bare, string digits] && RuleFactor.Number(digits.Trim()) is not null)
        {
            (name, order) = (bare.Trim(), Count(digits));
        }

        var values = text[(end + 1)..]
            .Split(',')
            .SelectMany(value => Expanded(value.Trim()))
            .ToLookup(each => each.Label, each => each.Marks);
        var parameter = Factor.InModel(name, [.. values.Select(same => same.Key)], [.. values.Select(Joined)]);
        list.HasWeights |= values.Any(same => same.Any(each => each.Weight > 1));
        parameters.Add(parameter);
        list.Add(parameter);
        if (parameter.Labels.FirstOrDefault(label => label.Contains(" # ")) is { } remarked)
        {
            list.Notes.Add(
                $"Took '{Wording.Excerpt(remarked)}' for one value. In PICT, only a whole line is a comment."
            );
        }

        if (parameter.Labels.Length == 1)
        {
            // Any three parameters with a constant among them are covered by the pairs.
            Refusal.Require(
                !(order > 3),
                Argument.Strengths,
                "A parameter with one value cannot have an order above 3."
            );
        }
        else if ((name is ['$', ..] ? 0 : order) is int strength)
        {
            list.Strengths.Add(new([name], strength, IsGroup: false));
        }

        // No test could tell a value from its repetition.
        LevelMarks Joined(IGrouping<string, LevelMarks> same)
        {
            if (same.Count() > 1)
            {
                list.Notes.Add(
                    $"'{Wording.Excerpt(name)}' lists '{Wording.Excerpt(same.Key)}' more than once. It is one value."
                );
            }

            int weight = (int)Math.Min(int.MaxValue, same.Sum(each => (long)each.Weight));
            return same.First() with { Weight = weight, Aliases = [.. same.SelectMany(each => each.Aliases)] };
        }
    }

    /// <summary>A value, or those of the earlier parameter that &lt;Name&gt; refers to.</summary>
    private IEnumerable<(string Label, LevelMarks Marks)> Expanded(string value) =>
        value is ['<', .. string name, '>'] && Find(name) is { } other
            ? other.Labels.Zip(other.Marks, (label, marks) => (label, marks))
            : [Value(value)];

    /// <summary>"{ A, B, C } @ 3". Without an order it has the suite's.</summary>
    private void AddSubModel(string text, int line)
    {
        int close = text.IndexOf('}');
        string rest = text.Substring(close + 1).Trim();
        int? order = rest is ['@', .. string digits] ? Count(digits) : null;
        if (!ModelSections.IsSubModel(text) || (rest.Length > 0 && order is null))
        {
            throw new ArrayFormatException(
                $"\"{Wording.Excerpt(text)}\" is no sub-model, such as \"{{ A, B, C }} @ 3\". "
                    + "Parameters come before sub-models.",
                line
            );
        }

        Factor[] members = [.. text[1..close].Split(',').Select(name => Member(name.Trim(), line)).Distinct()];
        if (order > members.Length)
        {
            throw new ArrayFormatException(
                Invariant(
                    $"The sub-model has {Wording.Count(members.Length, "parameter")}, too few for the order {order}."
                ),
                line
            );
        }

        string[] varied = [.. members.Where(each => each.Labels.Length > 1).Select(each => each.Name)];
        if (varied.Length > 0)
        {
            list.Strengths.Add(new(varied, order ?? NamedStrength.OfSuite, IsGroup: true));
        }
    }

    private Factor Member(string name, int line) =>
        Find(name)
        ?? throw new ArrayFormatException(
            $"The sub-model names \"{Wording.Excerpt(name)}\", which is no parameter."
                + Wording.Suggest(name, parameters.Select(each => each.Name)),
            line
        );

    private Factor? Find(string name) =>
        parameters.Find(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
