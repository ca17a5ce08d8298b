using OaGen.Kinds;
using OaGen.Models;
using OaGen.Studies;

namespace OaGen.Generator;

/// <summary>Reads what <c>[Experiment]</c> says of a model, a classical design, a split plot and power.</summary>
internal sealed class ModelReader(AttributeData attribute, IMethodSymbol primary, List<Problem> problems)
{
    /// <summary>The model as it was written, which may be one for the analysis alone.</summary>
    public ModelKind Model => (ModelKind)Site.Named<int>(attribute, nameof(ExperimentAttribute.Model));

    /// <summary>
    /// The request with all that, or null after a mistake. Each range among the factors gets its levels.
    /// </summary>
    /// <param name="request">The rest of the request.</param>
    /// <param name="factors">The factors, which are replaced.</param>
    /// <param name="t">The strength as it was written.</param>
    public ArrayRequest? AddTo(ArrayRequest request, Factor[] factors, int t)
    {
        try
        {
            request = FactorDomain.AddTo(Choices(request), Domains(factors));
            for (int at = 0; at < factors.Length; at++)
            {
                factors[at] = Laid(factors[at], primary.Parameters[at].Type.SpecialType, request);
            }

            string levels = LevelList.Format([.. factors.Select(factor => factor.Values.Count)]);
            return request.HasModel ? request with { Levels = levels, Strength = t } : request;
        }
        catch (OrthogonalArrayException refused)
        {
            problems.Add(new(Rules.For(refused.Refusal.Kind), refused.Message, Argument: refused.Refusal.Argument));
            return null;
        }
    }

    private static FactorDomain Domain(Factor factor) =>
        new(factor.Name, [.. factor.Labels], factor.IsNumeric, factor.IsRange, factor.IsHard);

    private static Factor Laid(Factor factor, SpecialType type, ArrayRequest request)
    {
        if (Domain(factor).Numbers(request) is not { IsRange: true } range)
        {
            return factor;
        }

        object?[] values = Array.ConvertAll(range.Values, value => Numbers.Convert(value, type));
        return values.Contains(null)
            ? throw Refusal.Invalid(
                Argument.Design,
                $"The design sets {factor.Name} between its ends, where its type cannot hold every value. Make it a "
                    + $"double, or list three [Levels]."
            )
            : factor with
            {
                Values = [.. values.Select(value => Literals.Of(value))],
                Labels = [.. range.Values.Select(NumberList.Text)],
                IsRange = true,
            };
    }

    private ArrayRequest Choices(ArrayRequest request) =>
        request with
        {
            Model = Model,
            Criterion = (DesignCriterion)Site.Named<int>(attribute, nameof(ExperimentAttribute.Criterion)),
            Design = (SurfaceDesign)Site.Named<int>(attribute, nameof(ExperimentAttribute.Design)),
            WholePlots = Site.Named<int>(attribute, nameof(ExperimentAttribute.WholePlots)),
            Effect = Site.Named<double>(attribute, nameof(ExperimentAttribute.Effect)),
            Power = Site.Named<double>(attribute, nameof(ExperimentAttribute.Power)),
        };

    /// <summary>Marks the factors that the attribute names, and gives all of them as the engine takes them.</summary>
    private FactorDomain[] Domains(Factor[] factors)
    {
        var terms = new FactorTerms([.. factors.Select(factor => factor.Name)], at => factors[at].Labels);
        foreach (int at in Listed(nameof(ExperimentAttribute.Categorical), Argument.Categorical))
        {
            factors[at] = factors[at].IsRange
                ? throw Refusal.Invalid(
                    Argument.Categorical,
                    $"{factors[at].Name} is continuous, and has no categories."
                )
                : factors[at] with
                {
                    IsNumeric = false,
                    IsCategorical = true,
                };
        }

        foreach (int at in Listed(nameof(ExperimentAttribute.HardToChange), Argument.HardToChange))
        {
            factors[at] = factors[at] with { IsHard = true };
        }

        return Array.ConvertAll(factors, Domain);

        int[] Listed(string name, Argument argument) => terms.Listed(Site.Named<string>(attribute, name), argument);
    }
}
