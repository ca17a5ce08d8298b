namespace OaGen.Generator;

/// <summary>Reads <c>[Experiment]</c>: each parameter of the record is a factor.</summary>
internal static class ExperimentReader
{
    /// <summary>Above this, a strength that exceeds the factors is more likely a number of runs.</summary>
    private const int MostUsualStrength = 3;

    public static Declaration? Read(GeneratorAttributeSyntaxContext context, CancellationToken token)
    {
        if (Site.Bound(context, token) is not { ConstructorArguments: [{ Value: int t }] } attribute)
        {
            return null;
        }

        var type = (INamedTypeSymbol)context.TargetSymbol;
        List<Problem> problems = [];
        var host = Host.Read(type, (TypeDeclarationSyntax)context.TargetNode, "Experiment", problems);
        var site = Site.Read(type, attribute, token);
        int runs = Site.Named<int>(attribute, nameof(ExperimentAttribute.Runs));

        IMethodSymbol? primary = RecordShape.Primary(type, token);
        if (Unfit(type, primary) is string reason)
        {
            return new Declaration(
                host,
                site,
                null,
                [.. problems, new(Rules.BadExperiment, $"'{type.Name}' {reason}", Place.Of(type.Locations[0]))]
            );
        }

        if (runs < 0)
        {
            return new Declaration(
                host,
                site,
                null,
                [
                    .. problems,
                    new(
                        Rules.Invalid,
                        Invariant($"Runs is {runs}, but it cannot be negative. Leave it out for the fewest."),
                        Argument: Argument.N
                    ),
                ]
            );
        }

        Factor[] factors =
        [
            .. primary!.Parameters.Select(parameter => FactorReader.Read(parameter, problems, token)).OfType<Factor>(),
        ];
        ArrayRequest? request =
            factors.Length < primary.Parameters.Length
                ? null
                : new ArrayRequest(runs, t: Math.Min(t, factors.Length))
                {
                    Levels = LevelList.Format([.. factors.Select(factor => factor.Values.Count)]),
                    Balance = (LevelBalance)Site.Named<int>(attribute, nameof(ExperimentAttribute.Balance)),
                    Blocks = Site.Named<int>(attribute, nameof(ExperimentAttribute.Blocks)),
                    Edition = Site.Named<int>(attribute, nameof(ExperimentAttribute.Edition)),
                };
        var model = new ModelReader(attribute, primary, problems);
        request = request is null ? null : model.AddTo(request, factors, t);
        var claims = new ClaimReader(primary, factors, problems, token);
        request = request is null ? null : claims.AddTo(request, attribute);
        if (request is not null && t > Math.Max(MostUsualStrength, factors.Length))
        {
            problems.Add(StrengthForRuns(t, factors.Length, runs));
        }

        if (
            primary.Parameters.FirstOrDefault(each => each.Type.SpecialType == SpecialType.System_Object) is { } loose
            && TestSupport.IsMsTest(context.SemanticModel.Compilation)
        )
        {
            string notice =
                $"The factor '{loose.Name}' has the type object. MSTest before 3.11 may hand a test such a level as "
                + "another type, as an int for a long. Give the factor a type of its own, or update MSTest.";
            problems.Add(new(Rules.LooseLevel, notice, Place.Of(loose.Locations[0])));
        }

        if (request is not null && DeclaredStudy.IsNameFree(type, context.SemanticModel.Compilation, token))
        {
            host = host with
            {
                Study = DeclaredStudy.Of(factors, request with { Model = model.Model }, claims.RuleTexts),
            };
        }

        return new Declaration(host, site, request, [.. problems])
        {
            Factors = [.. factors],
            Testing = TestSupport.For(type, primary, context.SemanticModel.Compilation),
        };
    }

    private static Problem StrengthForRuns(int t, int factors, int runs) =>
        new(
            Rules.StrengthForRuns,
            Invariant(
                $"The {t} is the strength t, so this is the full factorial of the {Wording.Count(factors, "factor")}. "
            ) + Invariant($"For {t} trials, write Runs = {t}."),
            Argument: Argument.T
        )
        {
            Fixes = runs > 0 ? [] : [new Fix(Invariant($"Ask for Runs = {t}"), Invariant($"Runs = {t}"), "t")],
        };

    private static string? Unfit(INamedTypeSymbol type, IMethodSymbol? primary) =>
        primary is not { Parameters.Length: > 0 }
            ? $"has no parameters, so the experiment has no factors. List them as in 'partial record {type.Name}(bool "
                + $"Preheat, [Levels(160, 180)] int Celsius)'."
            : RecordShape.Unfit(type, "trial");
}
