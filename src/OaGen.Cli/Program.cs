using OaGen;
using OaGen.Cli;

// Most of a small job's time goes to loading and compiling code. While this thread reads the command line and plans,
// another core checks a tiny table, so the verifier and the hash are ready when the real table is.
if (Environment.ProcessorCount > 1 && args.Length > 1)
{
    new Thread(() => Verifier.Check(new DesignMatrix(4, 3, [0, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 0]), new ArrayRequest()))
    {
        IsBackground = true,
    }.Start();
}

return Tool.Run(args, Terminal.OfProcess());
