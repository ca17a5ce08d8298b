namespace OaGen.Verification;

/// <summary>
/// Runs a worker on every core when the work repays it. The netstandard2.0 build, which the compiler hosts, stays on
/// one thread.
/// </summary>
internal static class Workers
{
    public static void Run(long steps, Action worker)
    {
#if NET
        int threads = (int)Math.Min(Environment.ProcessorCount, steps >> 20);
        if (threads > 1)
        {
            try
            {
                Parallel.For(0, threads, _ => worker());
            }
            catch (AggregateException failures)
            {
                System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            }

            return;
        }
#endif
        worker();
    }
}
