namespace OaGen;

/// <summary>
/// Small number theory. Products saturate at <see cref="Huge"/>, so absurd requests compare as too large and never
/// overflow.
/// </summary>
internal static class Integers
{
    public const long Huge = 1L << 60;

    public static long Times(long a, long b) => a != 0 && b > Huge / a ? Huge : a * b;

    public static long Plus(long a, long b) => Math.Min(Huge, a + b);

    /// <summary>The most level combinations that any <paramref name="size"/> of these columns have.</summary>
    public static long MostCombinations(int[] levels, int size) =>
        Product(levels.OrderByDescending(count => count).Take(size));

    public static long Product(IEnumerable<int> factors) =>
        factors.Aggregate(1L, (product, factor) => Times(product, factor));

    public static long Power(long x, int exponent)
    {
        long power = 1;
        for (int i = 0; i < exponent && power < Huge; i++)
        {
            power = Times(power, x);
        }

        return power;
    }

    public static long Binomial(int n, int k)
    {
        long result = k > n ? 0 : 1;
        for (int i = 0; i < Math.Min(k, n - k); i++)
        {
            long product = Times(result, n - i);
            if (product == Huge)
            {
                return Huge;
            }

            result = product / (i + 1);
        }

        return result;
    }

    /// <summary>
    /// a + k·b, digit by digit with no carry, for numbers below <paramref name="order"/>, a power of the radix.
    /// </summary>
    public static int AddDigits(int a, int k, int b, int radix, int order)
    {
        if (radix == 2)
        {
            return k == 0 ? a : a ^ b;
        }

        int sum = 0;
        for (int place = 1; place < order; place *= radix, a /= radix, b /= radix)
        {
            sum += (int)((a + ((long)k * b)) % radix) * place;
        }

        return sum;
    }

    /// <summary>The value of each place of a number whose digits have these radices, the last as the lowest.</summary>
    public static int[] Strides(int[] radices) =>
        [.. radices.Select((_, place) => (int)Product(radices.Skip(place + 1)))];

    /// <summary>The place of the lowest bit that is set. There must be one.</summary>
    public static int LowestBit(ulong bits)
    {
#if NET
        return System.Numerics.BitOperations.TrailingZeroCount(bits);
#else
        int place = 0;
        for (int width = 32; width > 0; width /= 2)
        {
            place += ((bits >> place) & ((1UL << width) - 1)) == 0 ? width : 0;
        }

        return place;
#endif
    }

    public static long Gcd(long a, long b) => b == 0 ? a : Gcd(b, a % b);

    public static long Lcm(long a, long b) => Times(a / Gcd(a, b), b);

    public static long RoundUp(long x, long multiple) => (x + multiple - 1) / multiple * multiple;

    /// <summary>The k with x = radix^k, or −1.</summary>
    public static int Log(long x, int radix)
    {
        int k = Multiplicity(x, radix);
        return Power(radix, k) == x ? k : -1;
    }

    /// <summary>How often <paramref name="divisor"/> divides <paramref name="x"/>.</summary>
    public static int Multiplicity(long x, int divisor)
    {
        int k = 0;
        for (; x > 0 && x % divisor == 0; x /= divisor)
        {
            k++;
        }

        return k;
    }

    public static int SmallestPrime(int x)
    {
        for (int p = 2; p <= x / p; p++)
        {
            if (x % p == 0)
            {
                return p;
            }
        }

        return x;
    }

    public static bool IsPrimePower(int x) => x > 1 && Log(x, SmallestPrime(x)) > 0;

    /// <summary>The distinct primes of x, ascending.</summary>
    public static IEnumerable<int> Primes(int x)
    {
        while (x > 1)
        {
            int p = SmallestPrime(x);
            yield return p;
            x /= PrimePart(x, p);
        }
    }

    /// <summary>The largest power of p that divides x.</summary>
    public static int PrimePart(int x, int p) => (int)Power(p, Multiplicity(x, p));

    /// <summary>All divisors, ascending.</summary>
    public static List<int> Divisors(int x)
    {
        List<int> divisors = [1];
        foreach (int p in Primes(x))
        {
            int count = divisors.Count;
            for (int i = 0, end = count * Multiplicity(x, p); i < end; i++)
            {
                divisors.Add(divisors[i] * p);
            }
        }

        divisors.Sort();
        return divisors;
    }
}
