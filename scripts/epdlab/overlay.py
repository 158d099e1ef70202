# SPDX-License-Identifier: GPL-2.0-or-later
"""Merges an overlay into a tree. Unlike fdtoverlay, this knows the Pi's extensions."""

from collections.abc import Iterable

from . import overrides
from .common import LabError
from .fdt import Node, cell, strings


def renumber(overlay: Node, by: int) -> None:
    """Move the phandles, and the references that __local_fixups__ lists. Cells wrap around."""
    def bump(node: Node, name: str, offset: int) -> None:
        old = int.from_bytes(node.properties[name][offset:offset + 4], "big")
        node.write(name, offset, cell((old + by) % 2**32))

    for _, node in overlay.walk():
        if "phandle" in node.properties:
            bump(node, "phandle", 0)
    for path, uses in (overlay.child("__local_fixups__") or Node("")).walk():
        for name, offsets in uses.properties.items():
            for start in range(0, len(offsets), 4):
                bump(overlay.at(path), name, int.from_bytes(offsets[start:start + 4], "big"))


def _resolve(overlay: Node, base: Node) -> None:
    symbols = base.table("__symbols__")
    for label, uses in overlay.table("__fixups__").items():
        if label not in symbols:
            raise LabError(f"the overlay needs the label '{label}', which the board lacks")
        phandle = base.at(strings(symbols[label])[0]).properties["phandle"]
        for use in strings(uses):
            path, name, offset = use.split(":")
            overlay.at(path).write(name, int(offset), phandle)


def _graft(source: Node, target: Node) -> None:
    target.properties.update(source.properties)
    for child in source.children:
        if twin := target.child(child.name):
            _graft(child, twin)
        else:
            target.children.append(child)


def apply(base: Node, overlay: Node, parameters: Iterable[str]) -> None:
    renumber(overlay, max(int.from_bytes(node.properties.get("phandle", b""), "big")
                          for _, node in base.walk()))
    _resolve(overlay, base)
    for parameter in parameters:
        overrides.apply(overlay, parameter)

    for fragment in overlay.children:
        body = fragment.child("__overlay__")
        if not body:
            continue
        if "target-path" in fragment.properties:
            target: Node | None = base.at(strings(fragment.properties["target-path"])[0])
        else:
            phandle = fragment.properties["target"]
            target = base.with_phandle(phandle) or overlay.with_phandle(phandle)
        if not target:
            raise LabError(f"the target of the overlay's {fragment.name} does not exist")
        body.properties.pop("phandle", None)
        _graft(body, target)
