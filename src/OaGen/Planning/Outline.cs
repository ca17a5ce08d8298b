using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>A way to meet a goal, with everything settled but the choice of columns.</summary>
/// <param name="Part">The goal that one copy meets.</param>
/// <param name="Arrays">The arrays that meet it, the preferred ones first. There is at least one.</param>
/// <param name="Times">The number of copies.</param>
/// <param name="Below">For a stack, what supplies the other runs.</param>
internal sealed record Outline(Goal Part, IEnumerable<Step> Arrays, int Times, Outline? Below = null)
{
    public Step ToStep(ColumnPicker picker)
    {
        Step top = Copies.Of(picker.From(Part, Arrays), Times);
        return Below is null ? top : Stack.Of(top, picker.Varied(Below.ToStep(picker)));
    }

    /// <summary>The same arrays, each searched for only when it is first asked for, and never twice.</summary>
    public static IEnumerable<Step> Remembered(IEnumerable<Step> search)
    {
        List<Step> found = [];
        IEnumerator<Step> rest = search.GetEnumerator();
        return Replay();

        IEnumerable<Step> Replay()
        {
            for (int i = 0; i < found.Count || rest.MoveNext(); i++)
            {
                if (i == found.Count)
                {
                    found.Add(rest.Current);
                }

                yield return found[i];
            }
        }
    }
}

/// <summary>What the search for a size found: that one edition meets the request in these runs, and how.</summary>
/// <param name="Runs">n.</param>
/// <param name="Bench">The edition.</param>
/// <param name="Search">The search that found it, which can go on from where it stopped.</param>
/// <param name="Outline">
/// The way, or null at strength 1 and near strength three, which have constructions of their own.
/// </param>
internal sealed record Draft(int Runs, Workbench Bench, OutlineSearch Search, Outline? Outline);
