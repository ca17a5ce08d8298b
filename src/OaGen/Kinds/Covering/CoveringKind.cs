using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>A covering array, or test suite: every allowed combination of any t factors occurs at least once.</summary>
internal sealed class CoveringKind : ExperimentKind
{
    // Interactions are listed so that Validate can say why they make no sense here.
    public override Argument[] Arguments => [Argument.Balance, Interactions, Blocks, Forbid];

    public override LevelBalance Balance => LevelBalance.Covering;

    public override bool IsSuite => true;

    public override string[] Summary => ["balance", "blocks", "forbid", "lowerBound"];

    public override bool IsAskedBy(ArrayRequest request) => request.Balance == Balance;

    public override void ValidateArguments(ArrayRequest request)
    {
        if (request.Forbid is null)
        {
            return;
        }

        Argument rival = request.GivenOf([Interactions, Strong, .. ArrayRequest.Families]).FirstOrDefault();
        RequestRules.Require(
            rival == None,
            rival,
            $"{Forbid} needs a covering array, which cannot have {rival}. Keep one."
        );
        if (!IsAskedBy(request))
        {
            Sentence reason =
                $"A forbidden combination never occurs, and {Of(request).BalanceName} balance needs every combination "
                + "to occur. Covering balance, for tests, allows rules.";
            throw new OrthogonalArrayException(
                new Refusal(RefusalKind.Invalid, Forbid, reason) { Nearest = [request with { Balance = Balance }] }
            );
        }
    }

    public override void Validate(ArrayRequest request, int[]? levels)
    {
        RequestRules.Require(
            request.Interactions is null,
            Interactions,
            $"{Interactions} are estimated from balanced runs, and a covering array has none. "
                + $"Raise {T} to cover more factors at once."
        );
        base.Validate(request, levels);
    }

    public override IDesignSearch Search(ArrayRequest request, int[] levels, PlainArrays arrays) =>
        new CoveringSearch(new ExperimentClaims(request, levels), request, arrays);

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort)
    {
        var claims = new ExperimentClaims(request, matrix.LevelCounts);
        Json counts = CoveringClaims.Prove(matrix, claims, effort);
        Json? rules = Json.Given(FactorTerms.Write(claims.Rules));
        return new KindProof([.. claims.Stated, ("forbid", rules), ("lowerBound", counts["lowerBound"])], [counts]);
    }

    public override void Read(Json claims, ArrayRequest request) => request.Forbid = claims.Find("forbid")?.Text;

    public override string? Describe(Json evidence) => CoveringClaims.Describe(evidence);

    public override string Name(long runs, IReadOnlyList<int> levels, ArrayRequest claims) =>
        Invariant($"Covering array({Wording.Size(runs, levels)}, {claims.Strength})");

    public override string HowOften(ArrayRequest claims) =>
        claims.Forbid is null ? "at least once" : "at least once, where the rules allow it";

    public override IEnumerable<Choice> Choices(ArrayRequest list)
    {
        yield return new Choice(
            "Covering",
            (Argument.Balance, Balance),
            list with { Balance = Balance, Interactions = null },
            "Every pair of levels at least once: it finds failures in tests, and tells no effects apart."
        );
    }
}
