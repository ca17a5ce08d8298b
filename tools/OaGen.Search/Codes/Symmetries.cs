namespace OaGen.Search.Codes;

/// <summary>
/// Draws the groups of quasi-twisted codes. The space is cut into rings of remainders modulo divisors of one
/// x^period − constant, and the group multiplies by x. Half the time it also puts some x^(q^e) in place of x.
/// </summary>
internal sealed class Symmetries(VectorSpace space, int mostPeriod)
{
    private readonly Modulus[] moduli = [.. Modulus.All(space, mostPeriod)];

    /// <summary>The generators of a group whose period is at most <paramref name="longest"/>, as maps.</summary>
    public int[][] Draw(Dice dice, int longest)
    {
        // Short periods come up more often: they leave more orbits to choose from.
        int[] periods = [.. moduli.Select(g => g.Period).Where(p => p > 1 && p <= longest).Distinct().Order()];
        int period = periods[Math.Min(dice.Below(periods.Length), dice.Below(periods.Length))];
        List<Modulus> rings = [dice.Pick(Array.FindAll(moduli, g => g.Period == period))];
        Modulus[] divisors = Array.FindAll(moduli, g => g.Divides(period, rings[0].Constant));
        for (int left = space.Dimension - rings[0].Degree; left > 0; left -= rings[^1].Degree)
        {
            if (Array.FindAll(divisors, g => g.Degree <= left) is not [_, ..] fitting)
            {
                return Draw(dice, longest);
            }

            rings.Add(dice.Pick(fitting, g => g.Degree * g.Degree));
        }

        int[] shift = Map(rings, i => i + 1);
        if (period % space.Field.Characteristic == 0 || dice.Below(2) == 0)
        {
            return [shift];
        }

        int order = period * (space.Q - 1),
            multiplier = (int)(Integers.Power(space.Q, 1 + dice.Below(space.Dimension)) % order);
        return [shift, Map(rings, i => i * multiplier % order)];
    }

    /// <summary>The map that takes x^i to x^exponent(i) in each ring.</summary>
    private int[] Map(List<Modulus> rings, Func<int, int> exponent)
    {
        List<int> images = [];
        int place = 1;
        foreach (Modulus ring in rings)
        {
            images.AddRange(Enumerable.Range(0, ring.Degree).Select(i => place * ring.Power(exponent(i))));
            place *= ring.Size;
        }

        return space.Map(images);
    }
}
