using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the outfall guideline, §6.5.2.3; GB 18421", "排污口导则 6.5.2.3；GB 18421")]
internal sealed class OrganismQuality() : SurveyQuality(QualityStandard.Organisms);
