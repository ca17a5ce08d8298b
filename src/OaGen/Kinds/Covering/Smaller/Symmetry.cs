using OaGen.Algebra;

namespace OaGen.Kinds;

/// <summary>
/// A group that moves the settings of columns with s levels each. A suite that it maps to itself is the orbits of a few
/// starter runs, so there is far less to search for.
/// </summary>
/// <param name="Columns">The columns, of which there may be more than are needed.</param>
/// <param name="Order">The runs that one starter gives.</param>
/// <param name="Constants">The suite also has a run of only level 0, one of only level 1, and so on: this many.</param>
/// <param name="Generators">The maps that generate the group.</param>
internal sealed record Symmetry(int Columns, int Order, int Constants, Func<Setting, Setting>[] Generators)
{
    /// <summary>The most cycles that a rotation has, and one more than the most columns that it adds.</summary>
    private const int MostCycles = 3;

    /// <summary>A starter to try first, or its first cells.</summary>
    public int[] Hint { get; init; } = [];

    /// <summary>The groups to try for k columns at strength t.</summary>
    public static IEnumerable<Symmetry> For(int k, int s, int t)
    {
        IEnumerable<Symmetry> products =
            from columns in Rotations(k, s)
            from levels in OfLevels(s)
            select columns with
            {
                Order = columns.Order * levels.Order,
                Constants = levels.Constants,
                Generators = [.. columns.Generators, .. levels.Generators],
            };
        return products.Concat(Translations(k, s, t)).Where(group => group.Order > 2);
    }

    /// <summary>The constant runs, and the starters with all their images.</summary>
    public List<int[]> Develop(IEnumerable<int[]> starters)
    {
        IEnumerable<int[]> constants = Enumerable
            .Range(0, Constants)
            .Select(level => Enumerable.Repeat(level, Columns).ToArray());
        List<int[]> runs = [];
        HashSet<string> seen = [];
        for (Queue<int[]> waiting = new(starters.Concat(constants)); waiting.Count > 0;)
        {
            int[] run = waiting.Dequeue();
            if (seen.Add(string.Join(",", run)))
            {
                runs.Add(run);
                Array.ForEach(Generators, map => waiting.Enqueue(Image(run, map)));
            }
        }

        return runs;
    }

    private static int[] Image(int[] run, Func<Setting, Setting> map) =>
        [
            .. run.Select((level, column) => map(new Setting(column, level)))
                .OrderBy(image => image.Factor)
                .Select(image => image.Level),
        ];

    /// <summary>The columns stay, or turn in cycles of one length, perhaps beside a column that stays.</summary>
    private static IEnumerable<Symmetry> Rotations(int k, int s)
    {
        yield return new Symmetry(k, 1, 0, []);
        IEnumerable<(int, int, int)> shapes =
            from columns in Enumerable.Range(k, MostCycles)
            from turning in (int[])[columns, columns - 1]
            from cycles in Enumerable.Range(1, MostCycles)
            where turning % cycles == 0 && turning / cycles > 2
            select (columns, turning, turning / cycles);
        foreach ((int columns, int turning, int length) in shapes)
        {
            int Next(int column) => column >= turning ? column : (column / length * length) + ((column + 1) % length);
            yield return new Symmetry(columns, length, 0, [cell => cell with { Factor = Next(cell.Factor) }])
            {
                Hint = length == turning ? Cyclotomic(length, s) : [],
            };
        }
    }

    /// <summary>Colbourn's cyclotomy: for a prime p = 1 (mod s), cell i is the logarithm of i, modulo s.</summary>
    private static int[] Cyclotomic(int p, int s)
    {
        if (p % s != 1 || Integers.SmallestPrime(p) != p)
        {
            return [];
        }

        var powers = new PowerTable(p);
        var starter = new int[p];
        for (int exponent = 0; exponent < p - 1; exponent++)
        {
            starter[powers.Primitive(exponent)] = exponent % s;
        }

        return starter;
    }

    /// <summary>
    /// The levels stay; or all turn; or all but one do, as in Meagher and Stevens's starters; or they go through the
    /// affine maps of a field, as in Chateauneuf and Kreher's arrays.
    /// </summary>
    private static IEnumerable<Symmetry> OfLevels(int s)
    {
        static Symmetry Of(int order, int constants, params IEnumerable<Func<int, int>> maps) =>
            new(0, order, constants, [.. maps.Select(OnSettings)]);
        static Func<Setting, Setting> OnSettings(Func<int, int> map) => cell => cell with { Level = map(cell.Level) };

        yield return Of(1, 0);
        yield return Of(s, 0, level => (level + 1) % s);
        yield return Of(s, s, level => (level + 1) % s);
        if (s > 2)
        {
            yield return Of(s - 1, 1, level => level == 0 ? 0 : (level % (s - 1)) + 1);
            yield return Of(s - 1, s, level => level == 0 ? 0 : (level % (s - 1)) + 1);
        }

        if (s > 2 && GaloisField.Exists(s))
        {
            GaloisField field = GaloisField.Of(s);
            int primitive = field.Powers.Primitive(1);
            yield return Of(s * (s - 1), s, level => field.Add(level, 1), level => field.Multiply(level, primitive));
        }
    }

    /// <summary>Cross-sums: every word of a repeated simplex code is added to the starters.</summary>
    private static IEnumerable<Symmetry> Translations(int k, int s, int t)
    {
        for (int dimension = 2; dimension < t && Integers.SmallestPrime(s) == s; dimension++)
        {
            int words = (int)Integers.Power(s, dimension);
            Func<Setting, Setting> AddDigit(int place) =>
                cell => cell with { Level = (cell.Level + (((cell.Factor % (words - 1)) + 1) / place)) % s };
            int[] places = Integers.Strides([.. Enumerable.Repeat(s, dimension)]);
            yield return new Symmetry(k, words, 0, [.. places.Select(AddDigit)]);
        }
    }
}
