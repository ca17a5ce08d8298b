using Xunit;

namespace Testing;

public class LayoutTests
{
    [Theory]
    [MemberData(nameof(Setup.TestCases), MemberType = typeof(Setup))]
    public void SomeTextFits(Setup setup) => Assert.InRange(Layout.Columns(setup), 1, 7);
}
