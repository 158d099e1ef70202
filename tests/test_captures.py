# SPDX-License-Identifier: GPL-2.0-or-later
"""The driver against other libraries' recorded traffic, on the same simulated glass."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from epdlab import TOP, build
from pictures import load
from scene import share_boots
from simlog import events
from steps import Steps

HOME = Path(os.environ.get("CAPTURES", TOP / "../shared/captures"))
pytestmark = pytest.mark.skipif(not HOME.is_dir(), reason=f"there are no captures in {HOME}")

# The captures for each panel. The last word of a name tells the kind of refresh.
CAPTURES = {
    "waveshare-1in54-v2": ["waveshare-1in54_v2-full", "waveshare-1in54_v2-partial"],
    "waveshare-1in54b-v2": ["waveshare-1in54b_v2-full"],
    "waveshare-2in13-v1": ["waveshare-2in13-full", "waveshare-2in13-partial"],
    "waveshare-2in13-v2": ["waveshare-2in13_v2-full", "waveshare-2in13_v2-partial"],
    "waveshare-2in13-v3": ["waveshare-2in13_v3-partial"],
    "waveshare-2in13-v4": ["waveshare-2in13_v4-full", "waveshare-2in13_v4-partial"],
    "waveshare-2in9-v1": ["waveshare-2in9-full"],
    "waveshare-2in9-v2": ["waveshare-2in9_v2-full", "waveshare-2in9_v2-partial",
                          "waveshare-2in9_v2-grey4"],
    "waveshare-4in2-v2": ["waveshare-4in2_v2-full", "waveshare-4in2_v2-partial",
                          "waveshare-4in2_v2-fast", "waveshare-4in2_v2-grey4"],
    "waveshare-4in26": ["gxepd2-426_gdeq0426t82-partial"],
    "gdey042t81": ["gxepd2-420_gdey042t81-partial"],
    "weact-2in13": ["gxepd2-213_bn-partial"],
    "inky-what-black": ["inky-what-bw"],
}
MODES = {"fast": "fast", "grey4": "grey"}
# With the gate scan, the gate, source and common voltages, and the line timing
SAME = ("kind", "lut", "01", "03", "04", "2C", "3A", "3B")
ON_PURPOSE = {
    # Inky asks for 301 gates, and the chip has 300.
    "inky-what-black": {"01": "2B0100"},
    # GxEPD2 writes a table and then loads OTP over it. We rely on nothing being there.
    "weact-2in13": {"lut": "host"},
}
REPLAY_OPTIONS = {"weact-2in13": ["--set=partial-ms=740"]}


def find(capture):
    (file,) = HOME.glob(f"*-{capture}.txt")
    return file


def pictures(capture):
    """The last one; for a partial update, the one before it too."""
    names = re.findall(r"^expect (.*)", find(capture).read_text(), re.M)
    return [load(HOME / name) for name in names[-2 if capture.endswith("partial") else -1:]]


def draw_the_same(directory, names):
    steps = Steps()
    for chip, name in enumerate(names):
        for capture in CAPTURES[name]:
            mode = MODES.get(capture.rpartition("-")[2], "auto")
            first, *later = map(steps.raw, pictures(capture))
            steps.add(capture, f"echo {mode} >$EPD/refresh_mode; cat {first} >$FB;"
                      "echo 1 >$EPD/clean; idle;" + "".join(f"cat {file} >$FB; idle;"
                                                            for file in later), chip)
    return steps.run(directory, *names)


@pytest.mark.parametrize("batch, name", share_boots(list(CAPTURES), "captures"))
def test_same_picture_voltages_and_scan(once, batch, name):
    for capture in CAPTURES[name]:
        replay = subprocess.run(
            [build.replayer(), "--log", "--glass", name, *REPLAY_OPTIONS.get(name, []),
             find(capture)], capture_output=True, text=True).stdout
        assert "1 passed, 0 failed" in replay, re.findall("FAIL.*", replay)
        updates = [event.fields for event in events(replay, "update")]
        # Some libraries pulse RES# before a partial update, and so lose their 0x01.
        theirs = updates[-1] | {"01": updates[0]["01"]} | ON_PURPOSE.get(name, {})
        ours = once(draw_the_same, batch)(capture).shows(pictures(capture)[-1]).updates[-1]
        assert {key: ours[key] for key in SAME} == {key: theirs[key] for key in SAME}, capture
