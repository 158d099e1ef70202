# SPDX-License-Identifier: GPL-2.0-or-later
"""Every panel shows a full refresh and small changes, up to its last row and column."""

import pytest

from epdlab import TOP, panels
from scene import Scene, play, share_boots

NAMES = sorted(file.stem.removeprefix("epd-") for file in TOP.glob("dts-overlays/epd-*.dts")
               if file.stem != "epd-generic")


def full_and_partial(directory, names):
    scenes = {name: Scene(name) for name in names}
    for scene in scenes.values():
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


def test_every_glass_has_an_overlay():
    assert sorted(panels()) == NAMES
