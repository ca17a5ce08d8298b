namespace OaGen.Generator;

/// <summary>
/// Reads an experiment's <c>Interactions</c> and its <c>[Forbid]</c> rules, which name its parameters and their values.
/// </summary>
internal sealed class ClaimReader(
    IMethodSymbol primary,
    Factor[] factors,
    List<Problem> problems,
    CancellationToken token
)
{
    private readonly FactorTerms terms = new([.. factors.Select(factor => factor.Name)], factor =>
        factors[factor].Labels
    );

    /// <summary>The request with those claims in plain terms, or null after a mistake.</summary>
    public ArrayRequest? AddTo(ArrayRequest request, AttributeData experiment)
    {
        string? named = Site.Named<string>(experiment, nameof(ExperimentAttribute.Interactions));
        (int, int)[]? pairs = Attempt(() => terms.Pairs(string.IsNullOrWhiteSpace(named) ? null : named), null);
        Setting[]?[] rules =
        [
            .. primary
                .ContainingType.GetAttributes()
                .Where(each => Site.IsOurs(each) && each.AttributeClass!.Name == nameof(ForbidAttribute))
                .Select(Rule),
        ];
        return pairs is null || rules.Contains(null)
            ? null
            : request with
            {
                Interactions = FactorTerms.Write(pairs),
                Forbid = FactorTerms.Write(rules.OfType<Setting[]>()),
            };
    }

    /// <summary>One rule, or null. What the compiler itself reports adds no problem.</summary>
    private Setting[]? Rule(AttributeData attribute)
    {
        var syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(token);
        TypedConstant[] parts = [.. attribute.ConstructorArguments.SelectMany(FactorReader.Flatten)];
        if (attribute.AttributeConstructor is null || parts.Any(part => part.Kind == TypedConstantKind.Error))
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
                    $"[Forbid] takes a factor's name and then one of its values, for each factor of the combination: {example}.",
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
                $"{factors[factor].Name} has the type {primary.Parameters[factor].Type.ToDisplayString()}, which cannot "
                    + $"hold {Wording.Excerpt(value.ToCSharpString())}. Its levels are "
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
