using GeoCapacity.Catalogue.Declaring;

namespace GeoCapacity.Catalogue.Processes;

[Clause("UNESCO EOS-80, for the outfall guideline's Appendix E", "UNESCO EOS-80，用于排污口导则附录 E")]
internal sealed class SeawaterDensity : Process<SeawaterDensity.WaterDensity>
{
    [Measure("°C", -2, 50)]
    public required double Temperature { get; init; }

    [Measure("", 0, 80)]
    public required double Salinity { get; init; }

    protected override WaterDensity Run(Findings findings, RunOptions options)
    {
        if (Temperature > 40 || Salinity > 42)
            findings.Note(null, Say.Text("seawater_density.beyond"));
        return new(Hydro.Plumes.SeawaterDensity.At(Temperature, Salinity));
    }

    internal sealed record WaterDensity([property: Measure("kg/m³")] double Density);
}
