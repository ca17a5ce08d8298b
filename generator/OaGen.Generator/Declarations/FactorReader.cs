namespace OaGen.Generator;

/// <summary>Finds the levels of one parameter of an experiment.</summary>
internal static class FactorReader
{
    /// <summary>The factor, or null after a problem was added. What the compiler itself reports adds none.</summary>
    public static Factor? Read(IParameterSymbol parameter, List<Problem> problems, CancellationToken token)
    {
        AttributeData? range = Site.Find(parameter, nameof(BetweenAttribute)),
            attribute = range ?? Site.Find(parameter, nameof(LevelsAttribute));

        var syntax = attribute?.ApplicationSyntaxReference?.GetSyntax(token) as AttributeSyntax;
        TypedConstant[] constants = attribute is null ? [] : [.. attribute.ConstructorArguments.SelectMany(Flatten)];
        if (
            parameter.Type.TypeKind == TypeKind.Error
            || attribute is { AttributeConstructor: null }
            || constants.Any(constant => constant.Kind == TypedConstantKind.Error)
        )
        {
            return parameter.Type.TypeKind != TypeKind.Error
                ? null
                : Fail(
                    $"has the type '{parameter.Type.Name}', which is not found. A type that another generator writes "
                        + $"cannot be a factor."
                );
        }

        if (parameter.RefKind is RefKind.Ref or RefKind.Out)
        {
            return Fail("is passed by reference, so it cannot be given a level. Take out 'ref' or 'out'.");
        }

        if (InputReader.HasStrayWeights(parameter))
        {
            return Fail("is [Weighted], which needs a [Simulation]. An experiment balances its levels.");
        }

        if (parameter.GetAttributes().Select(InputReader.KindOf).FirstOrDefault(each => each is not null) is { } kind)
        {
            return Fail($"has the distribution [{kind.Name}], which needs a [Simulation]. List its [Levels] instead.");
        }

        if (attribute is null && Site.MisplacedTarget(parameter, token) is string target)
        {
            return Fail($"has its attribute under '{target}:', which puts it on the {target}. Take out '{target}:'.");
        }

        string type = parameter.Type.ToDisplayString();
        if (range is not null && RangeFault(parameter, constants) is string fault)
        {
            return Fail(fault);
        }

        List<Level> levels = attribute is null ? [.. Level.AllOf(parameter.Type)] : [];
        for (int i = 0; i < constants.Length; i++)
        {
            string written =
                constants[i].Kind == TypedConstantKind.Primitive
                    ? Literals.Of(constants[i].Value)
                    : constants[i].ToCSharpString();
            if (Level.Convert(constants[i], parameter.Type) is not Level level)
            {
                return Fail(
                    Level.HasConstants(parameter.Type)
                        ? $"has the type {type}, which cannot hold the level {Wording.Excerpt(written)} exactly. "
                            + $"Change the level or the type."
                        : $"has the type {type}, and [Levels] cannot give values of that type. Use a bool, an enum, a "
                            + $"string or a number such as int or double, and convert it in your code.",
                    i
                );
            }

            if (levels.Exists(earlier => Equals(earlier.Value, level.Value)))
            {
                return Fail($"has the level {Wording.Excerpt(written)} twice. List each level once.", i);
            }

            levels.Add(level);
        }

        SortedSet<int> negative = [];
        foreach (
            TypedConstant constant in Site.Find(parameter, nameof(NegativeAttribute))
                ?.ConstructorArguments.SelectMany(Flatten) ?? []
        )
        {
            if (constant.Kind == TypedConstantKind.Error || Level.Convert(constant, parameter.Type) is not Level level)
            {
                return Fail($"has the type {type}, which cannot hold the negative value {Wording.Excerpt(constant.ToCSharpString())}.");
            }

            if (!levels.Exists(earlier => Equals(earlier.Value, level.Value)))
            {
                levels.Add(level);
            }

            negative.Add(levels.FindIndex(each => Equals(each.Value, level.Value)));
        }

        if (negative.Count > 0 && (negative.Count == levels.Count || range is not null))
        {
            return Fail("has [Negative] values, and so needs [Levels] that are not negative.");
        }

        return levels.Count switch
        {
            0 when attribute is null && parameter.Type.TypeKind != TypeKind.Enum => Fail(
                $"has no levels: only enums and bools bring their own, and it has the type {type}. Put [Levels(...)] "
                    + $"with two or more values before it."
            ),
            0 => Fail("has no levels. Give it two or more."),
            1 => Fail(
                "has one level, so there is nothing to vary. Give it two or more, or take it out of the parameters."
            ),
            > Limits.Levels => Fail(
                Invariant($"has {levels.Count} levels, past the limit of {Limits.Levels}. List fewer in [Levels(...)].")
            ),
            _ => new Factor(
                parameter.Name,
                parameter.Type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
                [.. levels.Select(level => level.Code)],
                [.. levels.Select(level => level.Label)]
            )
            {
                IsNumeric = levels.TrueForAll(level => level.Value is not char and IFormattable),
                IsRange = range is not null,
                Negative = [.. negative],
            },
        };

        Factor? Fail(string reason, int value = -1)
        {
            SyntaxNode? at =
                value >= 0 && syntax?.ArgumentList?.Arguments.Count == constants.Length
                    ? syntax.ArgumentList.Arguments[value]
                    : syntax;
            problems.Add(
                new(
                    Rules.BadFactor,
                    $"The factor '{parameter.Name}' {reason}",
                    Place.Of(at?.GetLocation() ?? parameter.Locations[0])
                )
            );
            return null;
        }
    }

    private static string? RangeFault(IParameterSymbol parameter, TypedConstant[] ends) =>
        Site.Find(parameter, nameof(LevelsAttribute)) is not null ? "has both [Levels] and [Between]. Keep one."
        : parameter.Type.SpecialType
            is not (SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal)
            ? "is [Between] two numbers, and so must be a double, a float or a decimal. Change its type, or list its "
                + "[Levels]."
        : ends is [{ Value: double low }, { Value: double high }] && low < high && !double.IsInfinity(high - low) ? null
        : "needs two finite numbers in [Between], the lower first.";

    public static IEnumerable<TypedConstant> Flatten(TypedConstant constant) =>
        constant is { Kind: TypedConstantKind.Array, IsNull: false } ? constant.Values.SelectMany(Flatten) : [constant];
}
