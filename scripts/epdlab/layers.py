# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks the driver's layering, as Documentation/architecture.md describes it."""

import graphlib
import re
from collections.abc import Iterator
from pathlib import Path

# From the bottom up. The file outside every folder is probe.
_LAYERS = ("data", "controller", "engine", "faces", ".")
# Plain types and the bus: none of these brings a DRM device with it.
_DRM_FOR_ALL = ("drm/drm_rect.h", "drm/drm_fourcc.h", "drm/drm_mipi_dbi.h")
_PRIVATE = ("engine/ssd16xx_worker.h",)
_DEFINITION = re.compile(r"^(static )?(?:[a-z][\w ]*[ *]+)?(ssd16xx_\w+)\([^;{]*\)\n\{", re.M)


def _includes(name: Path, text: str) -> Iterator[str]:
    level = _LAYERS.index(str(name.parent))
    for header in re.findall(r'^#include "(.*)"', text, re.M):
        folder = header.rpartition("/")[0]
        if folder and (folder not in _LAYERS or _LAYERS.index(folder) > level):
            yield f"{name} includes {header}, which is above it"
        elif header in _PRIVATE:
            yield f"{name} includes {header}, which is private to its layer"
    for header in re.findall(r"^#include <(drm/.*)>", text, re.M):
        if level < _LAYERS.index("faces") and header not in _DRM_FOR_ALL:
            yield f"{name} includes {header}, but only the faces know the DRM device"


def breaches(driver: Path) -> Iterator[str]:
    sources = {file.relative_to(driver): re.sub(r"/\*.*?\*/", "", file.read_text(), flags=re.S)
               for file in sorted(driver.rglob("*.[ch]")) if not file.name.endswith(".mod.c")}
    homes = {}
    for name, text in sources.items():
        yield from _includes(name, text)
        for static, function in _DEFINITION.findall(text) if name.suffix == ".c" else []:
            if name.parent.name and not f"{function}_".startswith(f"{name.stem}_"):
                yield f"{name} defines {function}(), which lacks the file's prefix"
            if not static:
                homes[function] = name

    calls = {name: {homes[word] for word in re.findall(r"\w+", text) if word in homes} - {name}
             for name, text in sources.items() if name.suffix == ".c"}
    try:
        graphlib.TopologicalSorter(calls).prepare()
    except graphlib.CycleError as error:
        yield f"these call each other: {', '.join(map(str, error.args[1][1:]))}"
