using OaGen.Kinds;

namespace OaGen.Verification;

/// <summary>The one gate: checks every claim of a request on a finished table, and issues its certificate.</summary>
internal static class Certifier
{
    /// <summary>Checks the shape, the strength, each further property, and last the hash.</summary>
    /// <exception cref="OrthogonalArrayException">
    /// A claim is false or malformed, or checking it is past a limit.
    /// </exception>
    public static Certificate Certify(
        DesignMatrix matrix,
        ArrayRequest claims,
        Derivation derivation,
        Effort effort,
        ProofMethod? method = null
    )
    {
        RequestRules.Validate(claims);
        RequireSize(matrix.Runs, matrix.Factors, claims);
        matrix = WithClaimedLevels(matrix, claims);
        RequireLevels(matrix, claims, effort);
        RequestRules.ValidateParts(claims with { Runs = 0 }, matrix.LevelCounts[0], matrix.IsMixed);

        DesignKind kind = DesignKind.Of(claims);
        List<Json> evidence = [];
        (int Strength, bool IsExact) proved = (claims.HasModel ? 0 : claims.Strength, false);
        if (kind.IsOrthogonal)
        {
            // Where the kind has a strength of its own, the default t claims no more than balanced columns.
            int strength = kind.HasOwnStrength && claims.Strength == 2 ? 1 : claims.Strength;
            StrengthProof proof = RequireStrength(matrix, strength, climb: true, effort, method);
            string claim = Invariant($"strength {proof.Strength}");
            evidence.AddRange(Evidence.Of(claim, matrix.Runs, matrix.LevelCounts, proof.Strength, [proof]));
            proved = (proof.Strength, proof.IsExact);
        }

        RequireFactors(matrix, proved.Strength);
        KindProof ofKind = kind.Prove(matrix, claims, effort);
        evidence.AddRange(ofKind.Evidence);

        Fraction? orthogonalTriples = null;
        if (claims.NearStrengthThree)
        {
            long triples = Integers.Binomial(matrix.Factors, 3),
                failing = proved.Strength >= 3 ? 0 : Triples.Failing(matrix, effort).LongCount();
            orthogonalTriples =
                triples > 0
                    ? new Fraction(triples - failing, triples)
                    : throw Refusal.False(Argument.NearStrengthThree, "The table has no triples of columns.");
            evidence.Add(Evidence.OfTriples(triples, failing));
        }

        var parts = new PartClaims(matrix, effort);
        if (claims.Resolvable > 0)
        {
            evidence.Add(parts.Blocks(claims.Resolvable));
        }

        if (claims.Slices > 0)
        {
            evidence.Add(parts.BalancedSlices(claims.Slices));
        }

        byte[] projection = claims.CollapsedLevels > 0 ? RequireCollapse(matrix, claims, evidence, effort) : [];
        Json stated = Json.Object([
            ("runs", matrix.Runs),
            ("factors", matrix.Factors),
            ("levels", Profile.Of(matrix.LevelCounts).ToString()),
            ("strength", proved.Strength),
            ("strengthIsExact", proved.IsExact),
            .. ofKind.Claims,
            ("orthogonalTriples", Json.Given(orthogonalTriples?.ToString())),
            ("resolvable", Json.Given(claims.Resolvable)),
            ("slices", Json.Given(claims.Slices)),
            ("nestedRuns", Json.Given(claims.NestedRuns)),
            ("collapsedLevels", Json.Given(claims.CollapsedLevels)),
            ("projection", projection.Length == 0 ? null : Json.List(projection.Select(level => (int)level))),
        ]);
        int version = ofKind.FormatVersion ?? kind.FormatVersion;
        var certificate = Certificate.Issue(version, stated, matrix.Sha256, derivation, evidence);
        if (claims.Sha256 is not null && !claims.Sha256.Equals(matrix.Sha256, StringComparison.OrdinalIgnoreCase))
        {
            string reason =
                $"The table's SHA-256 is {matrix.Sha256}, not the pinned {claims.Sha256}. Its other claims hold.";
            throw new OrthogonalArrayException(
                new Refusal(RefusalKind.HashDiffers, Argument.Sha256, reason) { Built = certificate.Document }
            );
        }

        return certificate;
    }

    /// <exception cref="OrthogonalArrayException">The claims give other numbers of runs or factors.</exception>
    public static void RequireSize(int runs, int factors, ArrayRequest claims)
    {
        if (claims.Runs > 0 && claims.Runs != runs)
        {
            throw Refusal.False(Argument.N, $"The table has {Wording.Count(runs, "run")}, not {claims.Runs}.");
        }

        if (RequestRules.Factors(claims) is int claimed and > 0 && claimed != factors)
        {
            throw Refusal.False(
                claims.Levels is null ? Argument.M : Argument.Levels,
                $"The table has {Wording.Count(factors, "factor")}, not {claimed}."
            );
        }
    }

    /// <exception cref="OrthogonalArrayException">The table has a lower strength.</exception>
    public static StrengthProof RequireStrength(
        DesignMatrix matrix,
        int strength,
        bool climb,
        Effort effort,
        ProofMethod? method = null
    )
    {
        RequireFactors(matrix, strength);

        StrengthProof proof = StrengthProof.Find(matrix, strength, climb, effort, method);
        if (proof.Strength >= strength)
        {
            return proof;
        }

        Witness witness = Diagnosis.Explain(
            matrix,
            strength,
            WitnessSearch.Find(matrix, proof.Strength + 1, effort),
            effort
        );
        throw Refusal.False(Argument.T, $"The table has strength {proof.Strength}, not {strength}.", witness);
    }

    /// <summary>In a weaker design a level may not occur, so the claims say how many there are.</summary>
    public static DesignMatrix WithClaimedLevels(DesignMatrix matrix, ArrayRequest claims) =>
        !DesignKind.Of(claims).IsOrthogonal
        && RequestRules.Levels(claims) is int[] levels
        && levels.Length == matrix.Factors
        && !levels.Where((count, i) => count < matrix.LevelCounts[i]).Any()
            ? new DesignMatrix(matrix.Cells, levels)
            : matrix;

    private static void RequireFactors(DesignMatrix matrix, int strength)
    {
        if (strength > matrix.Factors)
        {
            throw Refusal.False(
                Argument.T,
                $"The table has {Wording.Count(matrix.Factors, "factor")}, too few for strength {strength}."
            );
        }
    }

    private static byte[] RequireCollapse(DesignMatrix matrix, ArrayRequest claims, List<Json> evidence, Effort effort)
    {
        var parts = new PartClaims(matrix, effort);
        IEnumerable<byte[]> candidates = ProjectionSearch.Named(claims, matrix.LevelCounts[0]) is byte[] named
            ? [named]
            : ProjectionSearch.Candidates(
                matrix,
                claims.Slices > 0 ? matrix.Runs / claims.Slices : claims.NestedRuns,
                claims.CollapsedLevels,
                effort
            );
        OrthogonalArrayException? furthest = null;
        foreach (byte[] projection in candidates)
        {
            try
            {
                evidence.AddRange([
                    .. claims.Slices > 0 ? parts.CollapsedSlices(claims.Slices, projection) : [],
                    .. claims.NestedRuns > 0 ? parts.Nest(claims.NestedRuns, projection) : [],
                ]);
                return projection;
            }
            catch (OrthogonalArrayException failure) when (failure.Refusal.Witness is not null)
            {
                furthest =
                    failure.Refusal.Witness.FirstRun > (furthest?.Refusal.Witness!.FirstRun ?? -1) ? failure : furthest;
            }
        }

        throw furthest!;
    }

    private static void RequireLevels(DesignMatrix matrix, ArrayRequest claims, Effort effort)
    {
        int[] levels = RequestRules.Levels(claims)
            ?? (
                claims.FixedLevels > 0 ? [.. Enumerable.Repeat(claims.FixedLevels, matrix.Factors)] : matrix.LevelCounts
            );
        int column = Enumerable
            .Range(0, levels.Length)
            .FirstOrDefault(factor => levels[factor] != matrix.LevelCounts[factor]);
        if (levels[column] == matrix.LevelCounts[column])
        {
            return;
        }

        // The witness is the first level that the column lacks, or a stray one, or the highest of those past the claim.
        int[] counts = new TupleCounter(matrix, effort).Count([column]).ToArray();
        int highest = Array.FindLastIndex(counts, count => count > 0);
        int extra =
            counts.Count(count => count is 1 or 2) == 1 && counts.Contains(1) ? Array.IndexOf(counts, 1) : highest;
        Witness? witness =
            levels[column] > counts.Length
                ? new Witness([column], [counts.Length], 0, new Fraction(matrix.Runs, levels[column]))
            : highest >= levels[column] ? new Witness([column], [extra], counts[extra], new Fraction(0, 1))
            : null;
        throw Refusal.False(
            claims.Levels is null ? Argument.S : Argument.Levels,
            $"The table's levels are {Wording.Excerpt(LevelList.Format(matrix.LevelCounts))}, not "
                + $"{Wording.Excerpt(LevelList.Format(levels))}.",
            witness is null
                ? null
                : Diagnosis.Explain(
                    matrix,
                    Math.Min(claims.Strength, matrix.Factors),
                    witness with
                    {
                        Runs = matrix.Runs,
                    },
                    effort
                )
        );
    }
}
