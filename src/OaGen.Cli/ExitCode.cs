namespace OaGen.Cli;

/// <summary>What the process returns. Scripts rely on the numbers.</summary>
internal enum ExitCode
{
    Done = 0,
    FalseClaim = 1,

    /// <summary>Bad usage, input that cannot be read, output that cannot be written, or a limit passed.</summary>
    BadInput = 2,
    Impossible = 3,
    Unknown = 4,
}

/// <summary>Stops a command with a message and <see cref="ExitCode.BadInput"/>.</summary>
internal sealed class ToolException(string message) : Exception(message)
{
    public static void Require(bool condition, string reason)
    {
        if (!condition)
        {
            throw new ToolException(reason);
        }
    }
}
