using GeoCapacity.Core.Geodesy;

namespace GeoCapacity.Core.Features;

internal enum FieldType
{
    /// <summary>Values are <see cref="string"/>.</summary>
    Text,

    /// <summary>Values are <see cref="long"/>.</summary>
    Integer,

    /// <summary>Values are <see cref="double"/>.</summary>
    Real,

    /// <summary>Values are <see cref="bool"/>.</summary>
    Boolean,
}

internal sealed record Field(string Name, FieldType Type);

/// <summary>A geometry, if any, and one value (or null) for each field of its layer.</summary>
internal sealed record Feature(Geometry? Geometry, IReadOnlyList<object?> Values);

/// <summary>Features in their file's order. <paramref name="Crs"/> is null where it is unknown, and for a table without geometry.</summary>
internal sealed record FeatureLayer(string Name, Crs? Crs, IReadOnlyList<Field> Fields, IReadOnlyList<Feature> Features);
