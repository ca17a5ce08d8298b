using OaGen.Models;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Studies;

namespace OaGen.Kinds;

/// <summary>
/// The orthogonal arrays in which all terms of a model are orthogonal, with each numeric factor at its ends. Such an
/// array has the greatest determinant of any design of its size, and is a good start for a size nearby.
/// </summary>
internal sealed class ArrayStarts(ModelClaims claims, Effort effort)
{
    /// <summary>The last edition whose arrays are used. Released bytes depend on it.</summary>
    public const int Edition = 2;

    private readonly int[] levels = [.. claims.Levels.Select((count, i) => claims.Numbers[i] is null ? count : 2)];

    private OrthogonalSearch Search => field ??= Begin();

    /// <summary>Whether there is such an array of n runs.</summary>
    public bool Has(int n) =>
        claims is { HasSquares: false, Rules.Count: 0, Hard.Length: 0, Levels.Length: > 1 }
        && n >= claims.Matrix.Parameters
        && Search.Violated(n) is null
        && Search.Quickly(n) is not null;

    /// <summary>The runs of an array that it <see cref="Has"/>, block by block.</summary>
    public int[][] At(int n)
    {
        DesignMatrix table = new Builder(effort).Build(
            DesignPlanner.Seeded(Search.Quickly(n)!.Finish(), claims.Request.Seed)
        );
        return [.. Enumerable.Range(0, n).Select(Run).OrderBy(run => run[levels.Length])];

        int[] Run(int run) =>
            [
                .. levels.Select((_, factor) => Level(factor, table.At(run, factor))),
                claims.Blocks > 1 ? table.At(run, levels.Length) : 0,
            ];

        int Level(int factor, int level) =>
            claims.Numbers[factor] is NumberList own
                ? Array.IndexOf(own.Values, level == 0 ? own.Low : own.High)
                : level;
    }

    /// <summary>The sizes of the nearest arrays below and above n runs.</summary>
    public IEnumerable<int> Near(int n)
    {
        int[] distances = [.. Enumerable.Range(1, 3 + (Math.Min(n, 200) / 10))];
        return [.. distances.Select(d => n - d).Where(Has).Take(1), .. distances.Select(d => n + d).Where(Has).Take(1)];
    }

    private OrthogonalSearch Begin()
    {
        // Strength 4 keeps all interactions apart. In blocks, naming them asks for less.
        const int mostNamed = 8;
        bool hasAll = ModelClaims.ModelOf(claims.Request) != ModelKind.Linear,
            areNamed = !hasAll || (claims.Blocks > 1 && levels.Length <= mostNamed);
        IEnumerable<(int, int)> pairs =
            from term in claims.Matrix.Terms
            where areNamed && term.Factors.Length == 2
            select (term.Factors[0], term.Factors[1]);
        var request = new ArrayRequest(t: areNamed ? 2 : Math.Min(4, levels.Length))
        {
            Interactions = FactorTerms.Write(pairs),
            Blocks = claims.Blocks,
        };
        var experiment = new ExperimentClaims(request, levels);
        return new(experiment, experiment.Levels, 0, new PlainArrays(request, effort with { LastEdition = Edition }));
    }
}
