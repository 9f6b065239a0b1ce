"""Open a project in headless QGIS, render its visible layers, and print what QGIS made of it as JSON.

Usage: render_project.py study.qgs out.png
"""
import json
import os
import sys
import tempfile

from qgis.core import QgsApplication, QgsMapLayer, QgsMapRendererSequentialJob, QgsMapSettings, QgsProject
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage

LONGEST_SIDE = 1000


def describe(layer: QgsMapLayer, visible: bool) -> dict[str, object]:
    renderer = layer.renderer()
    return {
        "name": layer.name(),
        "valid": layer.isValid(),
        "visible": visible,
        "crs": layer.crs().authid(),
        "renderer": renderer.type() if renderer else None,
    }


def render(project: QgsProject) -> QImage:
    """The view that the project opens with."""
    extent = project.viewSettings().defaultViewExtent()
    scale = LONGEST_SIDE / max(extent.width(), extent.height())
    settings = QgsMapSettings()
    settings.setDestinationCrs(project.crs())
    settings.setOutputSize(QSize(round(extent.width() * scale), round(extent.height() * scale)))
    settings.setExtent(extent)
    settings.setLayers([node.layer() for node in project.layerTreeRoot().findLayers() if node.isVisible()])
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def inspect(project_file: str, picture_file: str) -> dict[str, object]:
    project = QgsProject.instance()
    if not project.read(project_file):
        sys.exit(f"QGIS cannot open {project_file}: {project.error()}")
    picture = render(project)
    if not picture.save(picture_file):
        sys.exit(f"Cannot write {picture_file}")
    pixels = memoryview(picture.constBits().asstring(picture.sizeInBytes())).cast("I")
    return {
        "title": project.title(),
        "crs": project.crs().authid(),
        "proj": project.crs().toProj(),
        "layers": [describe(node.layer(), node.isVisible()) for node in project.layerTreeRoot().findLayers()],
        "colours": len(set(pixels)),
    }


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    # A fresh profile, so that the user's settings neither matter nor change.
    with tempfile.TemporaryDirectory() as profile:
        application = QgsApplication([], False, profile)
        application.initQgis()
        print(json.dumps(inspect(sys.argv[1], sys.argv[2])))
        application.exitQgis()


if __name__ == "__main__":
    main()
