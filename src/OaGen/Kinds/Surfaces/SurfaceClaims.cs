using OaGen.Studies;

namespace OaGen.Kinds;

/// <summary>
/// Checks the shape of a classical design. Each number counts by its place among those that its factor's runs hold: 0
/// is the middle one, and ±1 and ±2 are those beside it. Two categories are ±1.
/// </summary>
internal sealed class SurfaceClaims
{
    private const string Method = "shape";

    private readonly SurfaceDesign design;
    private readonly int[][] points;
    private readonly int[] reach;

    public SurfaceClaims(ModelClaims claims, DesignMatrix table)
    {
        int[][] runs = claims.RunsOf(table);
        int[][] rising =
        [
            .. claims.Levels.Select(
                (_, factor) =>
                    runs.Select(run => run[factor])
                        .Distinct()
                        .OrderBy(level => claims.Numbers[factor]?.Values[level] ?? level)
                        .ToArray()
            ),
        ];
        design = claims.Request.Design;
        for (int factor = 0; factor < rising.Length; factor++)
        {
            bool isFit =
                (rising[factor].Length, claims.Numbers[factor] is not null, design)
                is
                    (3, true, _)
                    or
                    (5, true, SurfaceDesign.Composite)
                    or
                    (2, _, SurfaceDesign.Definitive);
            Require(
                isFit,
                Invariant($"{claims.Matrix.Factors[factor].Name} has {rising[factor].Length} levels of that kind")
            );
        }

        reach = Array.ConvertAll(rising, own => own.Length / 2);
        points = Array.ConvertAll(runs, run => rising.Select((own, factor) => Place(own, run[factor])).ToArray());

        static int Place(int[] own, int level) =>
            own.Length == 2 ? (2 * Array.IndexOf(own, level)) - 1 : Array.IndexOf(own, level) - (own.Length / 2);
    }

    /// <summary>Evidence in words, or null if it is of another method.</summary>
    public static string? Describe(Json evidence) =>
        evidence["method"].Text != Method
            ? null
            : evidence["claim"].Text switch
            {
                "composite" =>
                    "every run is a corner of the cube, a star point or the centre, and no star point is missing.",
                "boxbehnken" =>
                    "every run but those at the centre has equally many factors at their ends, and none is a corner.",
                _ =>
                    "each run has its mirror image, so main effects are clear of all squares and two-factor "
                        + "interactions, and numeric ones are orthogonal to each other.",
            };

    /// <exception cref="OrthogonalArrayException">The table has another shape.</exception>
    public Json Prove()
    {
        int[] away = Array.ConvertAll(points, point => point.Count(place => place != 0));
        if (design == SurfaceDesign.Definitive)
        {
            RequireDefinitive();
        }
        else if (design == SurfaceDesign.Composite)
        {
            RequireComposite(away);
        }
        else
        {
            Require(
                away.Distinct().OrderBy(count => count).ToArray() is [0, > 1 and int count] && count < reach.Length,
                "its runs are not the centre and points with equally many factors, but not all, at their ends"
            );
        }

        return Json.Object(
            ("claim", design.ToString().ToLowerInvariant()),
            ("method", Method),
            ("runs", points.Length)
        );
    }

    private void RequireComposite(int[] away)
    {
        HashSet<(int, int)> stars = [];
        for (int run = 0; run < points.Length; run++)
        {
            int axis = Array.FindIndex(points[run], place => place != 0);
            bool isStar = away[run] == 1 && Math.Abs(points[run][axis]) == reach[axis];
            Require(
                isStar || away[run] == 0 || points[run].All(place => Math.Abs(place) == 1),
                Invariant($"run {run + 1} is neither a corner, a star point nor the centre")
            );
            if (isStar)
            {
                stars.Add((axis, points[run][axis]));
            }
        }

        Require(stars.Count == 2 * reach.Length && away.Contains(0), "a star point or the centre is missing");
    }

    private void RequireDefinitive()
    {
        ILookup<string, int[]> copies = points.ToLookup(point => Wording.Join(point));
        Require(
            copies.All(same => same.Count() == copies[Wording.Join(same.First().Select(place => -place))].Count()),
            "a run lacks its mirror image"
        );
        int[] numeric = [.. Enumerable.Range(0, reach.Length).Where(factor => points.Any(point => point[factor] == 0))];
        Require(
            numeric.Length > 0
                && numeric.All(a => numeric.All(b => a == b || points.Sum(point => point[a] * point[b]) == 0)),
            "it has no factors of three levels that are all orthogonal to each other"
        );
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw Refusal.False(Argument.Design, $"The table is not of that {Argument.Design}: {fault}.");
        }
    }
}
