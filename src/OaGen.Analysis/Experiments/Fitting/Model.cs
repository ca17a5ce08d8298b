using OaGen.Models;

namespace OaGen.Analysis;

/// <summary>The terms of an analysis.</summary>
/// <param name="Basis">What they are made of.</param>
/// <param name="Terms">Those that are fitted.</param>
/// <param name="Pooled">Those that the user left to the error.</param>
internal sealed record Model(Basis Basis, ModelTerm[] Terms, ModelTerm[] Pooled)
{
    /// <summary>The work of a fit grows with the cube of this.</summary>
    private const int MostParameters = 2048;

    /// <summary>Whether the terms were chosen by the results.</summary>
    public bool IsChosen { get; init; }

    /// <summary>The factors that the choice left out for doing nothing.</summary>
    public ModelTerm[] Idle { get; init; } = [];

    /// <summary>The terms of a kind of model. For auto they are those that it starts from.</summary>
    /// <param name="runs">The runs that have a result.</param>
    /// <param name="options">The further and the pooled terms.</param>
    /// <param name="kind">The kind.</param>
    /// <param name="response">The name for messages.</param>
    /// <param name="categorical">Factors to take as categories, beside those that the user named.</param>
    public static Model Of(
        RunTable runs,
        AnalysisOptions options,
        ModelKind kind,
        string response,
        IEnumerable<string>? categorical = null
    )
    {
        runs = kind is ModelKind.Quadratic or ModelKind.Auto ? CentrePoints.JoinLone(runs) : runs;
        var basis = new Basis(
            runs,
            kind != ModelKind.None,
            Categories(runs, options).Concat(categorical ?? []).ToHashSet()
        );
        ModelTerm[] all =
        [
            .. Monomial
                .Of(
                    kind == ModelKind.Auto ? ModelKind.Linear : kind,
                    basis.Factors[..runs.Factors.Length],
                    Pairs(runs, options)
                )
                .Select(term => basis.Term(term.Factors)),
            .. Enumerable.Range(0, basis.Columns.Length).Skip(runs.Factors.Length).Select(place => basis.Term(place)),
        ];
        ModelTerm[] pooled = [.. Named(basis, options.Pool).Select(named => Among(all, named, kind)).Distinct()];

        // A model that was named as a whole keeps no product of a factor that is pooled.
        ModelTerm[] terms =
        [
            .. all.Except(pooled)
                .Where(term => term.CanBeSet ? !term.Factors.Any(IsLastLevel) : term.Width > 0)
                .Where(term =>
                    kind is not (ModelKind.Interactions or ModelKind.Quadratic)
                    || !pooled.Any(each => each.IsWithin(term))
                ),
        ];
        RequireEstimable(basis, terms, response);
        return new Model(basis, terms, pooled);
    }

    /// <summary>The interactions and squares of some factors that are neither fitted nor pooled.</summary>
    public IEnumerable<ModelTerm> LeftOut(int[] places)
    {
        HashSet<Monomial> taken = [.. Terms.Concat(Pooled).Select(term => term.Monomial)];
        return from first in places
               from second in places
               where first < second || (first == second && Basis.Factors[first].CanCurve)
               where !taken.Contains(new Monomial(first, second))
               select Basis.Term(first, second);
    }

    /// <summary>
    /// Whether all but one of a factor's levels gave no result. It is then no term, and keeps that level.
    /// </summary>
    public static bool IsLastLevel(FactorColumn factor) => factor is { HasLostLevels: true, Labels.Length: 1 };

    private static IEnumerable<string> Categories(RunTable runs, AnalysisOptions options) =>
        new[] { options.Categorical, options.Declared?.Categorical }
            .SelectMany(list => Parse(list, runs.Factors, "The categorical factors cannot be read."))
            .SelectMany(places => places.Select(place => runs.Factors[place].Name))
            .Concat(runs.Study?.Factors.Where(each => each.IsCategorical).Select(each => each.Name) ?? []);

    /// <summary>Those asked for, else the study's. Noise factors that became repeats are in none.</summary>
    private static IEnumerable<(int, int)> Pairs(RunTable runs, AnalysisOptions options)
    {
        string? asked = options.Interactions ?? options.Declared?.Interactions;
        if (asked is not null || runs.Study is not { } study)
        {
            return Parse(asked, runs.Factors, "The interactions cannot be read.").Select(Pair);
        }

        return study.Pairs.Select(pair => (Place(pair.First), Place(pair.Second))).Where(pair => pair is ( >= 0, >= 0));

        int Place(int factor) => Array.FindIndex(runs.Factors, each => each.Name == study.Factors[factor].Name);

        (int, int) Pair(int[] places) =>
            places is [int a, int b] && a != b
                ? (a, b)
                : throw new AnalysisException(
                    "An interaction is two different factors with a colon between them, "
                        + $"not {string.Join(":", places.Select(place => runs.Factors[place].Name))}."
                );
    }

    /// <summary>The terms of a list, in which a square is spelt as the tables have it.</summary>
    private static IEnumerable<ModelTerm> Named(Basis basis, string? list)
    {
        int count = basis.Columns.Length;
        FactorColumn[] squares = Array.ConvertAll(basis.Runs.Factors, each => each with { Name = $"{each.Name}^2" });
        bool hasSquares = basis.HasSlopes && list?.Contains("^2", StringComparison.Ordinal) == true;
        return Parse(list, [.. basis.Columns, .. hasSquares ? squares : []], "The terms to pool cannot be read.")
            .Select(places =>
                basis.Term([.. places.SelectMany(at => Enumerable.Repeat(at % count, 1 + (at / count)))])
            );
    }

    private static int[][] Parse(string? list, FactorColumn[] factors, string fault)
    {
        var names = new FactorTerms(Array.ConvertAll(factors, factor => factor.Name), i => factors[i].Labels);
        try
        {
            return string.IsNullOrWhiteSpace(list) ? [] : [.. names.Terms(list)];
        }
        catch (OrthogonalArrayException unknown)
        {
            throw new AnalysisException($"{fault} {unknown.Message}");
        }
    }

    /// <summary>Pooling a term that auto might choose keeps it from doing so.</summary>
    private static ModelTerm Among(ModelTerm[] terms, ModelTerm named, ModelKind kind) =>
        Array.Find(terms, term => term.Monomial.Equals(named.Monomial))
        ?? (kind == ModelKind.Auto && named.Monomial.Factors.Length == 2 ? named : null)
        ?? throw new AnalysisException(
            $"There is no term {named.Name} to pool. The terms are {Wording.List(terms.Select(term => term.Name), 20)}."
        );

    private static void RequireEstimable(Basis basis, ModelTerm[] terms, string response)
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
            throw new AnalysisException(
                Array.Find(basis.Runs.Factors, IsLastLevel) is { } last
                    ? $"{last.Name} has the same level in every run that has a result for {response}, "
                        + "and no other factor is left."
                    : "Every factor is pooled. Keep at least one."
            );
        }

        double parameters =
            1 + terms.Sum(term => term.Places.Aggregate(1.0, (width, place) => width * basis.Factors[place].Width));
        if (parameters > MostParameters)
        {
            throw new AnalysisException(
                Invariant($"The model has {parameters} parameters, past the limit of {MostParameters}. ")
                    + "Analyse fewer factors or interactions."
            );
        }
    }
}
