using OaGen.Kinds;
using OaGen.Rules;

namespace OaGen.Generator;

/// <summary>
/// Reads what names an experiment's parameters and their values: <c>Interactions</c>, <c>[Forbid]</c>, <c>[Rule]</c>
/// and <c>[MixedStrength]</c>.
/// </summary>
internal sealed class ClaimReader(
    IMethodSymbol primary,
    Factor[] factors,
    List<Problem> problems,
    CancellationToken token
)
{
    private readonly FactorTerms terms = new(
        [.. factors.Select(factor => factor.Name)],
        factor => factors[factor].Labels
    );

    /// <summary>The text of each <c>[Rule]</c>.</summary>
    public IEnumerable<string> RuleTexts => Attributes(nameof(RuleAttribute)).Select(TextOf);

    /// <summary>The request with those claims in plain terms, or null after a mistake.</summary>
    public ArrayRequest? AddTo(ArrayRequest request, AttributeData experiment)
    {
        string? named = Site.Named<string>(experiment, nameof(ExperimentAttribute.Interactions));
        (int, int)[]? pairs = Attempt(() => terms.Pairs(string.IsNullOrWhiteSpace(named) ? null : named), null);
        Setting[]?[] forbidden = [.. Attributes(nameof(ForbidAttribute)).Select(Rule)];
        List<Condition>?[] rules = [.. Attributes(nameof(RuleAttribute)).Select(Conditions)];
        OwnStrength?[] strengths = [.. Attributes(nameof(MixedStrengthAttribute)).Select(Strength)];
        IEnumerable<Setting[]> negative = factors.SelectMany(
            (factor, at) => factor.Negative.Select(level => new[] { new Setting(at, level) })
        );
        return pairs is null || forbidden.Contains(null) || rules.Contains(null) || strengths.Contains(null)
            ? null
            : request with
            {
                Interactions = FactorTerms.Write(pairs),
                Forbid = FactorTerms.Write(forbidden.OfType<Setting[]>()),
                Rules = PlainRules.Write(rules.SelectMany(each => each!)),
                Negative = FactorTerms.Write(negative),
                Strengths = OwnStrength.Write(strengths!, request.Strength, factors.Length),
            };
    }

    private static string TextOf(AttributeData rule) =>
        rule.ConstructorArguments is [{ Value: string text }] ? text : "";

    /// <summary>
    /// A factor as rules see it. The label of a text is its literal, and a rule names what that spells.
    /// </summary>
    private static RuleFactor Seen(Factor factor, int column) =>
        new(
            factor.Name,
            column,
            [
                .. factor.Labels.Select(label =>
                    label is ['"' or '\'', ..] ? SyntaxFactory.ParseToken(label).ValueText : label
                ),
            ]
        )
        {
            Negative = LevelSet.Where(factor.Labels.Count, factor.Negative.Contains),
        };

    private IEnumerable<AttributeData> Attributes(string name) =>
        primary.ContainingType.GetAttributes().Where(each => Site.IsOurs(each) && each.AttributeClass!.Name == name);

    /// <summary>The arguments of an attribute, or null if the compiler reports a mistake in it.</summary>
    private (AttributeSyntax Syntax, TypedConstant[] Parts)? Bound(AttributeData attribute)
    {
        TypedConstant[] parts = [.. attribute.ConstructorArguments.SelectMany(FactorReader.Flatten)];
        return attribute.AttributeConstructor is null || parts.Any(part => part.Kind == TypedConstantKind.Error)
            ? null
            : ((AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(token), parts);
    }

    /// <summary>
    /// One <c>[Rule]</c>, or null. A value that its factor lacks is a mistake, as it is in <c>[Forbid]</c>.
    /// </summary>
    private List<Condition>? Conditions(AttributeData attribute)
    {
        if (Bound(attribute) is not var (syntax, _))
        {
            return null;
        }

        var parser = new RuleParser(TextOf(attribute), [.. factors.Select(Seen)]);
        try
        {
            List<Condition> conditions = parser.Read();
            problems.AddRange(parser.Absent.Select(each => Mistake(each.Place, each.Reason)));
            return parser.Absent.Count == 0 ? conditions : null;
        }
        catch (OrthogonalArrayException refused)
        {
            problems.Add(Mistake(parser.Fault, refused.Message));
            return null;
        }

        Problem Mistake(Token part, string reason) =>
            new(
                Rules.BadRule,
                reason,
                LiteralPlace.Of(syntax.ArgumentList!.Arguments[0].Expression, part.Start, part.End)
            );
    }

    private OwnStrength? Strength(AttributeData attribute)
    {
        if (Bound(attribute) is not (var syntax, [{ Value: int strength }, ..] parts))
        {
            return null;
        }

        IEnumerable<int> named = parts
            .Skip(1)
            .Select(name => terms.Factor(name.Value as string ?? "null", Argument.Strengths));
        return Attempt(() => OwnStrength.Checked([.. named], strength, factors.Length), syntax);
    }

    /// <summary>One rule, or null. What the compiler itself reports adds no problem.</summary>
    private Setting[]? Rule(AttributeData attribute)
    {
        if (Bound(attribute) is not var (syntax, parts))
        {
            return null;
        }

        if (
            parts.Length == 0
            || parts.Length % 2 == 1
            || parts
                .Where((part, i) => i % 2 == 0 && part is not { Kind: TypedConstantKind.Primitive, Value: string })
                .Any()
        )
        {
            string example =
                $"[Forbid(nameof({factors[0].Name}), {factors[0].Values[0].Replace("global::", "")}, ...)]";
            problems.Add(
                new(
                    Rules.Invalid,
                    $"[Forbid] takes a factor's name and then one of its values, for each factor of the combination: "
                        + $"{example}.",
                    Place.Of(syntax)
                )
            );
            return null;
        }

        List<Setting> settings = [];
        for (int i = 0; i < parts.Length; i += 2)
        {
            if (
                Attempt<int[]>(() => [terms.Factor((string)parts[i].Value!, Argument.Forbid)], At(i))
                    is not [int factor]
                || Attempt<int[]>(() => [LevelOf(factor, parts[i + 1])], At(i + 1)) is not [int level]
            )
            {
                return null;
            }

            settings.Add(new Setting(factor, level));
        }

        return Attempt(() => terms.Rule(settings), syntax);

        SyntaxNode At(int part) =>
            syntax.ArgumentList?.Arguments.Count == parts.Length ? syntax.ArgumentList.Arguments[part] : syntax;
    }

    private int LevelOf(int factor, TypedConstant value)
    {
        Level? level = Level.Convert(value, primary.Parameters[factor].Type);
        if (level is null)
        {
            throw Refusal.Invalid(
                Argument.Forbid,
                $"{factors[factor].Name} has the type {primary.Parameters[factor].Type.ToDisplayString()}, which "
                    + $"cannot hold {Wording.Excerpt(value.ToCSharpString())}. Its levels are "
                    + $"{FactorTerms.List(factors[factor].Labels)}."
            );
        }

        int[] same =
        [
            .. Enumerable
                .Range(0, factors[factor].Values.Count)
                .Where(i => factors[factor].Values[i] == level.Code || IsSameDecimal(i)),
        ];
        return same is [int found, ..]
            ? found
            : throw terms.NoLevel(factor, level.Value as string ?? level.Label, factors[factor].Labels);

        // 2.5 and "2.50" are one decimal.
        bool IsSameDecimal(int i) =>
            level.Value is decimal number
            && Equals(Numbers.Convert(factors[factor].Labels[i], SpecialType.System_Decimal), number);
    }

    private T? Attempt<T>(Func<T> read, SyntaxNode? place)
        where T : class
    {
        try
        {
            return read();
        }
        catch (OrthogonalArrayException refused)
        {
            problems.Add(
                new(
                    Rules.For(refused.Refusal.Kind),
                    refused.Message,
                    place is null ? null : Place.Of(place),
                    refused.Refusal.Argument
                )
            );
            return null;
        }
    }
}
