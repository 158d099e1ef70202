# SPDX-License-Identifier: GPL-2.0-or-later
"""With this directory in PYTHONPATH, Python gets stand-ins for waveshare_epd and inky.

Every Python process below epd-run reads this, so it loads nothing more until one is wanted.
Nothing else is in this directory, so a closed venv stays closed.
"""

import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder

_HERE = os.path.dirname(os.path.realpath(__file__))


def _library() -> str:
    """Where ssd16xx_epd is. The copy of this file that units name has a note of that beside it."""
    try:
        with open(os.path.join(_HERE, "library")) as note:
            return note.read().rstrip("\n")
    except FileNotFoundError:
        return os.path.dirname(os.path.dirname(_HERE))


class _Finder:
    @staticmethod
    def find_spec(name: str, path: "list[str] | None" = None,
                  target: object = None) -> "ModuleSpec | None":
        if name == "ssd16xx_epd":
            return PathFinder.find_spec(name, [_library()])
        parts = name.split(".")
        if parts[0] == "ssd16xx_epd" or not (
                name == "waveshare_epd" or "inky" in parts[-2:]
                or (parts[-1].startswith("epd") and ("in" in parts[-1] or "config" in parts[-1]))):
            return None
        spec: "ModuleSpec | None" = import_module("ssd16xx_epd._vendors.imports").find_spec(
            name, path)
        return spec


def _run_the_hidden_one() -> None:
    """Debian has a sitecustomize too, and so may the program."""
    def is_ours(entry: str) -> bool:
        return os.path.realpath(entry) == _HERE

    after = max((index for index, entry in enumerate(sys.path) if is_ours(entry)), default=-1) + 1
    spec = PathFinder.find_spec("sitecustomize", sys.path[after:])
    if spec and spec.loader:
        spec.loader.exec_module(import_module("importlib.util").module_from_spec(spec))


sys.meta_path.insert(0, _Finder)  # type: ignore[arg-type]
_run_the_hidden_one()
