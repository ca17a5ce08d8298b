using OaGen.Models;

namespace OaGen.Analysis;

/// <summary>
/// Where a setting may lie: inside each range, with ranges scaled to ±1 no farther from the centre than the farthest
/// run, and within the constraints. A <i>position</i> has, for each axis, such a scaled number or the index of a level.
/// </summary>
internal sealed class Region
{
    /// <summary>The decimals of a range that a number between its levels keeps.</summary>
    public const int AllDigits = 9;

    private const double Slack = 1e-9;

    private readonly Basis basis;
    private readonly double radiusSquared;

    /// <param name="basis">The runs.</param>
    /// <param name="surfaces">The responses, whose terms and constraints say which factors are to be set.</param>
    /// <param name="isAsked">Whether the user asked for numbers to be taken as numbers.</param>
    public Region(Basis basis, Surface[] surfaces, bool isAsked)
    {
        this.basis = basis;
        Constraint[] constraints =
        [
            .. surfaces
                .SelectMany(surface => surface.Constraints)
                .Where(each =>
                    each.Factors.All(name =>
                        basis.Place(name) is >= 0 and int at && !basis.Runs.IsNoise(basis.Columns[at])
                    )
                ),
        ];
        HashSet<string> used =
        [
            .. surfaces
                .SelectMany(surface => surface.Controlled)
                .SelectMany(term => term.Factors)
                .Select(each => each.Name),
            .. constraints.SelectMany(each => each.Factors),
        ];
        Places = [.. basis.Places.Where(place => used.Contains(basis.Columns[place].Name))];
        Constraints = Array.ConvertAll(constraints, each =>
            (Array.ConvertAll(each.Factors, name => Array.IndexOf(Places, basis.Place(name))), each)
        );
        IsContinuous = Array.ConvertAll(Places, place =>
            basis.IsNumber(place)
            && !basis.HasCentre(place)
            && (isAsked || !MayBeCodes(basis.Columns[place].Values!))
            && !constraints.Any(each => each.NamesLevels && each.Factors.Contains(basis.Columns[place].Name))
        );
        radiusSquared = Runs().Max(run => Reach(run, _ => true));
    }

    /// <summary>The place of each axis in the basis.</summary>
    public int[] Places { get; }

    public bool[] IsContinuous { get; }

    /// <summary>Each constraint, with the axes that it reads.</summary>
    public (int[] Axes, Constraint Rule)[] Constraints { get; }

    public FactorColumn Column(int axis) => basis.Columns[Places[axis]];

    /// <summary>The positions of the runs, but for centre points.</summary>
    public IEnumerable<double[]> Runs() =>
        basis.Runs.Corners().Select(run => AtLevels(axis => Column(axis).Levels[run]));

    public double[] AtLevels(Func<int, int> level)
    {
        var position = new double[Places.Length];
        for (int axis = 0; axis < position.Length; axis++)
        {
            position[axis] = IsContinuous[axis] ? basis.Coordinate(Places[axis], level(axis)) : level(axis);
        }

        return position;
    }

    /// <param name="position">The position.</param>
    /// <param name="digits">The digits of its range to which a number between levels is rounded.</param>
    public Choice[] Choices(double[] position, int digits = AllDigits)
    {
        var choices = new Choice[position.Length];
        for (int axis = 0; axis < choices.Length; axis++)
        {
            (FactorColumn column, ModelFactor factor) = (Column(axis), basis.Factors[Places[axis]]);
            int level =
                !IsContinuous[axis] ? (int)position[axis]
                : Math.Abs(position[axis]) == 1
                    ? Array.IndexOf(column.Values!, position[axis] < 0 ? factor.Low : factor.High)
                : -1;
            choices[axis] =
                level >= 0 ? Choice.At(column, level) : new(column.Name, null, Rounded(factor, position[axis], digits));
        }

        return choices;
    }

    public bool Obeys(Choice[] choices) =>
        Constraints.All(each => each.Rule.Allows(Array.ConvertAll(each.Axes, axis => choices[axis])));

    public bool IsNear(double[] position) => Reach(position, _ => true) <= radiusSquared + Slack;

    /// <summary>Whether some numbers of the user's lie where the runs were.</summary>
    public bool Holds(IEnumerable<Choice> choices)
    {
        double[] scaled =
        [
            .. from choice in choices
            let place = basis.Place(choice.Factor)
            where basis.Factors[place].IsNumeric
            select basis.Factors[place].Scale(choice.Number!.Value),
        ];
        bool isWhole = basis.HasSlopes && choices.All(choice => Places.Contains(basis.Place(choice.Factor)));
        return scaled.All(x => Math.Abs(x) <= 1 + Slack)
            && (!isWhole || scaled.Sum(x => x * x) <= radiusSquared + 1e-3);
    }

    /// <summary>Whether a position is as far out along an axis as it may be.</summary>
    public bool IsAtEdge(double[] position, int axis) =>
        Math.Abs(position[axis]) > 1 - 1e-6
        || (Reach(position, _ => true) > radiusSquared - 1e-6 && Math.Abs(position[axis]) > 0.05);

    /// <summary>
    /// The nearest position inside the ranges and the distance, as far as the continuous axes can bring it.
    /// </summary>
    public double[] Projected(double[] wanted)
    {
        double[] position = Shrunk(1);
        double room = radiusSquared - Reach(position, axis => !IsContinuous[axis]),
            share = 1;

        // Shrinking takes axes off their ends one after another, so the share is found in a few passes.
        for (int pass = 0; pass <= wanted.Length && room >= 0 && !IsNear(position); pass++)
        {
            double free = Reach(wanted, axis => IsContinuous[axis] && Math.Abs(share * wanted[axis]) <= 1 + Slack),
                held = Reach(position, axis => IsContinuous[axis] && Math.Abs(share * wanted[axis]) > 1 + Slack),
                next = wanted
                    .Where((x, axis) => IsContinuous[axis] && Math.Abs(share * x) > 1 + Slack)
                    .Select(x => 1 / Math.Abs(x))
                    .DefaultIfEmpty()
                    .Max();
            share = Math.Max(next, free > 0 && room > held ? Math.Sqrt((room - held) / free) : 0);
            position = Shrunk(share);
        }

        return position;

        double[] Shrunk(double by)
        {
            var shrunk = new double[wanted.Length];
            for (int axis = 0; axis < shrunk.Length; axis++)
            {
                shrunk[axis] = IsContinuous[axis]
                    ? Math.Clamp(by * wanted[axis], -1, 1)
                    : Math.Clamp(Math.Round(wanted[axis]), 0, Column(axis).Labels.Length - 1);
            }

            return shrunk;
        }
    }

    /// <summary>The choices with the fewest digits at which they still obey the constraints.</summary>
    public Choice[] Readable(double[] position) =>
        Enumerable.Range(3, AllDigits - 2).Select(digits => Choices(position, digits)).First(Obeys);

    /// <summary>A scaled number in the user's units, to some digits of its factor's range.</summary>
    public static double Rounded(ModelFactor factor, double coordinate, int digits)
    {
        int decimals = digits - (int)Math.Floor(Math.Log10(factor.High - factor.Low));
        double value = factor.Unscale(coordinate),
            unit = Math.Pow(10, Math.Abs(decimals));
        return (decimals >= 0 ? Math.Round(value * unit) / unit : Math.Round(value / unit) * unit) + 0;
    }

    /// <summary>Machines 1, 2 and 3 have no setting 2.4.</summary>
    public static bool MayBeCodes(double[] values) =>
        values is [-1, 1]
        || (values[0] is 0 or 1 && values.Select((value, level) => value - level).All(first => first == values[0]));

    /// <summary>The squared distance from the centre along some of the numeric axes.</summary>
    private double Reach(double[] position, Func<int, bool> counts)
    {
        double sum = 0;
        for (int axis = 0; axis < position.Length; axis++)
        {
            if (basis.IsNumber(Places[axis]) && counts(axis))
            {
                double x = IsContinuous[axis] ? position[axis] : basis.Coordinate(Places[axis], (int)position[axis]);
                sum += x * x;
            }
        }

        return sum;
    }
}
