using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Standards.Outfalls;

/// <summary>The outfall guideline's classes of sewage, strictest first (note a of its tables 1 to 3).</summary>
internal enum SewageClass
{
    /// <summary>Heavy metals, and persistent or toxic substances.</summary>
    A,

    /// <summary>Other substances that change the water's chemistry.</summary>
    B,

    /// <summary>Heat, cold and brine.</summary>
    C,
}

/// <param name="Note">Why, where Appendix F does not simply list the pollutant once.</param>
internal sealed record PollutantClass(SewageClass Class, Text? Note = null);

/// <summary>The class of a pollutant (the outfall guideline, Appendix F).</summary>
internal static class SewageClasses
{
    // Each entry is the printed name, its English, and any other spellings.
    private const string ListA = """
        总汞|total mercury; 烷基汞|alkyl mercury; 总镉|total cadmium; 总铬|total chromium; 六价铬|hexavalent chromium
        总砷|total arsenic; 总铅|total lead; 总镍|total nickel; 苯并(a)芘|benzo(a)pyrene; 总铍|total beryllium; 总银|total silver
        总α放射性|gross alpha radioactivity|total alpha radioactivity; 总β放射性|gross beta radioactivity|total beta radioactivity
        可吸附有机卤素(AOX)|adsorbable organic halogens|可吸附有机卤素|AOX; 钍、铀总量|total thorium and uranium|钍|铀总量|铀|thorium|uranium
        氟化物|fluoride; 总钒|total vanadium; 总钡|total barium; 总锶|total strontium; 总钴|total cobalt; 总钼|total molybdenum
        总锡|total tin; 总锑|total antimony; 总铊|total thallium; 多环芳烃|polycyclic aromatic hydrocarbons|PAH|PAHs
        TNT|trinitrotoluene; DNT|dinitrotoluene; RDX|cyclonite; 活性氯|active chlorine; 聚乙烯|polyethylene; 莠去津|atrazine
        氟虫腈|fipronil; 苯|benzene; 甲苯|toluene; 邻二甲苯|o-xylene; 间二甲苯|m-xylene; 对二甲苯|p-xylene; 乙苯|ethylbenzene
        丙烯腈|acrylonitrile; 苯酚|phenol; 氯苯|chlorobenzene; 1,4-二氯苯|1,4-dichlorobenzene; 总硒|total selenium
        苯系物|benzene series|BTEX; 氯苯类|chlorobenzenes; 急性毒性(HgCl2毒性当量)|acute toxicity|急性毒性
        一氯二溴甲烷|dibromochloromethane; 二氯一溴甲烷|bromodichloromethane; 二氯甲烷|dichloromethane; 1,2-二氯乙烷|1,2-dichloroethane
        三氯甲烷|trichloromethane|chloroform; 1,1,1-三氯乙烷|1,1,1-trichloroethane; 三溴甲烷|tribromomethane|bromoform
        氯乙烯|vinyl chloride; 1,1-二氯乙烯|1,1-dichloroethylene; 1,2-二氯乙烯|1,2-dichloroethylene; 三氯乙烯|trichloroethylene
        四氯乙烯|tetrachloroethylene; 六氯丁二烯|hexachlorobutadiene; 1,2-二氯苯|1,2-dichlorobenzene; 三氯苯|trichlorobenzene
        四氯苯|tetrachlorobenzene; 多氯联苯|polychlorinated biphenyls|PCB|PCBs; 丙烯醛|acrolein; 邻苯二甲酸二乙酯|diethyl phthalate
        邻苯二甲酸二正丁酯|di-n-butyl phthalate|dibutyl phthalate; 邻苯二甲酸二辛脂|dioctyl phthalate|邻苯二甲酸二辛酯
        四氯化碳|carbon tetrachloride; 四乙基铅|tetraethyl lead; 二噁英类|dioxins|二噁英
        """;

    private const string ListB = """
        pH; 色度|colour|color; 悬浮物|suspended solids; 五日生化需氧量|BOD5; 化学需氧量|COD|COD(Cr); 石油类|petroleum
        动植物油|animal and vegetable oils; 挥发酚|volatile phenols; 总氰化合物|total cyanide|总氰化物; 硫化物|sulphide; 氨氮|ammonia
        氟化物|fluoride; 磷酸盐(以P计)|phosphate; 甲醛|formaldehyde; 苯胺类|anilines|aniline|苯胺; 硝基苯类|nitrobenzenes|nitrobenzene|硝基苯
        阴离子表面活性剂(LAS)|anionic surfactants; 总铜|total copper; 总锌|total zinc; 总锰|total manganese
        彩色显影剂|colour developer|color developer; 显影剂及氧化物总量|total developers and their oxides; 元素磷|elemental phosphorus
        有机磷农药(以P计)|organophosphorus pesticides|有机磷农药; 粪大肠菌群数|faecal coliforms; 总余氯|total residual chlorine
        总氮|total nitrogen; 总磷|total phosphorus; 总有机碳|total organic carbon|TOC; 总铝|total aluminium|total aluminum; 总铁|total iron
        氯化物|chloride; 无机氮|inorganic nitrogen; 活性磷酸盐|reactive phosphate; 苯乙烯|styrene; 环氧氯丙烷|epichlorohydrin
        双酚A|bisphenol A; 乙醛|acetaldehyde; 丙烯酸|acrylic acid; 2-氯-5-氯甲基吡啶|2-chloro-5-chloromethylpyridine; 咪唑烷|imidazolidine
        吡虫啉|imidacloprid; 三唑酮|triadimefon; 对氯苯酚|p-chlorophenol|4-chlorophenol; 多菌灵|carbendazim; 邻苯二胺|o-phenylenediamine
        吡啶|pyridine; 百草枯离子|paraquat ion|百草枯|paraquat; 2,2':6',2''-三联吡啶|2,2':6',2''-terpyridine|三联吡啶|terpyridine
        二甲基甲酰胺|dimethylformamide; 乙腈|acetonitrile; 总大肠菌群数|total coliforms; 五氯丙烷|pentachloropropane; 氯丁二烯|chloroprene
        二溴乙烯|dibromoethylene; 异丙苯|cumene|isopropylbenzene; 戊二醛|glutaraldehyde; 三氯乙醛|chloral|trichloroacetaldehyde
        萘酚|naphthol; β-萘酚|beta-naphthol|β-naphthol|2-naphthol; 2,4-二氯酚|2,4-dichlorophenol; 2,4,6-三氯酚|2,4,6-trichlorophenol
        苯甲醚|anisole; 二氯乙酸|dichloroacetic acid; 三氯乙酸|trichloroacetic acid; 环烷酸|naphthenic acid; 黄原酸丁酯|butyl xanthate
        二(2-乙基己基)己二酸酯|di(2-ethylhexyl) adipate; 丙烯酸胺|acrylamide|丙烯酰胺; 水合肼|hydrazine hydrate
        """;

    /// <summary>Appendix F has no class C; these are from the note to table 3.</summary>
    private const string ListC = "水温|temperature|heat|temperature rise|温升|温降|温排水|冷排水; 盐度|salinity|brine|浓盐水";

    private static readonly ILookup<string, SewageClass> Listed = (
        from list in new[]
        {
            (Names: ListA, Class: SewageClass.A),
            (Names: ListB, Class: SewageClass.B),
            (Names: ListC, Class: SewageClass.C),
        }
        from name in list.Names.Split([';', '|', '\n'], StringSplitOptions.TrimEntries)
        from spelling in new[] { name, name.TrimStart('总').Replace("total ", "", StringComparison.Ordinal) }
        select (Key: Key(Parameter.Named(spelling)), list.Class)
    )
        .Distinct()
        .ToLookup(entry => entry.Key, entry => entry.Class);

    /// <summary>Null for one that is not listed, which §5.2.1 leaves to judgement.</summary>
    public static PollutantClass? Of(Parameter parameter) =>
        Listed[Key(parameter)].ToList() switch
        {
            [var only] => new(only),
            [_, ..] both => new(both.Min(), Say.Text("sewage.in_both_lists", parameter.Name)),
            _ => parameter.Id switch
            {
                "nitrate" or "nitrite" or "nitrate_nitrite" or "non_ionic_ammonia" => new(
                    SewageClass.B,
                    Say.Text("sewage.form_of_nitrogen", parameter.Name)
                ),
                "malathion" or "methyl_parathion" => new(SewageClass.B, Say.Text("sewage.organophosphorus", parameter.Name)),
                _ => null,
            },
        };

    /// <summary>By a Chinese or English name, with or without its 总 or "total". Case, spaces and punctuation do not matter.</summary>
    public static PollutantClass? Of(string name) => Of(Parameter.Named(name));

    private static string Key(Parameter parameter) => parameter.Id.Replace("_", "", StringComparison.Ordinal);
}
