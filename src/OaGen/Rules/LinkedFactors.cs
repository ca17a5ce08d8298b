namespace OaGen.Rules;

/// <summary>Finds the groups of factors that rules link, however indirectly.</summary>
internal static class LinkedFactors
{
    /// <summary>Each factor's group, in the order in which the scopes reach its members from the lowest.</summary>
    public static int[][] Of(int factors, IEnumerable<int[]> scopes)
    {
        ILookup<int, int[]> naming = scopes
            .SelectMany(scope => scope, (scope, factor) => (scope, factor))
            .ToLookup(pair => pair.factor, pair => pair.scope);
        var groups = new int[factors][];
        for (int first = 0; first < factors; first++)
        {
            List<int> group = groups[first] is null ? [first] : [];
            HashSet<int> seen = [first];
            for (int i = 0; i < group.Count; i++)
            {
                group.AddRange([.. naming[group[i]].SelectMany(scope => scope).Where(seen.Add)]);
            }

            int[] members = [.. group];
            group.ForEach(factor => groups[factor] = members);
        }

        return groups;
    }
}
