# SPDX-License-Identifier: GPL-2.0-or-later
"""The guest's device tree: QEMU's, the simulated board, and the panels' overlays."""

import functools
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import build as products
from . import fdt, overlay, qemu
from .common import TOP, LabError, call
from .panel import Panel, check_name

# Probing devices is much of a boot's cost. Two virtio slots stay, for 9p.
_UNUSED = ("pcie@", "flash@", "pl031@", "pl061@", "gpio-keys", "fw-cfg@", "platform-bus@", "pmu",
           *(f"virtio_mmio@{0xa000000 + slot * 0x200:x}" for slot in range(30)))
# Above every phandle that the board has
_LAST_PHANDLE = 0xfffff


def _compile(source: str) -> bytes:
    with tempfile.NamedTemporaryFile() as blob:
        call("dtc", "-q", "-@", "-O", "dtb", "-o", blob.name, "-", stdin=source.encode())
        return Path(blob.name).read_bytes()


def _machine(cpus: int) -> fdt.Node:
    tree = fdt.parse(qemu.device_tree(cpus))
    tree.children = [node for node in tree.children if not node.name.startswith(_UNUSED)]
    return tree


@functools.cache
def board(cpus: int = 1) -> bytes:
    """The tree before any overlay."""
    return _compile(_machine(cpus).source() + (TOP / "kunit/sim/board.dtsi").read_text())


def merge(base: bytes, dtbo: Path, parameters: Sequence[str] = ()) -> bytes:
    """Apply an overlay: with Raspberry Pi's dtmerge if it is on PATH."""
    if shutil.which("dtmerge"):
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, "base").write_bytes(base)
            call("dtmerge", "base", "merged", dtbo.resolve(), *parameters, cwd=Path(scratch))
            return Path(scratch, "merged").read_bytes()
    tree = fdt.parse(base)
    overlay.apply(tree, fdt.parse(dtbo.read_bytes()), parameters)
    return _compile(tree.source())


def place(panels: Sequence[Panel | str]) -> list[Panel]:
    placed = [(Panel(panel) if isinstance(panel, str) else panel).in_slot(slot)
              for slot, panel in enumerate(panels)]
    if len({panel.address for panel in placed}) < len(placed):
        raise LabError("two panels are on one chip select")
    return placed


def build(panels: Sequence[Panel | str], extra: str = "", cpus: int = 1) -> bytes:
    """extra is source text that comes last; the panels' nodes are &panel0, &panel1, ..."""
    tree, additions = board(cpus), ""
    for index, panel in enumerate(place(panels)):
        check_name(panel.glass)
        tree = merge(tree, panel.overlay or products.overlay(panel.name), panel.parameters)
        options = ", ".join(f'"{key}={value}"' for key, value in panel.sim_options().items())
        bus, chip_select = panel.address
        additions += (f'&sim_chips {{ chip{index} {{ glass = "{panel.glass}"; '
                      f"options = {options}; }}; }};\n"
                      f"&spi{bus} {{ panel{index}: display@{chip_select} {{ }}; }};\n")
    return _compile(fdt.parse(tree).source() + additions + extra)


def without_board() -> bytes:
    """The tree that a kept guest boots with."""
    tree = _machine(1)
    tree.properties["phandle"] = fdt.cell(_LAST_PHANDLE)
    return _compile(tree.source())


def as_overlay(blob: bytes) -> bytes | None:
    """What makes without_board() into this tree, or None if adding devices does not do that."""
    tree, machine = fdt.parse(blob), _machine(1)
    added = [node for node in tree.children
             if not machine.child(node.name) and node.name != "__symbols__"]
    rest = fdt.Node("", tree.properties, [node for node in tree.children
                                          if machine.child(node.name)])
    if rest.source() != machine.source() or tree.child("reserved-memory"):
        return None

    # The kernel attaches each child in front of those that it has attached before.
    for node in [node for top in added for _, node in top.walk()]:
        node.children.reverse()
    body = fdt.Node("__overlay__", children=added)
    # It also moves an overlay's phandles past its own. Which cells refer to them is no longer
    # known, so they are moved back by as much, and end up as they are now.
    overlay.renumber(body, -(_LAST_PHANDLE + 1))
    fragment = fdt.Node("fragment@0", {"target-path": fdt.string("/")}, [body])
    return _compile(fdt.Node("", children=[fragment]).source())
