<!DOCTYPE qgis>
<!-- Current speed in m/s, pale enough to carry dark arrows (ColorBrewer YlGnBu). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="0" maximumValue="1">
          <item value="0" label="0" color="#f8fcca" alpha="255" />
          <item value="0.125" label="0.125" color="#ecf7b1" alpha="255" />
          <item value="0.25" label="0.25" color="#d3eeb3" alpha="255" />
          <item value="0.375" label="0.375" color="#aedfb6" alpha="255" />
          <item value="0.5" label="0.5" color="#80cebb" alpha="255" />
          <item value="0.625" label="0.625" color="#57bec1" alpha="255" />
          <item value="0.75" label="0.75" color="#36abc3" alpha="255" />
          <item value="0.875" label="0.875" color="#1f93c0" alpha="255" />
          <item value="1" label="1" color="#2072b1" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
