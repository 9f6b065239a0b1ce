<!DOCTYPE qgis>
<!-- Target concentration: darker is more lenient (ColorBrewer BuPu). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="0" maximumValue="1">
          <item value="0" label="0" color="#dae7f1" alpha="255" />
          <item value="0.125" label="0.125" color="#c3d6e8" alpha="255" />
          <item value="0.25" label="0.25" color="#abc5df" alpha="255" />
          <item value="0.375" label="0.375" color="#99b1d4" alpha="255" />
          <item value="0.5" label="0.5" color="#8c95c6" alpha="255" />
          <item value="0.625" label="0.625" color="#8c78b7" alpha="255" />
          <item value="0.75" label="0.75" color="#8a5aa9" alpha="255" />
          <item value="0.875" label="0.875" color="#873b99" alpha="255" />
          <item value="1" label="1" color="#821982" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
