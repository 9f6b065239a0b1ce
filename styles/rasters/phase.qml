<!DOCTYPE qgis>
<!-- Phase in degrees: 0 and 360 share a colour (romaO, from Fabio Crameri's Scientific colour maps). -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="360">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0" minimumValue="0" maximumValue="360">
          <item value="0" label="0" color="#733957" alpha="255" />
          <item value="30" label="30" color="#823c3d" alpha="255" />
          <item value="60" label="60" color="#94502e" alpha="255" />
          <item value="90" label="90" color="#aa742f" alpha="255" />
          <item value="120" label="120" color="#c3a34b" alpha="255" />
          <item value="150" label="150" color="#d5ce82" alpha="255" />
          <item value="180" label="180" color="#cce1b2" alpha="255" />
          <item value="210" label="210" color="#a5d8cb" alpha="255" />
          <item value="240" label="240" color="#74bbcd" alpha="255" />
          <item value="270" label="270" color="#5494c0" alpha="255" />
          <item value="300" label="300" color="#516ca5" alpha="255" />
          <item value="330" label="330" color="#624a7e" alpha="255" />
          <item value="360" label="360" color="#733957" alpha="255" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
