namespace OaGen.Generator;

/// <summary>
/// Finds a <c>[Forbid]</c> or one of its kin on a type that is no experiment, where nothing would obey it.
/// </summary>
internal static class StrayRule
{
    public static string[] Attributes { get; } =
    ["OaGen.ForbidAttribute", "OaGen.RuleAttribute", "OaGen.MixedStrengthAttribute", "OaGen.NegativeAttribute"];

    public static Problem? Read(GeneratorAttributeSyntaxContext context, CancellationToken token) =>
        (context.TargetSymbol as ITypeSymbol ?? context.TargetSymbol.ContainingType) is { } type
        && Site.Find(type, nameof(ExperimentAttribute)) is null
        && context.Attributes[0].ApplicationSyntaxReference?.GetSyntax(token) is SyntaxNode rule
            ? new Problem(
                Rules.Invalid,
                $"'{type.Name}' is no experiment, so nothing would obey "
                    + $"[{context.Attributes[0].AttributeClass!.Name.Replace("Attribute", "")}]. "
                    + "It goes with [Experiment(Balance = LevelBalance.Covering)].",
                Place.Of(rule)
            )
            : null;
}
