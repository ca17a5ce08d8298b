namespace OaGen.Analysis;

/// <summary>The results cannot be analysed as asked. The message names the cause and what to change.</summary>
public sealed class AnalysisException : ArgumentException
{
    internal AnalysisException(string message)
        : base(Wording.Printable(message)) { }
}
