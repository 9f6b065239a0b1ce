"""One process of the catalogue as a Processing algorithm."""
from __future__ import annotations

import html
from typing import Any

from qgis import core

from . import parameters
from .engine import Declaration, Engine
from .results import add_project, write_rows
from .wording import language, say

LOAD = "load_project"


class Algorithm(core.QgsProcessingAlgorithm):
    def __init__(self, process: Declaration, engine: Engine) -> None:
        super().__init__()
        self.process, self.engine = process, engine
        self.projects: list[str] = []

    def createInstance(self) -> Algorithm:
        return Algorithm(self.process, self.engine)

    def name(self) -> str:
        return str(self.process["id"])

    def displayName(self) -> str:
        return str(self.process["title"][language()])

    def shortHelpString(self) -> str:
        return html.escape(say("help", self.displayName(), self.process["clause"][language()]))

    def initAlgorithm(self, _configuration: object = None) -> None:
        for one in self.process["inputs"]:
            self.addParameter(parameters.define(one))
        kinds = {"number": core.QgsProcessingOutputNumber, "integer": core.QgsProcessingOutputNumber,
                 "boolean": core.QgsProcessingOutputBoolean, "raster": core.QgsProcessingOutputRasterLayer}
        for one in self.process["outputs"]:
            if one["columns"]:
                self.addParameter(core.QgsProcessingParameterFeatureSink(
                    self.sink(one), parameters.label(one), core.QgsProcessing.SourceType.TypeVector, optional=True))
            elif self.outputDefinition(one["name"]) is None:
                other = core.QgsProcessingOutputFile if one["holds"] else core.QgsProcessingOutputString
                self.addOutput(kinds.get(one["holds"] or one["type"], other)(one["name"], parameters.label(one)))
            if one["holds"] == "project":
                self.addParameter(core.QgsProcessingParameterBoolean(LOAD, say("load_project"), True))

    def sink(self, output: Declaration) -> str:
        taken = any(one["name"] == output["name"] for one in self.process["inputs"])
        return str(output["name"]) + ("_table" if taken else "")

    def processAlgorithm(self, given: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        values = parameters.Values(self, given, context, feedback)
        inputs = {one["name"]: text for one in self.process["inputs"] if (text := values.text(one))}
        outputs = self.engine.run(self.process, inputs, feedback)
        if feedback.isCanceled():
            return {}
        results = {one["name"]: inputs.get(one["name"]) for one in self.process["inputs"] if one["written"]}
        for one in self.process["outputs"]:
            value = outputs.get(one["name"])
            if one["columns"]:
                results[self.sink(one)] = write_rows(
                    one["columns"], value or [], feedback,
                    lambda *form: self.parameterAsSink(given, self.sink(one), context, *form))
            elif value is not None:
                results[one["name"]] = value
                tell = feedback.pushWarning if one["name"] == "caution" else feedback.pushInfo
                tell(f"{parameters.label(one)}: {value}")
                if one["holds"] == "project" and self.parameterAsBoolean(given, LOAD, context):
                    self.projects.append(value)
        return results

    def postProcessAlgorithm(self, context: Any, _feedback: Any) -> dict[str, Any]:
        """QGIS calls this on its main thread, where alone the project may be changed."""
        for path in self.projects if context.project() is not None else []:
            add_project(path, context.project())
        return {}
