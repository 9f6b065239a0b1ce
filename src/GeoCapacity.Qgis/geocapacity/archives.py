"""Packs what a service needs of the user's files, and unpacks its results without losing any of theirs."""
from __future__ import annotations

import filecmp
import os
import re
import shutil
import tempfile
import time
import zipfile
from pathlib import Path
from typing import IO

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .wording import say

COMPANIONS = {".shx", ".dbf", ".prj", ".cpg", ".tfw", ".hdr", ".dat", ".map", ".id", ".mid"}


def pack(path: Path, is_study: bool, scratch: Path) -> Path:
    """The one file to send: the file itself, or a zip of a study or a shapefile."""
    if not path.is_file():
        raise QgsProcessingException(say("no_file", path))
    if not is_study and path.suffix.lower() != ".shp":
        return path
    files = {file for named in (named_by(path) if is_study else [path]) for file in with_companions(named)}
    scratch.mkdir()
    archive = scratch / f"{path.parent.absolute().name if is_study else path.stem}.zip"
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as packed:
        for file in sorted(files | {path}):
            packed.write(file, file.relative_to(path.parent))
    return archive


def named_by(study: Path) -> list[Path]:
    """What the study's strings name within its folder, so that nothing else there leaves the machine."""
    content = study.read_bytes()
    texts = {content.decode(encoding, "replace") for encoding in ("utf-8", "gb18030", "utf-16")}
    strings = {basic.replace("\\\\", "\\") or literal for text in texts
               for basic, literal, _ in re.findall(r'"([^"\n]*)"|\'([^\'\n]*)\'|(#.*)', text)}
    names = {os.path.normpath(string.replace("\\", "/")) for string in strings if "\0" not in string}
    within = [study.parent / name for name in names if not os.path.isabs(name) and not name.startswith("..")]
    return [path for path in within if os.path.isfile(path) or (path.suffix.lower() == ".gdb" and os.path.isdir(path))]


def with_companions(path: Path) -> list[Path]:
    if path.is_dir():
        return [file for file in path.iterdir() if file.is_file()]
    return [path, *(file for file in path.parent.iterdir()
                    if file.stem.lower() == path.stem.lower() and file.suffix.lower() in COMPANIONS)]


def save(content: IO[bytes], target: Path, feedback: QgsProcessingFeedback) -> None:
    """A download that breaks off or is cancelled leaves the earlier file as it was."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
        draft = Path(scratch) / target.name
        with draft.open("wb") as file:
            while piece := content.read(1 << 20):
                if feedback.isCanceled():
                    raise QgsProcessingException(say("cancelled"))
                file.write(piece)
        # Python's client says nothing of an answer that ends early, but it counts what is still due.
        if getattr(content, "length", 0):
            raise QgsProcessingException(say("cut_short", target.name))
        draft.replace(target)


def unpack(content: IO[bytes], folder: Path, feedback: QgsProcessingFeedback) -> None:
    """A different file that is in the way is moved to `replaced`."""
    folder.mkdir(parents=True, exist_ok=True)
    aside = folder / "replaced" / time.strftime("%Y%m%d-%H%M%S")
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        archive, fresh = Path(scratch) / "results.zip", Path(scratch) / "results"
        save(content, archive, feedback)
        shutil.unpack_archive(archive, fresh)
        for file in [file for file in fresh.rglob("*") if file.is_file()]:
            name = file.relative_to(fresh)
            if (folder / name).exists() and not filecmp.cmp(file, folder / name, shallow=False):
                for suffix in ("", ".aux.xml", "-wal", "-shm"):
                    if (folder / f"{name}{suffix}").exists():
                        move(folder / f"{name}{suffix}", aside / f"{name}{suffix}")
            move(file, folder / name)
    if aside.exists():
        feedback.pushWarning(say("replaced", aside))


def move(file: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    file.replace(target)
