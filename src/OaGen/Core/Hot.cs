using System.Runtime.CompilerServices;

namespace OaGen;

/// <summary>Help for inner loops.</summary>
internal static class Hot
{
    /// <summary>
    /// <c>AggressiveOptimization</c>, for loops that a build or a one-shot tool runs too briefly for tiered compilation
    /// to reach.
    /// </summary>
    public const MethodImplOptions Loop = (MethodImplOptions)512;

    /// <summary>An array that the caller is about to fill completely.</summary>
    public static byte[] Uninitialized(int length) =>
#if NET
        GC.AllocateUninitializedArray<byte>(length);
#else
        new byte[length];
#endif
}
