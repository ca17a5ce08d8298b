namespace OaGen.Generator;

/// <summary>
/// A declaration as the C# that makes the library's study. The compiler only spells it, so a build pays for no sheet.
/// </summary>
internal static class DeclaredStudy
{
    public const string Member = "Study";

    private const string Studies = "global::OaGen.Studies";

    public static string Of(Factor[] factors, ArrayRequest request, IEnumerable<string> ruleTexts)
    {
        FactorTerms plain = FactorTerms.Plain([.. factors.Select(factor => factor.Values.Count)]);
        IEnumerable<string> pairs = plain
                .Pairs(request.Interactions)
                .Select(pair => $"{factors[pair.First].Name}:{factors[pair.Second].Name}"),
            rules = plain.Rules(request.Forbid).Select(Rule).Concat(ruleTexts.Select(text => Literals.Of(text)));
        return New(
                factors.Select(factor => Declared(factor, request.HasModel)),
                Invariant(
                    $"Runs = {request.Runs}, Strength = {request.Strength}, Blocks = {request.Blocks}{OfModel(request)}"
                ),
                Invariant($"Balance = global::OaGen.LevelBalance.{request.Balance}, Edition = {request.Edition}"),
                $"Interactions = {Literals.Of(string.Join(",", pairs))}",
                $"Rules = new {Studies}.Rule[] {{ {string.Join(", ", rules)} }}"
            ) + string.Concat(Kinds.OwnStrength.Read(request.Strengths, plain).Select(Strength));

        string Strength(Kinds.OwnStrength own) =>
            Invariant($".WithStrength({own.Strength}, {string.Join(", ", own.Factors.Select(at => Literals.Of(factors[at].Name)))})");

        string Rule(Setting[] settings) => $"{Studies}.Rule.Forbid({string.Join(", ", settings.Select(Pair))})";

        string Pair(Setting each) =>
            $"({Literals.Of(factors[each.Factor].Name)}, {factors[each.Factor].Values[each.Level]})";
    }

    public static string Of(Simulation simulation, int runs)
    {
        Sampling.PointKind kind = simulation.Kind;
        IEnumerable<string> pairs = simulation.Correlations.Select(pair =>
            $"({Name(pair.First)}, {Name(pair.Second)}, {Literals.Of(pair.Correlation)})"
        );
        (bool IsGiven, string Code)[] properties =
        [
            (true, Invariant($"Runs = {runs}, Centered = {Literals.Of(kind.Centered)}")),
            (true, $"Criterion = global::OaGen.HypercubeCriterion.{kind.Criterion}"),
            (kind.Extensible, "Extensible = true"),
            (kind.Coupled, "Coupled = true"),
            (kind.NestedRuns != 0, Invariant($"NestedRuns = {kind.NestedRuns}")),
            (kind.Slices != 0, Invariant($"Slices = {kind.Slices}")),
            (kind.IsCorrelated, $"Correlations = new[] {{ {string.Join(", ", pairs)} }}"),
        ];
        return New(
            simulation.Inputs.Select(input =>
                input is { Values.Count: > 0, Choices: null }
                    ? Listed(input.Name, input.Type, input.Values)
                    : $"{Studies}.Factor.Of({Literals.Of(input.Name)}, "
                        + $"global::OaGen.InputDistribution.{input.Choices ?? input.Distribution})"
            ),
            [.. properties.Where(property => property.IsGiven).Select(property => property.Code)]
        );

        string Name(int input) => Literals.Of(simulation.Inputs[input].Name);
    }

    /// <summary>
    /// Whether the member would change the meaning of no code: nothing of its name is seen from inside the type, but
    /// the
    /// library's own type, and no derived type has a member of that name.
    /// </summary>
    public static bool IsNameFree(INamedTypeSymbol type, Compilation compilation, CancellationToken token)
    {
        bool isSeen = type
            .DeclaringSyntaxReferences.Select(part => (TypeDeclarationSyntax)part.GetSyntax(token))
            .SelectMany(part =>
                compilation
                    .GetSemanticModel(part.SyntaxTree)
                    .LookupSymbols(Math.Max(part.Identifier.SpanStart, part.OpenBraceToken.Span.End), name: Member)
            )
            .Any(symbol => symbol.ToDisplayString() != "OaGen.Studies.Study");
        IEnumerable<ISymbol> own =
        [
            type,
            .. type.TypeParameters,
            .. type.Constructors.SelectMany(each => each.Parameters),
        ];
        return !isSeen
            && !own.Concat(Lineage(type).SelectMany(each => each.GetMembers(Member))).Any(each => each.Name == Member)
            && (type.IsSealed || !compilation.GetSymbolsWithName(Member, SymbolFilter.All, token).Any(IsInDerived));

        bool IsInDerived(ISymbol member) =>
            Lineage(member.ContainingType).Contains(type, SymbolEqualityComparer.Default);
    }

    private static IEnumerable<INamedTypeSymbol> Lineage(INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }

    /// <summary>The properties for a model that are given, each after a comma.</summary>
    private static string OfModel(ArrayRequest request) =>
        string.Concat(
            from given in request.Given()
            where
                given.Name
                    is Argument.Model
                        or Argument.Criterion
                        or Argument.Design
                        or Argument.WholePlots
                        or Argument.Effect
                        or Argument.Power
            let value = given.Value is Enum member
                ? $"{Studies}.{member.GetType().Name}.{member}"
                : Literals.Of(given.Value)
            select $", {(given.Name == Argument.Criterion ? "DesignCriterion" : given.Name.ToString())} = {value}"
        );

    /// <summary>To a model, texts that spell numbers stay texts.</summary>
    private static string Declared(Factor factor, bool hasModel) =>
        (
            factor.IsRange
                ? $"{Studies}.Factor.Range({Literals.Of(factor.Name)}, {factor.Labels[0]}D, "
                    + $"{factor.Labels[factor.Labels.Count - 1]}D)"
                : Listed(factor.Name, factor.Type, factor.Values.Take(Math.Max(2, LastPositive(factor) + 1)))
        )
        + (
            factor.Negative.Count > 0
                ? $".WithNegative(new {factor.Type}[] {{ {string.Join(", ", factor.Negative.Select(level => factor.Values[level]))} }})"
                : ""
        )
        + (
            factor.IsCategorical || (hasModel && !factor.IsNumeric && factor.Labels.All(SpellsNumber))
                ? ".AsCategories()"
                : ""
        )
        + (factor.IsHard ? $".As({Studies}.FactorRole.HardToChange)" : "");

    /// <summary>The levels after this one are left to WithNegative, which also takes an empty text.</summary>
    private static int LastPositive(Factor factor) =>
        Enumerable.Range(0, factor.Values.Count).Except(factor.Negative).Max();

    private static bool SpellsNumber(string label) => FactorTerms.Number(label.Trim('"', '\'')) is not null;

    private static string Listed(string name, string type, IEnumerable<string> values) =>
        $"{Studies}.Factor.Of<{type}>({Literals.Of(name)}, new {type}[] {{ {string.Join(", ", values)} }})";

    private static string New(IEnumerable<string> factors, params string[] properties) =>
        $"new {Studies}.Study(\n        {string.Join(",\n        ", factors)})\n"
        + $"    {{\n        {string.Join(",\n        ", properties)},\n    }}";
}
