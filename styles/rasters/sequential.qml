<!DOCTYPE qgis>
<!-- Any other quantity: darker is more (viridis, reversed). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="0" maximumValue="1">
          <item value="0" label="0" color="#fde725" alpha="255" />
          <item value="0.125" label="0.125" color="#b8de29" alpha="255" />
          <item value="0.25" label="0.25" color="#73d056" alpha="255" />
          <item value="0.375" label="0.375" color="#3bbb75" alpha="255" />
          <item value="0.5" label="0.5" color="#1fa287" alpha="255" />
          <item value="0.625" label="0.625" color="#23898e" alpha="255" />
          <item value="0.75" label="0.75" color="#2e6f8e" alpha="255" />
          <item value="0.875" label="0.875" color="#3a538b" alpha="255" />
          <item value="1" label="1" color="#463480" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
