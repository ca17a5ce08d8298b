namespace OaGen.Analysis;

/// <summary>The terms that the options ask for.</summary>
/// <param name="Terms">Those that are fitted.</param>
/// <param name="Pooled">Those that are left to the error.</param>
internal sealed record Model(ModelTerm[] Terms, ModelTerm[] Pooled)
{
    /// <summary>The work of a fit grows with the cube of this.</summary>
    private const int MostParameters = 2048;

    public static Model Of(RunTable runs, AnalysisOptions options, string response)
    {
        List<ModelTerm> all = [.. runs.Factors.Select(factor => new ModelTerm([factor]))];
        foreach (ModelTerm pair in Interactions(runs, options.Interactions))
        {
            if (pair.Factors is not [FactorColumn a, FactorColumn b] || a == b)
            {
                throw new AnalysisException(
                    $"An interaction is two different factors with a colon between them, not {pair.Name}."
                );
            }

            if (!all.Exists(pair.IsWithin))
            {
                all.Add(pair);
            }
        }

        FactorColumn[] others = [.. new[] { runs.Block, runs.Curvature }.OfType<FactorColumn>()];
        all.AddRange(others.Select(each => new ModelTerm([each], canBeSet: false)));
        ModelTerm[] pooled =
        [
            .. Parse(options.Pool, [.. runs.Factors, .. others], "The terms to pool cannot be read.")
                .Select(named => Among(all, named))
                .Distinct(),
        ];
        ModelTerm[] terms = [.. all.Except(pooled).Where(term => term.CanBeSet || term.Width > 0)];
        RequireEstimable(terms, response);
        return new Model(terms, pooled);
    }

    /// <summary>Those asked for, else the study's. Noise factors that became repeats are in none.</summary>
    private static ModelTerm[] Interactions(RunTable runs, string? asked)
    {
        if (asked is not null || runs.Study is not { } study)
        {
            return Parse(asked, runs.Factors, "The interactions cannot be read.");
        }

        return
        [
            .. from pair in study.Pairs
            let first = Column(pair.First)
            let second = Column(pair.Second)
            where first is not null && second is not null
            select new ModelTerm([first, second]),
        ];

        FactorColumn? Column(int factor) => Array.Find(runs.Factors, each => each.Name == study.Factors[factor].Name);
    }

    private static ModelTerm[] Parse(string? list, FactorColumn[] factors, string fault)
    {
        var names = new FactorTerms(Array.ConvertAll(factors, factor => factor.Name), i => factors[i].Labels);
        try
        {
            return string.IsNullOrWhiteSpace(list)
                ? []
                : [.. names.Terms(list).Select(term => new ModelTerm(Array.ConvertAll(term, i => factors[i])))];
        }
        catch (OrthogonalArrayException unknown)
        {
            throw new AnalysisException($"{fault} {unknown.Message}");
        }
    }

    private static ModelTerm Among(List<ModelTerm> terms, ModelTerm named) =>
        terms.Find(term => term.Factors.Length == named.Factors.Length && term.IsWithin(named))
        ?? throw new AnalysisException(
            $"There is no term {named.Name} to pool. The terms are {Wording.List(terms.Select(term => term.Name), 20)}."
        );

    private static void RequireEstimable(ModelTerm[] terms, string response)
    {
        if (terms.SelectMany(term => term.Factors).FirstOrDefault(factor => factor.Labels.Length < 2) is { } constant)
        {
            throw new AnalysisException(
                $"{constant.Name} has the same level in every run that has a result for {response}, "
                    + "so its effect cannot be estimated. Pool it."
            );
        }

        if (!terms.Any(term => term.CanBeSet))
        {
            throw new AnalysisException("Every factor is pooled. Keep at least one.");
        }

        double parameters =
            1 + terms.Sum(term => term.Factors.Aggregate(1.0, (width, each) => width * (each.Labels.Length - 1)));
        if (parameters > MostParameters)
        {
            throw new AnalysisException(
                Invariant($"The model has {parameters} parameters, past the limit of {MostParameters}. ")
                    + "Analyse fewer factors or interactions."
            );
        }
    }
}
