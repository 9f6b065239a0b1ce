<!DOCTYPE qgis>
<!-- Capacity: red below zero, blue above. The colour jumps at zero, so that a slight overload shows (ColorBrewer RdBu). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="-1" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="-1" maximumValue="1">
          <item value="-1" label="-1" color="#760521" alpha="255" />
          <item value="-0.75" label="-0.75" color="#a81529" alpha="255" />
          <item value="-0.5" label="-0.5" color="#c53e3d" alpha="255" />
          <item value="-0.25" label="-0.25" color="#dc6e57" alpha="255" />
          <item value="-1e-06" label="&lt; 0" color="#f19e7d" alpha="255" />
          <item value="0" label="0" color="#d1e5f0" alpha="255" />
          <item value="0.25" label="0.25" color="#98c8e0" alpha="255" />
          <item value="0.5" label="0.5" color="#569fc9" alpha="255" />
          <item value="0.75" label="0.75" color="#2e77b5" alpha="255" />
          <item value="1" label="1" color="#124984" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
