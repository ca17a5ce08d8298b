using System.Collections;
using System.Globalization;
using System.Text;
using OaGen.Verification;

namespace OaGen.Recipes;

/// <summary>The cells of the given columns of a step, row by row.</summary>
internal delegate byte[] BuildColumns(Builder builder, int[] columns);

/// <summary>An argument written name=value.</summary>
internal sealed record Named(string Name, object Value);

/// <summary>
/// One node of a recipe. It knows its size without building anything, and builds only the columns asked of it,
/// so a few columns of a very wide array cost no more than they hold.
/// </summary>
internal sealed class Step
{
    private const int MostDerivationSteps = 64;

    /// <param name="name">The name in a recipe.</param>
    /// <param name="arguments">Numbers, names, steps, lists of those, and <see cref="Named"/> ones.</param>
    /// <param name="runs">The number of runs.</param>
    /// <param name="levels">The levels of each column.</param>
    /// <param name="reason">The result that justifies the step.</param>
    /// <param name="build">Builds some of its columns.</param>
    public Step(string name, object[] arguments, long runs, Profile levels, string reason, BuildColumns build)
    {
        if (runs > Limits.Runtime.Cells)
        {
            throw Refusal.PastLimit(Argument.Recipe, $"{name}(...) has more than {Limits.Runtime.Cells} runs.");
        }

        (Name, Arguments, Runs, Levels, Reason, Build) = (name, arguments, (int)runs, levels, reason, build);
        HasRepeats =
            name == Steps.Repeat.Name
            || (levels.IsFixed && Integers.Power(levels[0], levels.Columns) < runs)
            || Inputs.Any(input => input.HasRepeats);
        IsOnlyBalanced = Inputs.Any(input => input.IsOnlyBalanced);
        IsWritten = Inputs.All(input => input.IsWritten);
    }

    public string Name { get; }

    public object[] Arguments { get; }

    public int Runs { get; }

    public Profile Levels { get; }

    public int Factors => Levels.Columns;

    public string Reason { get; }

    public BuildColumns Build { get; }

    /// <summary>Whether the step, or one below it, repeats runs that nothing tells apart.</summary>
    public bool HasRepeats { get; init; }

    /// <summary>Whether the step, or one below it, promises balanced columns and no more.</summary>
    public bool IsOnlyBalanced { get; init; }

    /// <summary>Whether its text holds all that is needed to build it again.</summary>
    public bool IsWritten { get; init; }

    /// <summary>For a named step, the recipe behind the name.</summary>
    public Step? Definition { get; init; }

    public IEnumerable<Step> Inputs => Arguments.OfType<Step>();

    /// <summary>
    /// What a recipe with no claims beside it must reach: strength 2, unless it has one column or asks only for
    /// balance.
    /// </summary>
    public int PromisedStrength => Factors == 1 || IsOnlyBalanced ? 1 : 2;

    public bool Uses(string name) => Name == name || Inputs.Any(input => input.Uses(name));

    public override string ToString() => Write(new StringBuilder(), this, brief: false).ToString();

    public Derivation Derive()
    {
        List<(int, string, string, string)> steps = [];
        Visit(this, 0);
        return new Derivation(IsWritten ? ToString() : "", steps);

        void Visit(Step step, int depth)
        {
            steps.Add(
                (
                    depth,
                    Wording.Excerpt(Write(new StringBuilder(), step, brief: true).ToString()),
                    Derivation.Size(step.Runs, step.Levels),
                    step.Reason
                )
            );
            foreach (
                Step input in (step.Definition is null ? step.Inputs : [step.Definition]).TakeWhile(_ =>
                    steps.Count < MostDerivationSteps
                )
            )
            {
                Visit(input, depth + 1);
            }
        }
    }

    /// <summary>A brief text leaves out the steps below, which a derivation gives on their own lines.</summary>
    private static StringBuilder Write(StringBuilder text, object value, bool brief)
    {
        switch (value)
        {
            case Step step:
                object[] shown = brief ? [.. step.Arguments.Where(argument => argument is not Step)] : step.Arguments;
                return shown.Length == 0
                    ? text.Append(step.Name)
                    : WriteAll(text.Append(step.Name).Append('('), shown, brief).Append(')');
            case Named named:
                return Write(text.Append(named.Name).Append('='), named.Value, brief);
            case string word:
                return text.Append(word);
            case IEnumerable items:
                return WriteAll(text.Append('['), WithRanges([.. items.Cast<object>()]), brief).Append(']');
            default:
                return text.Append(Convert.ToString(value, CultureInfo.InvariantCulture));
        }
    }

    private static StringBuilder WriteAll(StringBuilder text, IEnumerable<object> items, bool brief)
    {
        string separator = "";
        foreach (object item in items)
        {
            Write(text.Append(separator), item, brief);
            separator = ", ";
        }

        return text;
    }

    private static IEnumerable<object> WithRanges(object[] items)
    {
        for (int start = 0; start < items.Length;)
        {
            int length = 1;
            while (
                start + length < items.Length
                && items[start] is int first
                && items[start + length] is int next
                && next == first + length
            )
            {
                length++;
            }

            yield return length >= 3 ? Invariant($"{items[start]}-{items[start + length - 1]}") : items[start];
            start += length >= 3 ? length : 1;
        }
    }
}
