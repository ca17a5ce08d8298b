namespace OaGen.Generator;

/// <summary>Finds a <c>[Forbid]</c> on a type that is no experiment, where nothing would obey it.</summary>
internal static class StrayRule
{
    public static Problem? Read(GeneratorAttributeSyntaxContext context, CancellationToken token) =>
        Site.Find(context.TargetSymbol, nameof(ExperimentAttribute)) is null
        && context.Attributes[0].ApplicationSyntaxReference?.GetSyntax(token) is SyntaxNode rule
            ? new Problem(
                Rules.Invalid,
                $"'{context.TargetSymbol.Name}' is no experiment, so nothing would obey [Forbid]. "
                    + "It goes with [Experiment(Balance = LevelBalance.Covering)].",
                Place.Of(rule)
            )
            : null;
}
