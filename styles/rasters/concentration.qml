<!DOCTYPE qgis>
<!-- Concentration: darker is more polluted (ColorBrewer YlOrBr). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="0" maximumValue="1">
          <item value="0" label="0" color="#fff9c5" alpha="255" />
          <item value="0.125" label="0.125" color="#feeba2" alpha="255" />
          <item value="0.25" label="0.25" color="#fed573" alpha="255" />
          <item value="0.375" label="0.375" color="#feb945" alpha="255" />
          <item value="0.5" label="0.5" color="#fd9627" alpha="255" />
          <item value="0.625" label="0.625" color="#ee7416" alpha="255" />
          <item value="0.75" label="0.75" color="#d45507" alpha="255" />
          <item value="0.875" label="0.875" color="#b03f03" alpha="255" />
          <item value="1" label="1" color="#862e05" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
