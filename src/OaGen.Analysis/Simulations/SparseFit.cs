using System.Runtime.CompilerServices;
using static OaGen.Analysis.TermColumns;

namespace OaGen.Analysis;

/// <summary>
/// A least-squares polynomial that grows by the terms which explain most of what is left. The candidates are the
/// neighbours of the terms that it has. Points that are held out take no part in the choice or in the fit.
/// </summary>
internal sealed class SparseFit
{
    /// <summary>
    /// Points times candidates in one round. Past it, the neighbours of the smallest terms are not tried.
    /// </summary>
    private const long RoundBudget = 1L << 24;

    /// <summary>
    /// A neighbour differs by up to this in one degree, as a symmetric response has only every other one.
    /// </summary>
    private const int Step = 2;

    private const int MostParts = 6;

    /// <summary>Up to this many inputs, the fit starts from a straight line in each.</summary>
    private const int MostLines = 32;

    /// <summary>Up to this many inputs, a product of three is tried even if no pair of them shows an effect.</summary>
    private const int FewInputs = 8;

    /// <summary>A term of which the others leave a smaller share is too like them for a stable fit.</summary>
    private const double LeastOwn = 1e-4;

    private readonly TermColumns table;
    private readonly double[] y;
    private readonly double[] ones;

    // 1 for a point that is fitted, and 0 for one that is held out.
    private readonly double[] mask;
    private readonly List<double[]> columns = [];

    // The Cholesky factor of the terms' products, and the response's coordinates in the orthogonal basis that it gives.
    private readonly List<double[]> root = [];
    private readonly List<double> coordinates = [];
    private readonly HashSet<ulong> spent = [];
    private readonly double[] scratch;

    public SparseFit(TermColumns table, double[] y, Func<int, bool> isHeldOut)
    {
        (this.table, this.y, scratch) = (table, y, new double[y.Length]);
        ones = [.. y.Select(_ => 1.0)];
        mask = [.. y.Select((_, point) => isHeldOut(point) ? 0.0 : 1)];
        Residuals = y;
        Take([SurrogateTerm.Constant], 1);

        // Among few points a rough term can mimic two straight lines, and would be taken before either.
        SurrogateTerm[] lines = [.. Inputs.Select(input => SurrogateTerm.Constant.Times(input, 1))];
        if (lines.Length <= Math.Min(MostLines, y.Length / 4))
        {
            Take(lines, lines.Length);
        }
    }

    public (SurrogateTerm Term, double Coefficient)[] Polynomial => [.. Terms.Zip(Coefficients)];

    /// <summary>What the fit leaves at every point, held out or not.</summary>
    public double[] Residuals { get; private set; }

    /// <summary>The inputs that vary.</summary>
    private IEnumerable<int> Inputs =>
        Enumerable.Range(0, table.Bases.Length).Where(input => table.Bases[input].Degrees > 0);

    private List<SurrogateTerm> Terms { get; } = [];

    private double[] Coefficients { get; set; } = [];

    /// <summary>Adds up to this many terms.</summary>
    public void Grow(int count) => Take(Shortlist((2 * count) + 6), count);

    /// <summary>A rougher term must promise more, as there are more of its kind to do well by chance.</summary>
    private static double Handicap(int parts, int degrees) => 1 + (0.15 * (parts - 1)) + (0.04 * (degrees - parts));

    private double Handicap(SurrogateTerm term) =>
        Handicap(Math.Max(1, term.Parts.Length), Math.Max(1, Roughness(term)));

    private int Roughness(SurrogateTerm term) =>
        term.Parts.Sum(part => table.Bases[part.Input].IsList ? 1 : part.Degree);

    /// <summary>The candidates that correlate most with what is left.</summary>
    private SurrogateTerm[] Shortlist(int count)
    {
        var left = new double[y.Length];
        Multiply(Residuals, mask, left);
        HashSet<ulong> tried = [.. spent];
        PriorityQueue<SurrogateTerm, double> best = new();
        long steps = 0;
        foreach (SurrogateTerm parent in Parents().TakeWhile(_ => steps < RoundBudget))
        {
            table.Weigh(parent, left, scratch);
            for (int input = 0; input < table.Bases.Length && parent.Parts.Length < MostParts; input++)
            {
                if (!parent.Holds(input))
                {
                    Try(parent, input, 1, parent.Parts.Length == 0 ? int.MaxValue : Step);
                }
            }

            foreach ((int input, int degree) in parent.Parts.Length > 1 ? parent.Parts : [])
            {
                SurrogateTerm rest = parent.Without(input);
                table.Weigh(rest, left, scratch);
                Try(rest, input, degree - Step, degree + Step);
            }
        }

        return [.. best.UnorderedItems.OrderByDescending(each => each.Priority).Select(each => each.Element)];

        // The scratch holds the stem times what is left. No choice of a list is nearer than another, so all are tried.
        void Try(SurrogateTerm stem, int input, int low, int high)
        {
            InputBasis basis = table.Bases[input];
            (low, high) = basis.IsList ? (1, basis.Degrees) : (Math.Max(1, low), Math.Min(high, basis.Degrees));
            int roughness = Roughness(stem);
            for (int degree = low; degree <= high; degree++)
            {
                if (!tried.Add(stem.Key + SurrogateTerm.KeyOf(input, degree)))
                {
                    continue;
                }

                double product = Dot(scratch, table.Of(input, degree)),
                    score =
                        product * product / Handicap(stem.Parts.Length + 1, roughness + (basis.IsList ? 1 : degree));
                steps += y.Length;
                if (best.Count < count)
                {
                    best.Enqueue(stem.Times(input, degree), score);
                }
                else if (best.TryPeek(out _, out double least) && score > least)
                {
                    best.DequeueEnqueue(stem.Times(input, degree), score);
                }
            }
        }
    }

    /// <summary>The terms from the largest down, and then small ones that are not in, for pure interactions.</summary>
    private IEnumerable<SurrogateTerm> Parents()
    {
        int[] inputs = [.. Inputs];
        IEnumerable<SurrogateTerm> own = Enumerable
                .Range(0, Terms.Count)
                .OrderByDescending(term => term == 0 ? double.MaxValue : Math.Abs(Coefficients[term]))
                .Select(term => Terms[term]),
            singles = from degree in Enumerable.Range(1, Step)
                      from input in inputs
                      where degree <= table.Bases[input].Degrees
                      select SurrogateTerm.Constant.Times(input, degree),
            pairs = from first in inputs
                    from second in inputs
                    where first < second && inputs.Length <= FewInputs
                    select SurrogateTerm.Constant.Times(first, 1).Times(second, 1);
        return own.Concat(singles).Concat(pairs).DistinctBy(term => term.Key);
    }

    /// <summary>Takes the best of some candidates one by one, each judged by what the terms before it leave.</summary>
    private void Take(SurrogateTerm[] shortlist, int count)
    {
        List<Candidate> open = [.. shortlist.Select(term => Weigh(term, count))];
        for (int taken = 0; taken < count; taken++)
        {
            spent.UnionWith(open.Where(each => each.IsSpanned).Select(each => each.Term.Key));
            open.RemoveAll(each => each.IsSpanned);
            if (open.MaxBy(each => each.Product * each.Product / each.Own / each.Handicap) is not { } best)
            {
                break;
            }

            open.Remove(best);
            best.Row[Terms.Count] = Math.Sqrt(best.Own);
            coordinates.Add(best.Product / best.Row[Terms.Count]);
            root.Add(best.Row);
            columns.Add(best.Column);
            spent.Add(best.Term.Key);
            Terms.Add(best.Term);
            Multiply(best.Column, mask, scratch);
            open.ForEach(each => Project(each, Terms.Count - 1, Dot(scratch, each.Column)));
        }

        Solve();
    }

    private Candidate Weigh(SurrogateTerm term, int room)
    {
        double[] column = table.Weigh(term, ones, new double[y.Length]);
        Multiply(column, mask, scratch);
        var candidate = new Candidate(
            term,
            column,
            new double[Terms.Count + room],
            Dot(scratch, column),
            Handicap(term)
        )
        {
            Product = Dot(scratch, y),
        };
        for (int other = 0; other < Terms.Count; other++)
        {
            Project(candidate, other, Dot(scratch, columns[other]));
        }

        return candidate;
    }

    /// <summary>Takes the next term's part out of a candidate, given the product of their columns.</summary>
    [MethodImpl(Hot.Loop)]
    private void Project(Candidate candidate, int term, double product)
    {
        (double[] row, double[] own) = (root[term], candidate.Row);
        for (int earlier = 0; earlier < term; earlier++)
        {
            product -= row[earlier] * own[earlier];
        }

        own[term] = product / row[term];
        candidate.Own -= own[term] * own[term];
        candidate.Product -= own[term] * coordinates[term];
    }

    [MethodImpl(Hot.Loop)]
    private void Solve()
    {
        (Coefficients, Residuals) = ([.. coordinates], [.. y]);
        for (int term = Terms.Count - 1; term >= 0; term--)
        {
            double[] row = root[term];
            double coefficient = Coefficients[term] /= row[term];
            for (int earlier = 0; earlier < term; earlier++)
            {
                Coefficients[earlier] -= row[earlier] * coefficient;
            }

            Subtract(Residuals, coefficient, columns[term]);
        }
    }

    private sealed class Candidate(SurrogateTerm term, double[] column, double[] row, double squares, double handicap)
    {
        private readonly double least = LeastOwn * squares;

        public SurrogateTerm Term => term;

        public double[] Column => column;

        /// <summary>Its row of the Cholesky factor, so far.</summary>
        public double[] Row => row;

        public double Handicap => handicap;

        /// <summary>The sum of the squares of the part of it that the terms leave.</summary>
        public double Own { get; set; } = squares;

        /// <summary>The product of that part with the response.</summary>
        public double Product { get; set; }

        public bool IsSpanned => !(Own > least);
    }
}
