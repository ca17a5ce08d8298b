using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>A covering array, or test suite: every allowed combination of any t factors occurs at least once.</summary>
internal sealed class CoveringKind : ExperimentKind
{
    // Interactions are listed so that Validate can say why they make no sense here.
    public override Argument[] Arguments => [Argument.Balance, Interactions, Blocks, Forbid, Rule, Negative, Strengths];

    public override LevelBalance Balance => LevelBalance.Covering;

    public override bool IsSuite => true;

    public override string[] Summary => ["balance", "blocks", "forbid", "rules", "negative", "strengths", "lowerBound"];

    public override int FormatVersion => 3;

    public override bool IsAskedBy(ArrayRequest request) => request.Balance == Balance;

    public override void ValidateArguments(ArrayRequest request)
    {
        // Any other kind that lists the argument obeys it in its own way.
        DesignKind kind = Of(request);
        IEnumerable<Argument> given = request.GivenOf(Forbid, Rule, Negative, Strengths);
        Argument own = given.FirstOrDefault(argument => kind == this || !kind.Arguments.Contains(argument));
        if (own == None)
        {
            return;
        }

        Argument rival = request.GivenOf([Interactions, Strong, .. ArrayRequest.Families]).FirstOrDefault();
        Refusal.Require(
            rival == None,
            rival,
            $"{own} needs a covering array, which cannot have {rival}. Keep one."
        );
        if (!IsAskedBy(request))
        {
            string reason =
                own == Strengths
                    ? "Only covering balance, for tests, gives some factors a strength of their own."
                    : (own == Negative ? "Two negative values never meet" : "A forbidden combination never occurs")
                        + $", and {kind.BalanceName} balance needs every combination to occur. "
                        + "Covering balance, for tests, allows rules.";
            throw new OrthogonalArrayException(
                new Refusal(RefusalKind.Invalid, own, reason) { Nearest = [request with { Balance = Balance }] }
            );
        }
    }

    public override void Validate(ArrayRequest request, int[]? levels)
    {
        Refusal.Require(
            request.Interactions is null,
            Interactions,
            $"{Interactions} are estimated from balanced runs, and a covering array has none. "
                + $"Raise {T} to cover more factors at once."
        );
        Refusal.Require(
            request.Blocks <= 1 || request is { Negative: null, FirstRuns: null },
            Blocks,
            $"A suite with negative values or given runs cannot be dealt out to {Blocks}."
        );
        base.Validate(request, levels);
    }

    public override IDesignSearch Search(ArrayRequest request, int[] levels, PlainArrays arrays) =>
        SuiteSearch.Of(request, levels, arrays.Effort, (goal, asked) => new CoveringSearch(goal, asked, arrays));

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort)
    {
        var claims = new SuiteClaims(request, matrix.LevelCounts, effort);
        Json[] counts = CoveringClaims.Prove(matrix, claims, effort);
        (string Name, Json? Value)[] stated = claims.Stated();
        return new KindProof([.. claims.Experiment.Stated, .. stated, ("lowerBound", counts[0]["lowerBound"])], counts)
        {
            FormatVersion = stated.All(claim => claim.Name == "forbid" || claim.Value is null) ? 2 : null,
        };
    }

    public override void Read(Json claims, ArrayRequest request)
    {
        request.Forbid = claims.Find("forbid")?.Text;
        request.Rules = claims.Find("rules")?.Text;
        request.Negative = claims.Find("negative")?.Text;
        request.Strengths = claims.Find("strengths")?.Text;
    }

    public override string? Describe(Json evidence) => CoveringClaims.Describe(evidence);

    public override string Name(long runs, IReadOnlyList<int> levels, ArrayRequest claims) =>
        Invariant($"Covering array({Wording.Size(runs, levels)}, {claims.Strength})");

    public override string HowOften(ArrayRequest claims) =>
        claims.HasRules ? "at least once, where the rules allow it" : "at least once";

    public override IEnumerable<Choice> Choices(ArrayRequest list)
    {
        yield return new Choice(
            "Covering",
            (Argument.Balance, Balance),
            list with
            {
                Balance = Balance,
                Interactions = null,
            },
            "Every pair of levels at least once: it finds failures in tests, and tells no effects apart."
        );
    }
}
