using Xunit.Abstractions;
using Xunit.Sdk;

namespace GeoCapacity.Tests.Support;

/// <summary>
/// Marks a test, or a class of them, that is slow by nature or needs more than a clone and GDAL. Plain <c>dotnet test</c> leaves it out,
/// and <c>dotnet test -p:Thorough=true</c> runs it too.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
[TraitDiscoverer("GeoCapacity.Tests.Support.ThoroughDiscoverer", "GeoCapacity.Tests")]
public sealed class ThoroughAttribute : Attribute, ITraitAttribute;

/// <summary>Gives the trait that the project file filters on.</summary>
public sealed class ThoroughDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Set", "Thorough")];
}
