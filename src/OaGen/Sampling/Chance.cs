namespace OaGen.Sampling;

/// <summary>A probability and its complement, each with all its digits, so that neither tail loses any.</summary>
internal readonly record struct Chance(double Below, double Above)
{
    public static Chance OfBelow(double below) => new(below, 1 - below);

    public static Chance OfAbove(double above) => new(1 - above, above);

    public bool IsLow => Below <= Above;

    /// <summary>The standard normal value with this chance.</summary>
    public double NormalScore => IsLow ? NormalQuantile.Of(Below) : -NormalQuantile.Of(Above);

    /// <summary>The exponential value, of rate 1, with this chance.</summary>
    public double ExponentialScore => IsLow ? -PortableMath.LogOnePlus(-Below) : -PortableMath.Log(Above);
}
