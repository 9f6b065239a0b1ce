using Xunit.Abstractions;

[assembly: TestCollectionOrderer("GeoCapacity.Tests.Support.LongestFirst", "GeoCapacity.Tests")]

namespace GeoCapacity.Tests.Support;

/// <summary>A collection's tests run in turn, so a long one that began late would end the run with processors idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
    [
        nameof(Studies.ExampleTests.Example), nameof(Studies.PearlRiverTests), nameof(Desk), nameof(Manual.ChapterTests),
        nameof(Service.ClusterTests), nameof(Service.PageTests), nameof(Library.ReadmeSampleTests), nameof(Service.QgisPluginTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(collection => Array.IndexOf(Longest, collection.DisplayName.Split('.')[^1]) is >= 0 and var k ? k : 99);
}
