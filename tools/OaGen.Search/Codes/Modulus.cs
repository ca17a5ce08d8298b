namespace OaGen.Search.Codes;

/// <summary>A monic polynomial g, modulo which x^Degree is <paramref name="Top"/> and x^Period is a constant.</summary>
internal sealed record Modulus(VectorSpace Space, int Degree, int Top, int Period = 0, int Constant = 0)
{
    /// <summary>q^Degree: the number of remainders.</summary>
    public int Size { get; } = (int)Integers.Power(Space.Q, Degree);

    /// <summary>Every divisor of some x^period − constant that fits in the space, with its least period.</summary>
    public static IEnumerable<Modulus> All(VectorSpace space, int mostPeriod)
    {
        for (int degree = 1, size = space.Q; degree <= space.Dimension; degree++, size *= space.Q)
        {
            foreach (int top in Enumerable.Range(1, size - 1).Where(top => top % space.Q != 0))
            {
                var g = new Modulus(space, degree, top);
                (int period, int power) = (1, g.TimesX(1));
                for (; power >= space.Q && period <= mostPeriod; period++)
                {
                    power = g.TimesX(power);
                }

                if (period <= mostPeriod)
                {
                    yield return g with
                    {
                        Period = period,
                        Constant = power,
                    };
                }
            }
        }
    }

    public int TimesX(int remainder)
    {
        (int lead, int rest) = Math.DivRem(remainder * Space.Q, Size);
        return Space.Add(rest, Space.Times(lead, Top));
    }

    /// <summary>The remainder of x^exponent.</summary>
    public int Power(int exponent) => Enumerable.Range(0, exponent).Aggregate(1, (power, _) => TimesX(power));

    /// <summary>Whether g divides x^period − constant.</summary>
    public bool Divides(int period, int constant) =>
        period % Period == 0 && Space.Field.Powers.Power(Constant, period / Period) == constant;
}
