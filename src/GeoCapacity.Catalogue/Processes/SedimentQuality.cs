using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the outfall guideline, §6.4.3; GB 18668", "排污口导则 6.4.3；GB 18668")]
internal sealed class SedimentQuality() : SurveyQuality(QualityStandard.Sediment);
