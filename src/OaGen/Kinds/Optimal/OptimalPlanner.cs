using OaGen.Planning;
using OaGen.Studies;

namespace OaGen.Kinds;

/// <summary>Gives a request for a model its design, or says why there is none and what would work.</summary>
internal sealed class OptimalPlanner(ModelClaims claims, Effort effort)
{
    /// <summary>The runs that a design without n has beyond its parameters, for testing them.</summary>
    private const int SpareRuns = 4;

    private readonly ArrayRequest request = claims.Request;
    private readonly int parameters = claims.Matrix.Parameters;
    private readonly int plots = claims.Request.WholePlots;

    private OptimalSearch Search => field ??= new OptimalSearch(claims, effort);

    /// <summary>The fewest whole plots that leave two degrees of freedom for their own error.</summary>
    private int AdvisedPlots => (int)Integers.RoundUp(claims.PlotParameters + 2, claims.Blocks);

    public static void RequireRuns(int runs)
    {
        if (runs > Limits.ModelRuns)
        {
            throw Refusal.PastLimit(
                Argument.N,
                $"{runs} runs are past the limit of {Limits.ModelRuns} for a model's design."
            );
        }
    }

    /// <param name="haste">Divides the steps that the search spends.</param>
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public Plan Plan(int haste = 1)
    {
        RequirePlots();
        int n = request.Runs > 0 ? request.Runs : UsualRuns();
        RequireRuns(n);
        if (n < Fewest(plots))
        {
            string reason =
                n < parameters
                    ? Invariant($"the model has {parameters} parameters, and each needs a run")
                    : "each whole plot needs at least two runs";
            ArrayRequest enough = request with { Runs = Fewest(plots) };
            throw Refuse(enough).Impossible(Argument.N, new Violation(reason));
        }

        if (plots > 0 && n % plots != 0)
        {
            int[] sizes = [n - (n % plots), n - (n % plots) + plots];
            throw Refuse([.. sizes.Where(size => size >= Fewest(plots)).Select(size => request with { Runs = size })])
                .Impossible(
                    Argument.N,
                    Violation.NoMultiple(Invariant($"{n} runs do not split into {plots} equal whole plots"))
                );
        }

        return Find(n, haste) is { } runs ? OptimalKind.Listing(claims, runs, Search.Method) : throw Failure(n);
    }

    private int[][]? Find(int n, int haste) =>
        Search.Find(ModelClaims.BlocksOf(request, n), plots > 0 ? n / plots : 0, haste);

    private int Fewest(int wholePlots) =>
        wholePlots > 0 ? (int)Integers.RoundUp(Math.Max(parameters, 2L * wholePlots), wholePlots) : parameters;

    /// <summary>
    /// A few runs more than the parameters: those of an array, or whole plots that hold each level equally.
    /// </summary>
    private int UsualRuns()
    {
        int usual = (int)Integers.RoundUp(parameters + SpareRuns, claims.Blocks);
        if (plots == 0)
        {
            return Enumerable
                .Range(parameters + 1, (2 * SpareRuns) - 1)
                .Where(Search.Arrays.Has)
                .DefaultIfEmpty(usual)
                .First();
        }

        int widest = Enumerable
            .Range(0, claims.Levels.Length)
            .Except(claims.Hard)
            .Max(factor => claims.Numbers[factor] is null ? claims.Levels[factor] : 2);
        long least = plots + (long)parameters - claims.PlotParameters + (SpareRuns / 2);
        return (int)Math.Min(int.MaxValue, Integers.RoundUp(least, (long)plots * widest));
    }

    private void RequirePlots()
    {
        if (claims.Hard.Length == 0)
        {
            return;
        }

        Refusal.Require(
            claims.Hard.Length < claims.Levels.Length,
            Argument.HardToChange,
            $"A split plot needs a factor that is easy to change. Leave out {Argument.HardToChange}, or add one."
        );
        Refusal.Require(
            plots > 0,
            Argument.HardToChange,
            $"{Argument.HardToChange} needs the number of times that those factors are set, such as "
                + $"{(Argument.WholePlots, AdvisedPlots)}."
        );
        RequireRuns(plots);
        if (plots < claims.PlotParameters || plots % claims.Blocks != 0)
        {
            int enough = (int)Integers.RoundUp(Math.Max(plots, claims.PlotParameters), claims.Blocks),
                runs = request.Runs == 0 ? 0 : (int)Math.Max(Fewest(enough), Integers.RoundUp(request.Runs, enough));
            string reason =
                plots < claims.PlotParameters
                    ? Invariant(
                        $"{claims.PlotParameters} parameters change only between whole plots, and each needs one"
                    )
                    : Invariant($"{plots} whole plots do not split into {claims.Blocks} equal blocks");
            throw Refuse(request with { WholePlots = enough, Runs = runs })
                .Impossible(Argument.WholePlots, new(reason));
        }
    }

    /// <summary>
    /// No design was found. Rules may leave too little for the model, or blocks and plots need more runs.
    /// </summary>
    private OrthogonalArrayException Failure(int n)
    {
        if (Search.Allowed.Shortfall(effort) is { } reason)
        {
            ArrayRequest linear = request with { Model = ModelKind.Linear };
            ArrayRequest[] simpler =
            [
                request with
                {
                    Model = ModelKind.Interactions,
                },
                linear,
                linear with
                {
                    Interactions = null,
                },
            ];
            return Refuse([
                    .. simpler.Where(other => other.Model <= ModelClaims.ModelOf(request) && Works(other)).Take(1),
                ])
                .Impossible(Argument.Forbid, new Violation(reason));
        }

        IEnumerable<ArrayRequest> larger = Enumerable
            .Range(1, SpareRuns)
            .Select(more => request with { Runs = n + (more * Math.Max(plots, claims.Blocks)) });
        return Refuse([.. larger.Where(Works).Take(1)]).Unknown(Argument.N);
    }

    private bool Works(ArrayRequest other)
    {
        const int haste = 20;
        var planner = new OptimalPlanner(new ModelClaims(other, claims.Levels), effort);
        return planner.Find(other.Runs > 0 ? other.Runs : planner.UsualRuns(), haste) is not null;
    }

    private Refuser Refuse(params ArrayRequest[] nearest) =>
        new(DesignKind.Of(request).Name(request.Runs, claims.Levels, request), request, () => nearest);
}
