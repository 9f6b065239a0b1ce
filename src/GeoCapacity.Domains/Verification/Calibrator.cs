using GeoCapacity.Domains.Algae;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Domains.Water;

namespace GeoCapacity.Domains.Verification;

/// <summary>
/// Fits the keys that [calibration] names to the calibration stations: first the tide's to levels, currents and flows, and then
/// transport's and the algae's to the monitoring. Verification stations play no part, and are only reported.
/// </summary>
/// <param name="context">See <see cref="Verification.Fitting"/>.</param>
internal sealed class Calibrator(StudyInputs inputs, RunContext context)
{
    public Fitting Fitting { get; } = new(inputs, context);

    public List<LoadEstimate> Loads { get; private set; } = [];

    public void Run(
        TidePlans? tides,
        Discharges? discharges,
        AlgaeRequest? algae,
        Survey? survey,
        ControlledStations? counted,
        Placement? placement,
        PlacedStations? placed,
        Zoning zoning
    )
    {
        var asked = inputs.Study.Calibration;
        var place = asked.PlaceOf(nameof(CalibrationSection.Parameters));
        if (asked.Parameters.Length == 0 || tides is null)
            throw new InputException(place, Say.Text("calibration.nothing"));
        var plans = tides.Seasons;
        var monitoring = survey is null ? null : new StationMeans(plans, survey, placement!, counted!, inputs.Study);
        var transport = asked.FitsTransport() ? new TransportFit(plans[0], discharges, monitoring, Fitting, inputs, place) : null;
        var fitsAlgae = Fitting.IsAsked(Adjustable.Eutrophication);
        var algal = fitsAlgae && algae is not null && monitoring is not null ? AlgaeVerification.Means(monitoring, atBed: false) : [];
        if (fitsAlgae && algal.Count == 0)
            throw new InputException(place, Say.Text("calibration.no_algae"));
        if (asked.FitsTide())
        {
            var fitted = TideFit.Run(tides, Fitting, place, context);
            plans = Array.ConvertAll(plans, plan => tides.Setup.Plan(plan.Season, fitted));
        }

        var seasons = transport is not null || fitsAlgae ? context.Each("seasons", plans, (plan, k, own) => plan.Execute(k, own)) : [];
        Loads = transport?.Run(seasons) ?? [];
        if (!fitsAlgae)
            return;
        var quality = algae!.BySolids ? QualityStep.Run(survey!, plans[0].Bay, placed!, zoning, null, inputs, context) : null;
        AlgaeFit.Run(algae, seasons, quality, algal, Fitting, context);
    }
}
