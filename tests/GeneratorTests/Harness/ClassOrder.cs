using Xunit.Abstractions;

[assembly: TestCollectionOrderer("GeneratorTests.Harness.ClassOrder", "GeneratorTests")]

namespace GeneratorTests.Harness;

/// <summary>
/// Starts the test classes in order of name. That puts <c>Agreement</c>, which takes longest, first and the quick <c>Syntax</c> last, so
/// that no long class is left to run alone at the end.
/// </summary>
public sealed class ClassOrder : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(collection => collection.DisplayName, StringComparer.Ordinal);
}
