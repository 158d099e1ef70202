# SPDX-License-Identifier: GPL-2.0-or-later
"""Every panel shows a full refresh and small changes, up to its last row and column."""

import re

import pytest

from epdlab import TOP, panels
from scene import DATASHEET_PANELS, Scene, play, share_boots
from test_captures import CAPTURES

pytestmark = pytest.mark.quick

NAMES = sorted(file.stem.removeprefix("epd-") for file in TOP.glob("dts-overlays/epd-*.dts")
               if file.stem != "epd-generic")
PAGE = {name: cells.split(" | ") for name, cells in re.findall(
    r"^\| [^|]+ \| `([^`]+)` \| (SSD.*) \|$", (TOP / "Documentation/panels.md").read_text(), re.M)}
INKS = {"bw": "black", "bwr": "black, red", "bwy": "black, yellow"}


def full_and_partial(directory, names):
    scenes = {name: Scene(name) for name in names}
    for scene in scenes.values():
        scene.lines.append("(cd $EPD; cat panel controller graphics/*/virtual_size colors "
                           "refresh_modes) >facts")
        scene.show("full")
        scene.patch("partial", (3, 5, 51, 29))
        scene.patch("corner", (scene.width - 13, scene.height - 7, scene.width, scene.height))
    play(directory, *scenes.values())
    return scenes


@pytest.mark.parametrize("batch, name", share_boots(NAMES, "panels"))
def test_full_and_partial(once, batch, name):
    scene = once(full_and_partial, batch)[name]
    scene.verify()
    assert scene.result.final[batch.index(name)]["power"] in ("off", "sleep")


@pytest.mark.parametrize("batch, name", share_boots(NAMES, "panels"))
def test_the_panel_page_says_what_the_driver_does(once, batch, name):
    scene = once(full_and_partial, batch)[name]
    called, controller, size, inks, *modes = scene.result.text(f"{scene.dir}/facts").split()
    refreshes = ["partial"] * bool(scene.result.final[batch.index(name)]["partial"])
    refreshes += [mode for mode in modes if mode in ("fast", "grey")]
    assert PAGE[called] == [
        controller.upper(), size.replace(",", "x"), INKS[inks],
        ", ".join(refreshes) or ("partial (opt-in)" if name == "depg0420bns830f35" else "-"),
        "datasheet" if name in DATASHEET_PANELS else "capture" if name in CAPTURES else "inferred"]


def test_every_glass_has_an_overlay_and_a_row_on_the_page():
    assert sorted(panels()) == NAMES == sorted(PAGE)
    assert f" {len(NAMES)} panels" in (TOP / "README.md").read_text()
