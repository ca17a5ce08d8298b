using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>A rule of a study that judges any setting of its factors, also one between their levels.</summary>
internal sealed class SettingRule
{
    private readonly Binding binding;
    private readonly int index;

    private SettingRule(Binding binding, int index)
    {
        (this.binding, this.index) = (binding, index);
        Factors = Array.ConvertAll(binding.ByLevel[index].Factors, factor => binding.Names[factor]);
    }

    /// <summary>The names of the factors that it bears on.</summary>
    public string[] Factors { get; }

    /// <summary>Whether the study forbids a combination of the levels of just these factors.</summary>
    public bool NamesLevels =>
        binding.Study.Rules.Any(rule =>
            rule.Text is null
            && rule.In(binding.Study.Terms).Select(each => each.Factor).SequenceEqual(binding.ByLevel[index].Factors)
        );

    /// <summary>Each rule of a study.</summary>
    /// <param name="study">The study.</param>
    /// <param name="names">What the runs call each factor.</param>
    /// <param name="levelOf">The study's level for a factor and one of the runs' labels, or −1.</param>
    public static SettingRule[] Of(Study study, string[] names, Func<int, string, int> levelOf)
    {
        var binding = new Binding(study, names, levelOf);
        return [.. binding.ByLevel.Select((_, index) => new SettingRule(binding, index))];
    }

    /// <summary>Whether a setting keeps the rule, or null while that may depend on a factor that is not set.</summary>
    /// <param name="setting">
    /// For the name of a factor: one of its labels in the runs, any <see cref="double"/> if it is numeric, or null.
    /// </param>
    public bool? Judge(Func<string, object?> setting)
    {
        Condition byLevel = binding.ByLevel[index];
        double[] levels = Array.ConvertAll(binding.Names, _ => double.NaN),
            numbers = [.. levels];
        bool isBetween = false;
        foreach (int factor in byLevel.Factors)
        {
            if (setting(binding.Names[factor]) is not { } value)
            {
                continue;
            }

            double[]? own = binding.Numbers[factor];
            double number = value as double? ?? FactorTerms.Number((string)value) ?? double.NaN;
            int level = value is string label ? binding.LevelOf(factor, label) : Array.IndexOf(own!, number);
            levels[factor] = level < 0 ? double.NaN : level;
            numbers[factor] = own is null ? levels[factor] : level < 0 ? number : own[level];
            isBetween |= level < 0 && own is not null;
        }

        return isBetween ? binding.ByNumber[index].Judge(numbers) : byLevel.Judge(levels);
    }

    /// <summary>The study's rules over its levels, and over plain numbers for its numeric factors.</summary>
    private sealed record Binding(Study Study, string[] Names, Func<int, string, int> LevelOf)
    {
        public List<Condition> ByLevel { get; } = new StudyRules(Study, Study.Factors).Conditions();

        public List<Condition> ByNumber =>
            field ??= new StudyRules(Study, Study.Factors) { IsNumber = factor => factor.IsNumeric }.Conditions();

        public double[]?[] Numbers { get; } =
        [
            .. Study.Factors.Select(factor =>
                factor.IsNumeric ? Array.ConvertAll(factor.Labels, label => Label.Value(label)!.Value) : null
            ),
        ];
    }
}
