using OaGen.Kinds;
using static OaGen.Argument;

namespace OaGen;

/// <summary>
/// The ranges of a request's arguments and the combinations that make sense, whether they are asked for or claimed.
/// </summary>
internal static class RequestRules
{
    /// <exception cref="OrthogonalArrayException">
    /// An argument is out of range, or two make no sense together.
    /// </exception>
    public static void Validate(ArrayRequest request)
    {
        foreach ((Argument name, object value) in request.Given())
        {
            if (value is < 0 && name != Argument.Seed)
            {
                throw Refusal.Invalid(name, $"{name} is {value}, but it cannot be negative.");
            }
        }

        Refusal.Require(
            request.Strength >= 1,
            T,
            $"{T} is the strength, and is at least 1. Leave it out for strength 2."
        );
        Refusal.Require(request.FixedLevels != 1, S, $"{S} is the number of levels of each factor, and is at least 2.");
        Limit(request.Factors, Limits.Factors, Argument.M, "factors");
        Limit(request.FixedLevels, Limits.Levels, Argument.S, "levels");
        Limit(request.Strength, Limits.Strength, Argument.T, "on strength");
        Refusal.Require(
            request.Sha256 is null || (request.Sha256.Length == 64 && request.Sha256.All(Uri.IsHexDigit)),
            Argument.Sha256,
            $"{Sha256} is 64 hexadecimal digits."
        );
        Refusal.Require(
            request.Edition <= Limits.Editions,
            Argument.Edition,
            $"{Argument.Edition} is {request.Edition}, but this OaGen has editions 1 to {Limits.Editions}."
        );
        Refusal.Require(
            request.Catalog is null || request.Recipe is null,
            Recipe,
            $"{Catalog} and {Recipe} each name the table. Keep one."
        );
        Refusal.Require(
            !request.NearStrengthThree || request.Strength == 2,
            Argument.NearStrengthThree,
            $"{NearStrengthThree} describes an array of strength 2, so it makes no sense with another {T}. Keep one."
        );
        int[]? levels = Levels(request);
        DesignKind kind = DesignKind.Of(request);
        ValidateKind(request, kind, levels);
        Refusal.Require(
            levels is null || levels.Length >= request.Strength || kind.HasOwnStrength,
            Argument.T,
            $"Strength {request.Strength} needs at least {request.Strength} factors. Use {(T, levels?.Length ?? 0)}."
        );
        Refusal.Require(
            levels is null || levels.Length >= 3 || !request.NearStrengthThree,
            Argument.NearStrengthThree,
            $"{NearStrengthThree} needs at least 3 factors."
        );
        ValidateParts(
            request,
            levels is null ? request.FixedLevels : levels[0],
            levels?.Any(level => level != levels[0]) == true
        );
    }

    /// <summary>The levels of each factor, or null if the request does not give them all.</summary>
    public static int[]? Levels(ArrayRequest request)
    {
        if (request.Levels is null)
        {
            return request.Factors > 0 && request.FixedLevels > 0
                ? [.. Enumerable.Repeat(request.FixedLevels, request.Factors)]
                : null;
        }

        int[] levels = LevelList.Parse(request.Levels);
        Refusal.Require(
            request.Factors == 0 || request.Factors == levels.Length,
            Argument.M,
            $"{M} is {request.Factors}, but {Argument.Levels} lists {Wording.Count(levels.Length, "factor")}. Leave "
                + $"out {M}."
        );
        Refusal.Require(
            request.FixedLevels == 0 || levels.All(level => level == request.FixedLevels),
            Argument.S,
            $"{S} gives every factor {request.FixedLevels} levels, but {Argument.Levels} does not. Leave out {S}."
        );
        return levels;
    }

    /// <summary>The number of factors, from m or from Levels; 0 if the request gives neither.</summary>
    public static int Factors(ArrayRequest request) => Levels(request)?.Length ?? request.Factors;

    /// <summary>The levels of each factor, which a planned request must give.</summary>
    public static int[] RequireLevels(ArrayRequest request)
    {
        (Argument missing, string what) = request.Factors == 0 ? (Argument.M, "factors") : (Argument.S, "levels");
        return Levels(request)
            ?? throw Refusal.Invalid(
                missing,
                $"{missing}, the number of {what}, is 0 or missing. Give {Argument.M} and {Argument.S}, "
                    + $"or {Argument.Levels}, or name a table by {Argument.Catalog} or {Argument.Recipe}."
            );
    }

    /// <summary>Blocks, slices and nests. <paramref name="levels"/> is 0 while the levels are not known.</summary>
    public static void ValidateParts(ArrayRequest request, int levels, bool mixed)
    {
        Argument collapsing =
            request.Slices > 0 ? Argument.Slices
            : request.NestedRuns > 0 ? Argument.NestedRuns
            : Argument.None;
        Argument part = request.Resolvable > 0 ? Argument.Resolvable : collapsing;
        if (collapsing == Argument.None)
        {
            Refusal.Require(request.CollapsedLevels == 0, CollapsedLevels, OnlyWithParts(CollapsedLevels));
            Refusal.Require(request.Projection is null, Argument.Projection, OnlyWithParts(Argument.Projection));
        }
        else
        {
            Refusal.Require(
                request.CollapsedLevels > 0,
                collapsing,
                $"{collapsing} needs {CollapsedLevels}, the number of levels after collapsing."
            );
            Refusal.Require(
                request.CollapsedLevels >= 2
                    && (
                        levels == 0
                        || mixed
                        || (request.CollapsedLevels < levels && levels % request.CollapsedLevels == 0)
                    ),
                Argument.CollapsedLevels,
                $"{CollapsedLevels} is {request.CollapsedLevels}, but it must be at least 2 and a proper divisor of "
                    + $"the number of levels{(levels > 0 ? Invariant($", {levels}") : "")}."
            );
            Refusal.Require(
                request.Runs == 0 || request.NestedRuns < request.Runs,
                Argument.NestedRuns,
                $"{NestedRuns} is {request.NestedRuns}, but it must be fewer than the {request.Runs} runs."
            );
        }

        Refusal.Require(
            part == Argument.None || !mixed,
            part,
            $"{part} needs every factor to have the same number of levels."
        );
        Refusal.Require(
            part == Argument.None || request.Strength >= 2,
            part,
            $"{part} describes an array of strength 2 or more, so it makes no sense with {(T, 1)}."
        );
    }

    /// <summary>The claims that make another kind of design than a plain orthogonal array.</summary>
    private static void ValidateKind(ArrayRequest request, DesignKind kind, int[]? levels)
    {
        Refusal.Require(
            !request.HasModel || request.Balance == LevelBalance.Equal,
            Balance,
            $"A design for a {Model} has no {Balance}. Keep one."
        );
        Refusal.Require(
            request.Balance == kind.Balance,
            Balance,
            $"{Balance} is equal, proportional or covering."
        );
        Limit(request.Blocks, Limits.Levels, Blocks, "blocks");
        foreach (DesignKind any in DesignKind.All)
        {
            any.ValidateArguments(request);
        }

        if (kind.IsExclusive)
        {
            RequireOneKind(request, kind);
        }

        kind.Validate(request, levels);
    }

    private static void RequireOneKind(ArrayRequest request, DesignKind kind)
    {
        IEnumerable<Argument> all = DesignKind.All.SelectMany(any => any.Arguments).Concat(ArrayRequest.Families);
        Argument own = request.GivenOf(kind.Arguments).FirstOrDefault();
        Argument foreign = request.GivenOf(all.Except(kind.Arguments)).FirstOrDefault();
        if (request.GivenOf(own, foreign).ToArray() is [Argument first, Argument second])
        {
            throw Refusal.Invalid(second, $"{first} and {second} describe different kinds of design. Keep one.");
        }
    }

    private static Sentence OnlyWithParts(Argument argument) =>
        $"{argument} makes sense only with {Slices} or {NestedRuns}.";

    private static void Limit(int value, int limit, Argument argument, string unit)
    {
        if (value > limit)
        {
            throw Refusal.PastLimit(argument, $"{argument} is {value}, past the limit of {limit} {unit}.");
        }
    }
}
