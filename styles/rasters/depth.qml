<!DOCTYPE qgis>
<!-- Depth in metres: darker is deeper (ColorBrewer GnBu). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="20">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="0" maximumValue="20">
          <item value="0" label="0" color="#e1f4dc" alpha="255" />
          <item value="2.5" label="2.5" color="#d0ecc9" alpha="255" />
          <item value="5" label="5" color="#b2e1b9" alpha="255" />
          <item value="7.5" label="7.5" color="#8dd3be" alpha="255" />
          <item value="10" label="10" color="#65c0cb" alpha="255" />
          <item value="12.5" label="12.5" color="#41a5cb" alpha="255" />
          <item value="15" label="15" color="#2283ba" alpha="255" />
          <item value="17.5" label="17.5" color="#0863a7" alpha="255" />
          <item value="20" label="20" color="#084081" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
