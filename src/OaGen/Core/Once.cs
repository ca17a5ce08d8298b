namespace OaGen;

/// <summary>Fills a cache that threads share.</summary>
internal static class Once
{
    /// <summary>
    /// The value that was stored first. With <c>??=</c>, threads that race would each keep their own.
    /// </summary>
    public static T Keep<T>(ref T? slot, T made)
        where T : class => Interlocked.CompareExchange(ref slot, made, null) ?? made;
}
