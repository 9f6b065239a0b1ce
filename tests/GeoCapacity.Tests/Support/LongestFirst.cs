using Xunit.Abstractions;

[assembly: TestCollectionOrderer("GeoCapacity.Tests.Support.LongestFirst", "GeoCapacity.Tests")]

namespace GeoCapacity.Tests.Support;

/// <summary>A collection's tests run in turn, so a long one that began late would end the run with processors idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    /// <summary>The library is packed early, while the build's compiler is still running and warm.</summary>
    private static readonly string[] Longest =
    [
        nameof(Studies.ExampleTests.Example), nameof(Library.ReadmeSampleTests), nameof(Studies.PearlRiverTests), nameof(Desk),
        nameof(Manual.ChapterTests), nameof(Service.ClusterTests), nameof(Service.PageTests), nameof(Service.QgisPluginTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(collection => Array.IndexOf(Longest, collection.DisplayName.Split('.')[^1]) is >= 0 and var k ? k : 99);
}
