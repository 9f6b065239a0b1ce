<!DOCTYPE qgis>
<!-- A difference: orange below zero, purple above, with a jump at zero (ColorBrewer PuOr). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="-1" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="-1" maximumValue="1">
          <item value="-1" label="-1" color="#8d4307" alpha="255" />
          <item value="-0.75" label="-0.75" color="#b75c07" alpha="255" />
          <item value="-0.5" label="-0.5" color="#dc7f13" alpha="255" />
          <item value="-0.25" label="-0.25" color="#f7ac52" alpha="255" />
          <item value="-1e-06" label="&lt; 0" color="#fed095" alpha="255" />
          <item value="0" label="0" color="#dee0ed" alpha="255" />
          <item value="0.25" label="0.25" color="#bfbbda" alpha="255" />
          <item value="0.5" label="0.5" color="#968bbc" alpha="255" />
          <item value="0.75" label="0.75" color="#6d529c" alpha="255" />
          <item value="1" label="1" color="#471a74" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
