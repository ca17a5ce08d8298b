namespace OaGen.Analysis;

/// <summary>The results cannot be analysed as asked. The message names the cause and what to change.</summary>
public sealed class AnalysisException : ArgumentException
{
    internal AnalysisException(string message)
        : base(Wording.Printable(message)) { }

    /// <summary>The whole message as the tool words it, where the advice differs from that for code.</summary>
    internal string? InFlags { get; init; }
}
