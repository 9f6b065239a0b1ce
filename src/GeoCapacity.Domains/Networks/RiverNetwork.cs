using GeoCapacity.Core.Quantities;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Hydro.Networks;
using GeoCapacity.Standards.Inland;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Networks;

/// <summary>A network study's files, read, checked and made into the solver's case.</summary>
internal sealed class RiverNetwork
{
    private RiverNetwork(StudyInputs inputs, NetworkSection section)
    {
        var findings = inputs.Findings;
        Section = section;
        inputs.Record.Use(Section);
        Layer = new(Section, inputs.Crs, inputs.Files, findings);
        var sheets = new NetworkSheets(Section, Layer, inputs.Crs, inputs.Files, findings);
        var links = Channels.Of(Layer, sheets.Of("sections"), Section.Manning);
        var listed = Section.PlaceOf(nameof(Section.Pollutants));
        var parameters = Section.Pollutants.Select(name => SurfaceTarget.Named(name, listed, findings)).DistinctBy(one => one.Id).ToArray();
        if (parameters.Length == 0)
            findings.Error(Section.Place, Say.Text("network.no_pollutants"));
        (Controls, Lakes, Gates) = (sheets.Sites("controls"), sheets.Sites("lakes"), sheets.Sites("gates"));
        Outfalls = [.. sheets.Sites("outfalls").Select(site => Outfall(site, parameters, findings))];
        foreach (var site in Gates)
        {
            var link = Layer.Reaches[site.Reach].LinkAt(site.Along);
            if (links[link].Structure is not null)
                findings.Error(site.Place, Say.Text("network.crowded", site.Name));
            links[link] = links[link] with { Structure = Structure(site, sheets) };
        }

        var forced = sheets.Sites("boundaries").Select(site => Forcing(site, sheets)).OrderBy(item => !item.IsLevel).ToList();
        foreach (var twin in forced.Where(item => item.IsLevel).GroupBy(item => item.Site.Node).SelectMany(own => own.Skip(1)))
            findings.Error(twin.Site.Place, Say.Text("network.crowded", twin.Site.Name));
        (Boundaries, Designs) = ([.. forced.Select(item => item.Site)], sheets.Designs);
        NodeForcing[] Forcings(bool levels) =>
            [.. forced.Where(item => item.IsLevel == levels).Select(item => new NodeForcing(item.Site.Node, item.At))];
        Case = new(
            Layer.Nodes,
            links,
            Forcings(levels: true),
            [.. Forcings(levels: false), .. Outfalls.Select(outfall => new NodeForcing(outfall.Site.Node, _ => outfall.Flow))]
        )
        {
            Ponds = [.. Lakes.Select(lake => new Pond(lake.Node, 1e6 * lake.Number("lake_area"), lake.Number("level")))],
        };
        sheets.ReportUnused(column => Parameter.Find(column.Name) is not null);
        Pollutants = [.. parameters.Select(parameter => findings.Attempt(() => Pollutant(parameter, inputs))).OfType<RiverPollutant>()];
        if (!findings.HasErrors)
            RequireOutlets(findings);
    }

    public NetworkSection Section { get; }

    public RiverLayer Layer { get; }

    /// <summary>Its inflows are the flow boundaries and then the outfalls.</summary>
    public NetworkCase Case { get; }

    /// <summary>Those of levels, and then those of flows.</summary>
    public Site[] Boundaries { get; }

    public Site[] Controls { get; }

    public Site[] Lakes { get; }

    public Site[] Gates { get; }

    public RiverOutfall[] Outfalls { get; }

    public RiverPollutant[] Pollutants { get; }

    public List<(string Name, DesignHydrology Design)> Designs { get; }

    public static OrLack<RiverNetwork> Read(StudyInputs inputs)
    {
        var section = inputs.Study.Get<NetworkSection>();
        if (section.Rivers is not null)
            return inputs.Findings.AllOrNothing(() => new RiverNetwork(inputs, section));
        if (!section.IsEmpty)
            inputs.Findings.Error(section.Place, Say.Text("network.no_rivers"));
        return Say.Text("lacks.network");
    }

    /// <summary>A day, at a speed over a depth (1/s). It is the middle of the table's range unless the study gives a rate.</summary>
    public double Decay(RiverPollutant pollutant, double ratio, bool lake = false)
    {
        if (pollutant.Decay is { } given)
            return given;
        var (least, most) = NetworkTables.Decay(lake ? Basin.Lake : Section.Basin, pollutant.Parameter.Id)![NetworkTables.Column(ratio)];
        return (least + most) / 2;
    }

    private static RiverOutfall Outfall(Site site, Parameter[] parameters, Findings findings)
    {
        var (sheet, flow) = (site.Sheet, site.Number("flow"));
        double LoadOf(Parameter parameter)
        {
            if (sheet.Table.Columns.Where(column => Parameter.Inland(column.Name).Id == parameter.Id).ToList() is not [var column])
                throw new InputException(sheet.Table.Place, Say.Text("network.one_column", parameter.Name));
            return Unit.Parse(column.Unit ?? "")?.To(Unit.Parse("t/a")!.Value) is not null
                ? sheet.Converted(site.Row, column, column.Unit, "t/a", sheet.Table.Place)
                : new Load(flow * sheet.Converted(site.Row, column, column.Unit, "mg/L", sheet.Table.Place)).TonnesPerYear;
        }

        var loads = Array.ConvertAll(parameters, LoadOf);
        Plausibility.CheckFlow(site.Name, new(flow), site.Place, findings);
        foreach (var (parameter, load) in parameters.Zip(loads))
            Plausibility.CheckLoad(site.Name, parameter, Load.FromTonnesPerYear(load), new(flow), site.Place, findings);
        var sector = sheet.Text(site.Row, "sector");
        return new(
            site,
            flow,
            loads,
            sector.Contains("污水处理", StringComparison.Ordinal) || sector.Contains("treatment", StringComparison.OrdinalIgnoreCase)
        );
    }

    private static (Site Site, bool IsLevel, Func<double, double> At) Forcing(Site site, NetworkSheets sheets)
    {
        var level = sheets.Driven(site, "level");
        var flow = sheets.Driven(site, "flow") ?? (level is null ? sheets.Designed(site) : null);
        var amplitude = site.Optional("tide_amplitude") ?? 0;
        var period = amplitude > 0 ? 3600 * site.Number("tide_period") : 1;
        if (level is null == flow is null || (amplitude > 0 && (level is null || period == 0)))
            site.Sheet.Refuse(site.Row, Say.Text("network.flow_or_level", site.Name));
        return level is null ? (site, false, flow!) : (site, true, time => level(time) + amplitude * Math.Sin(Math.Tau * time / period));
    }

    private Structure Structure(Site site, NetworkSheets sheets)
    {
        if (sheets.Driven(site, "flow") is { } pumped)
        {
            if (site.Optional("width") is not null)
                site.Sheet.Refuse(site.Row, Say.Text("network.gate_or_pump", site.Name));
            return new Pump(pumped);
        }

        var passes = site.Sheet.Text(site.Row, "passes").ToLowerInvariant() switch
        {
            "" or "both" or "双向" => 0,
            "with" or "顺" or "正向" => 1,
            "against" or "逆" or "反向" => -1,
            var other => site.Sheet.Refuse(site.Row, Say.Text("network.bad_passes", other)),
        };
        return new Gate(
            site.Number("width"),
            site.Number("sill"),
            Section.GateCoefficient,
            sheets.Driven(site, "opening") ?? (_ => double.PositiveInfinity),
            (int)passes
        );
    }

    private RiverPollutant Pollutant(Parameter parameter, StudyInputs inputs)
    {
        var (settings, place) = (inputs.SettingsOf(parameter, Parameter.Inland), Section.PlaceOf(nameof(Section.Pollutants)));
        // Nitrogen has a limit only in lakes, which is then what their rivers are held to.
        var onlyInLakes = parameter.Id == "total_nitrogen";
        if (inputs.Editions.SurfaceWater.Of(parameter, 1, lake: true) is not { Lower: null } || parameter.Unit == "/L")
            throw new InputException(place, Say.Text("network.no_limit", parameter.Id));
        if (onlyInLakes)
            inputs.Findings.Note(place, Say.Text("network.nitrogen"));
        var tabled = !settings.IsGiven(nameof(settings.Decay)) && NetworkTables.Decay(Section.Basin, parameter.Id) is not null;
        if (tabled)
            inputs.Findings.Note(place, Say.Text("network.tabled_decay", parameter.Name));
        else
            inputs.Record.Use(settings, nameof(settings.Decay));
        double Target(string grade, Place at, bool lake = false) =>
            SurfaceTarget.Of(inputs.Editions.SurfaceWater, grade, parameter, lake || onlyInLakes, at).Upper!.Value;
        double[] Targets(Site[] sites, bool lake = false) => Array.ConvertAll(sites, site => Target(site.Class, site.Place, lake));
        return new(
            parameter,
            tabled ? null : settings.Decay,
            [.. Layer.Reaches.Select(reach => Target(reach.River.Class, reach.River.Place))],
            Targets(Lakes, lake: true),
            Targets(Boundaries),
            Targets(Controls)
        );
    }

    /// <summary>Water that no level boundary holds would rise or fall without end.</summary>
    private void RequireOutlets(Findings findings)
    {
        var neighbours = Case
            .Links.SelectMany(link => ((int, int)[])[(link.From, link.To), (link.To, link.From)])
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        var reached = new HashSet<int>();
        void Flood(IEnumerable<int> seeds)
        {
            for (var open = new Stack<int>(seeds); open.TryPop(out var node);)
                if (reached.Add(node))
                    neighbours[node].ToList().ForEach(open.Push);
        }

        Flood(Case.Levels.Select(level => level.Node));
        foreach (var reach in Layer.Reaches.Where(reach => !reached.Contains(reach.Nodes[0])))
        {
            findings.Error(reach.River.Place, Say.Text("network.disconnected", reach.River.Name, Section.Snap));
            Flood(reach.Nodes);
        }
    }
}
