namespace OaGen.Generator;

/// <summary>Everything that decides one design, and nothing else: equal jobs have the same outcome.</summary>
internal abstract record Job(ArrayRequest Request)
{
    public Outcome Run(OutcomeCache cache, CancellationToken token)
    {
        List<Problem> problems = [];
        try
        {
            return Make(new Effort(Limits.Compiler, token), cache, problems);
        }
        catch (OrthogonalArrayException refused)
        {
            problems.Add(Explain(refused.Refusal));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception that left the generator would cost every other declaration its output.
            problems.Add(
                new(
                    Rules.Fault,
                    $"OaGen failed on ({Request}), which is a bug in OaGen. {fault.GetType().Name}: {fault.Message}"
                )
            );
        }

        return new Outcome(this, null, problems);
    }

    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    protected abstract Outcome Make(Effort effort, OutcomeCache cache, List<Problem> problems);

    protected virtual Problem Explain(Refusal refusal)
    {
        string advice =
            refusal.Built is not null && Request.Sha256 is not null ? " If the change is intended, pin the new hash."
            : refusal.IsPastCells
                ? Invariant(
                    $" That is the limit inside the compiler; OrthogonalArray.Create goes up to {Limits.Runtime.Cells} cells at run time."
                )
            : "";
        return new(Rules.For(refusal.Kind), refusal.Message + advice, Argument: refusal.Argument)
        {
            Fixes = refusal.Built is Json built
                ? [Fix.Pin(Request, new Certificate(built))]
                : [.. refusal.Nearest.Select(near => Fix.Between(Request, near, $"Ask for ({near})"))],
        };
    }
}

/// <summary>A job that gives an array.</summary>
internal abstract record ArrayJob(ArrayRequest Request) : Job(Request)
{
    protected override Outcome Make(Effort effort, OutcomeCache cache, List<Problem> problems)
    {
        // Sha256 = "" asks for the hash.
        ExperimentDesign? array = Build(
            Request.Sha256 is "" ? Request with { Sha256 = null } : Request,
            effort,
            cache,
            problems
        );
        if (array is null || Request.Sha256 is not "")
        {
            return new Outcome(this, array, problems);
        }

        var pin = Fix.Pin(Request, array.Certificate);
        string without = pin.Remove.Length > 0 ? $" and leave out {pin.Remove.Replace(",", " and ")}" : "";
        problems.Add(
            new(
                Rules.HashDiffers,
                $"Sha256 is empty. To pin this table, write {pin.Set}{without}.",
                Argument: Argument.Sha256
            )
            {
                Fixes = [pin],
            }
        );
        return new Outcome(this, null, problems);
    }

    /// <summary>The verified array, or null after an error was added.</summary>
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    protected abstract ExperimentDesign? Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    );
}

/// <summary>The verified array of a job, or null, and its problems. It is compared by reference.</summary>
internal sealed class Outcome(Job job, ExperimentDesign? array, IReadOnlyList<Problem> problems)
{
    public Job Job => job;

    public ExperimentDesign? Array => array;

    /// <summary>What a simulation has in place of an array.</summary>
    public SearchedPoints? Points { get; init; }

    public IReadOnlyList<Problem> Problems => problems;
}
