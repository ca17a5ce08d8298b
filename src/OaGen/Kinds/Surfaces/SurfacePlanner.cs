using OaGen.Models;
using OaGen.Planning;
using OaGen.Studies;
using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>Lays a classical design over the factors' levels, in its blocks and with its centre points.</summary>
internal sealed class SurfacePlanner(ModelClaims claims, Effort effort)
{
    private const int UsualCentres = 3;

    private readonly ArrayRequest request = claims.Request;
    private readonly int k = claims.Levels.Length;

    private bool IsDefinitive => request.Design == SurfaceDesign.Definitive;

    /// <summary>Categories have no middle, so each centre point becomes two runs that are mirror images.</summary>
    private int CentreRuns => claims.Numbers.Take(k).Contains(null) ? 2 : 1;

    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public Plan Plan()
    {
        RequireFactors();
        OptimalPlanner.RequireRuns(request.Runs);
        int[][][] blocks = Blocks();
        int others = blocks.Sum(block => block.Length),
            least = others + (CentreRuns * claims.Blocks),
            n = request.Runs > 0 ? request.Runs : others + (CentreRuns * claims.Blocks * Centres());
        OptimalPlanner.RequireRuns(n);
        if (n < least || (n - others) % CentreRuns != 0)
        {
            string reason =
                n < least
                    ? Invariant($"it has {others} runs, and {least - others} more at the centre")
                    : "with categories, its runs come in pairs";
            throw Refuse(request with { Runs = Math.Max(least, n + 1) }).Impossible(N, new Violation(reason));
        }

        // Runs to spare repeat the design as often as they can, and the rest are centre points.
        int copies = request.Runs > 0 ? 1 + ((n - least) / others) : 1,
            centres = (n - (copies * others)) / CentreRuns;
        int[][] runs =
        [
            .. blocks.SelectMany(
                (points, block) =>
                    Enumerable
                        .Repeat(points, copies)
                        .SelectMany(copy => copy)
                        .Concat(
                            Enumerable.Repeat(Centre(), (centres + block) / claims.Blocks).SelectMany(centre => centre)
                        )
                        .Select(point => Run(point, block))
            ),
        ];
        if (new ExactInformation(claims.Matrix, claims.Numbers, runs, effort.Token).Dependent is [_, ..] terms)
        {
            throw Refuse(request with { Design = SurfaceDesign.None, Model = ModelClaims.ModelOf(request), Runs = 0 })
                .Impossible(Model, new Violation($"in its runs, {ModelClaims.Aliasing(claims.Matrix, terms)}"));
        }

        return OptimalKind.Listing(claims, runs, Method());
    }

    /// <summary>The star points and some centre points, which complete a cube that is done.</summary>
    public int[][] StarBlock(int block, int centres)
    {
        RequireFactors();
        return
        [
            .. SurfacePoints.Star(k).Concat(Enumerable.Repeat(new int[k], centres)).Select(point => Run(point, block)),
        ];
    }

    private int Centres() =>
        request.CenterPoints > 0 ? Math.Min(request.CenterPoints, Limits.ModelRuns)
        : IsDefinitive ? 1
        : (UsualCentres + claims.Blocks - 1) / claims.Blocks;

    private string Method() =>
        request.Design switch
        {
            SurfaceDesign.Composite =>
                "Box and Wilson's design, on the smallest array that keeps the interactions apart.",
            SurfaceDesign.BoxBehnken => "Box and Behnken's design: factorials in sets of factors that hold every pair.",
            _ => "Jones and Nachtsheim's design: a conference matrix, its mirror image and the centre.",
        };

    private int[][][] Blocks()
    {
        int blocks = claims.Blocks;
        if (request.Design == SurfaceDesign.Composite)
        {
            int[][][] cube = SurfacePoints.Cube(k, Math.Max(1, blocks - 1), effort);
            return blocks == 1
                ?
                [
                    [.. cube[0], .. SurfacePoints.Star(k)],
                ]
                : [.. cube, SurfacePoints.Star(k)];
        }

        int[][][] parts = IsDefinitive ? MirroredPairs() : SurfacePoints.BoxBehnken(k);
        int[] possible =
        [
            .. Enumerable.Range(1, parts.Length).Where(count => IsDefinitive || parts.Length % count == 0),
        ];
        if (!possible.Contains(blocks))
        {
            ArrayRequest near = request with { Blocks = possible.OrderBy(count => Math.Abs(count - blocks)).First() },
                searched = request with { Design = SurfaceDesign.None, Model = ModelClaims.ModelOf(request), Runs = 0 };
            throw Refuse(near with { Runs = 0 }, searched).Unknown(Argument.Blocks);
        }

        return
        [
            .. Enumerable
                .Range(0, parts.Length)
                .GroupBy(part => part * blocks / parts.Length, part => parts[part])
                .Select(same => same.SelectMany(part => part).ToArray()),
        ];
    }

    /// <summary>
    /// Each row of a conference matrix with its mirror image. A category takes a level in place of its zero. Runs to
    /// spare go to a larger matrix, whose further columns leave degrees of freedom for the error.
    /// </summary>
    private int[][][] MirroredPairs()
    {
        int order = Enumerable.Range(k, Limits.Parameters).First(SurfacePoints.HasConference),
            room = (request.Runs - (CentreRuns * claims.Blocks)) / 2;
        order = Enumerable.Range(order, Math.Max(1, room - order + 1)).Last(SurfacePoints.HasConference);
        Func<int, int, int> entry = SurfacePoints.Conference(order);
        return
        [
            .. Enumerable
                .Range(0, order)
                .Select(row =>
                    Mirrored(factor => row == factor && claims.Numbers[factor] is null ? 1 : entry(row, factor))
                ),
        ];
    }

    private int[][] Centre() =>
        [.. Mirrored(factor => claims.Numbers[factor] is null ? 1 - (2 * (factor % 2)) : 0).Take(CentreRuns)];

    private int[][] Mirrored(Func<int, int> place) =>
        [
            [.. Enumerable.Range(0, k).Select(place)],
            [.. Enumerable.Range(0, k).Select(factor => -place(factor))],
        ];

    private int[] Run(int[] point, int block) => [.. point.Select((place, factor) => Level(factor, place)), block];

    /// <summary>
    /// Five listed numbers are the star, the cube and the centre. Other factors have their stars on the cube's faces.
    /// </summary>
    private int Level(int factor, int place)
    {
        if (claims.Numbers[factor] is not { } numbers)
        {
            return (place + 1) / 2;
        }

        int[] rising = [.. Enumerable.Range(0, numbers.Settable).OrderBy(level => numbers.Values[level])];
        int middle = rising.Length / 2;
        return rising.Length == 5 ? rising[middle + place] : rising[middle + (Math.Sign(place) * middle)];
    }

    private void RequireFactors()
    {
        (int least, int most) =
            request.Design == SurfaceDesign.BoxBehnken ? (3, SurfacePoints.MostBoxBehnkenFactors) : (2, int.MaxValue);
        Sentence instead = $"Leave out {Design}, and ask for a quadratic {Model}.";
        string noun = SurfaceKind.Noun(request.Design);
        Refusal.Require(k >= least, Design, $"{noun} designs need at least {least} factors. {instead}");
        Refusal.Require(k <= most, Design, $"{noun} designs have at most {most} factors here. {instead}");
        Refusal.Require(
            claims.Numbers.Any(own => own is not null),
            Design,
            $"{noun} designs need numeric factors."
        );
        for (int factor = 0; factor < k; factor++)
        {
            bool isFit = claims.Numbers[factor] is { } own
                ? own.IsRange || own.Settable == 3 || (own.Settable == 5 && request.Design == SurfaceDesign.Composite)
                : IsDefinitive && claims.Levels[factor] == 2;
            string further =
                IsDefinitive ? ", or two categories"
                : request.Design == SurfaceDesign.Composite ? " or five"
                : "";
            Refusal.Require(
                isFit,
                Design,
                $"{noun} designs need each factor to have a range, or three numbers{further}, and "
                    + $"{claims.Matrix.Factors[factor].Name} has not. {instead}"
            );
        }
    }

    private Refuser Refuse(params ArrayRequest[] nearest) =>
        new(DesignKind.Of(request).Name(request.Runs, claims.Levels, request), request, () => nearest);
}
