namespace OaGen.Search.Orbits;

/// <summary>
/// A solvable group as a multiplication table, grown by cyclic extensions. Element 0 is the identity, and an
/// extension keeps the numbers of the old elements, so the first few elements can be kept as a normal subgroup.
/// </summary>
internal sealed class FiniteGroup
{
    private readonly int[] products;
    private readonly int[] inverses;

    private FiniteGroup(int order, int[] products)
    {
        Order = order;
        this.products = products;
        inverses = [.. Enumerable.Range(0, order).Select(a => products.AsSpan(a * order, order).IndexOf(0))];
    }

    public int Order { get; }

    /// <summary>
    /// A random group of order core · quotient whose first <paramref name="core"/> elements are a normal product of
    /// groups of prime order.
    /// </summary>
    public static FiniteGroup Random(int core, int quotient, Dice dice)
    {
        var group = new FiniteGroup(1, [0]);
        foreach (int prime in PrimeFactors(core))
        {
            group = group.Extend(prime, [.. Enumerable.Range(0, group.Order)], 0);
        }

        foreach (int prime in dice.Shuffled(PrimeFactors(quotient)))
        {
            group = group.RandomExtension(prime, core, dice);
        }

        return group;
    }

    public static IEnumerable<int> PrimeFactors(int number)
    {
        for (int prime = 2; number > 1; prime++)
        {
            for (; number % prime == 0; number /= prime)
            {
                yield return prime;
            }
        }
    }

    public int Multiply(int a, int b) => products[(a * Order) + b];

    /// <summary>g a g⁻¹.</summary>
    public int Conjugate(int g, int a) => Multiply(Multiply(g, a), inverses[g]);

    public int Inverse(int a) => inverses[a];

    public Subgroup Generate(ReadOnlySpan<int> generators)
    {
        var holds = new bool[Order];
        List<int> elements = [0];
        holds[0] = true;
        for (int i = 0; i < elements.Count; i++)
        {
            foreach (int generator in generators)
            {
                int product = Multiply(elements[i], generator);
                if (!holds[product])
                {
                    holds[product] = true;
                    elements.Add(product);
                }
            }
        }

        return new Subgroup([.. elements], holds, generators.ToArray());
    }

    /// <summary>
    /// How each element of <paramref name="outer"/> permutes the left cosets of <paramref name="inner"/>; other
    /// elements get null.
    /// </summary>
    public int[][] CosetAction(Subgroup outer, Subgroup inner)
    {
        var coset = new int[Order];
        List<int> leaders = [];
        foreach (int g in outer.Elements.Where(g => coset[g] == 0))
        {
            leaders.Add(g);
            Array.ForEach(inner.Elements, h => coset[Multiply(g, h)] = leaders.Count);
        }

        var action = new int[Order][];
        foreach (int g in outer.Elements)
        {
            action[g] = new int[leaders.Count];
            for (int i = 0; i < leaders.Count; i++)
            {
                action[g][i] = coset[Multiply(g, leaders[i])] - 1;
            }
        }

        return action;
    }

    private static int[] Power(int[] map, int exponent) =>
        [
            .. Enumerable
                .Range(0, map.Length)
                .Select(x =>
                {
                    for (int i = 0; i < exponent; i++)
                    {
                        x = map[x];
                    }

                    return x;
                }),
        ];

    /// <summary>Adjoins t with t x t⁻¹ = α(x) and t^prime = z. Element i · Order + x of the result is x tⁱ.</summary>
    private FiniteGroup Extend(int prime, int[] alpha, int z)
    {
        int order = Order * prime;
        var table = new int[order * order];
        for (int i = 0; i < prime; i++)
        {
            int[] twist = Power(alpha, i);
            for (int x = 0, cell = i * Order * order; x < Order; x++)
            {
                for (int j = 0; j < prime; j++)
                {
                    int shift = (i + j) % prime * Order,
                        carry = i + j < prime ? 0 : z;
                    for (int y = 0; y < Order; y++)
                    {
                        table[cell++] = shift + Multiply(Multiply(x, twist[y]), carry);
                    }
                }
            }
        }

        return new FiniteGroup(order, table);
    }

    /// <summary>
    /// Hölder's conditions on an extension: α fixes z, and α^prime is conjugation by z. A high enough power of α meets
    /// them.
    /// </summary>
    private FiniteGroup RandomExtension(int prime, int core, Dice dice)
    {
        int[] all = [.. Enumerable.Range(0, Order)];
        int[] alpha = all;
        for (int tries = dice.Below(4); tries > 0 && alpha.SequenceEqual(all); tries--)
        {
            alpha = RandomAutomorphism(core, dice) ?? all;
            int period = 1;
            for (int[] power = alpha; !power.SequenceEqual(all); period++)
            {
                power = Array.ConvertAll(power, x => alpha[x]);
            }

            alpha = Power(alpha, PrimeFactors(period).Where(p => p != prime).Aggregate(1, (a, b) => a * b));
        }

        while (true)
        {
            int[] power = Power(alpha, prime);
            int[] fits = Array.FindAll(all, z =>
                alpha[z] == z && Array.TrueForAll(all, x => power[x] == Conjugate(z, x))
            );
            if (fits.Length > 0)
            {
                return Extend(prime, alpha, dice.Below(2) == 0 ? fits[0] : dice.Pick(fits));
            }

            alpha = power;
        }
    }

    /// <summary>
    /// Sends random generators to random elements of the same orders until that is an automorphism that keeps the core.
    /// </summary>
    private int[]? RandomAutomorphism(int core, Dice dice)
    {
        int[] all = [.. Enumerable.Range(0, Order)];
        int[] kinds = Array.ConvertAll(all, x =>
            (Generate([x]).Order * (x < core ? -1 : 1) * 1024) + all.Count(g => Conjugate(g, x) == x)
        );
        Subgroup span = Generate([]);
        foreach (int x in dice.Shuffled(all).Where(x => !span.Holds[x]))
        {
            span = Generate([.. span.Generators, x]);
        }

        int[][] choices = Array.ConvertAll(span.Generators, g => Array.FindAll(all, x => kinds[x] == kinds[g]));
        for (int attempt = 0; attempt < 100; attempt++)
        {
            int[] images = Array.ConvertAll(choices, dice.Pick);
            var map = new int[Order];
            bool holds = true;
            for (int i = 0; i < Order && holds; i++)
            {
                for (int j = 0, x = span.Elements[i]; j < images.Length && holds; j++)
                {
                    int from = Multiply(x, span.Generators[j]),
                        to = Multiply(map[x], images[j]);
                    holds = kinds[from] == kinds[to] && (map[from] == 0 || map[from] == to);
                    map[from] = to;
                }
            }

            if (holds)
            {
                return map;
            }
        }

        return null;
    }
}
