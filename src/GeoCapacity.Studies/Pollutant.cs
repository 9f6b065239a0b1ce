using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Studies;

/// <summary>Something that is discharged. Two are equal if their ids are.</summary>
public sealed class Pollutant : IEquatable<Pollutant>
{
    internal Pollutant(Parameter parameter) => (Id, Name) = (parameter.Id, parameter.Name);

    public static Pollutant InorganicNitrogen { get; } = Named("inorganic_nitrogen");

    public static Pollutant ReactivePhosphate { get; } = Named("reactive_phosphate");

    public static Pollutant TotalNitrogen { get; } = Named("total_nitrogen");

    public static Pollutant TotalPhosphorus { get; } = Named("total_phosphorus");

    /// <summary>The permanganate index, which is what "COD" means at sea.</summary>
    public static Pollutant CodMn { get; } = Named("cod_mn");

    /// <summary>Its name in study files and in the names of rasters.</summary>
    public string Id { get; }

    public Text Name { get; }

    /// <summary>By any name that a table may give it, in Chinese or English.</summary>
    public static Pollutant Named(string name) => new(Parameter.Named(name));

    public bool Equals(Pollutant? other) => Id == other?.Id;

    public override bool Equals(object? obj) => Equals(obj as Pollutant);

    public override int GetHashCode() => Id.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Id;
}
