# SPDX-License-Identifier: GPL-2.0-or-later
"""Panels from the device tree alone, and trees that the driver must refuse."""

import functools
import re

import pytest

from epdlab import Panel, boot
from pictures import assert_glass, changed, glass_of, picture, xrgb
from scene import share_boots

# Every pixel goes black, then white, then to its new colour.
WAVEFORM = """
controller {}
[full]
vcom 9B
lut 0: 55 AA 99  {}
"""
TIMING = {"ssd1608": "20: FF 0F", "ssd1673": "16: 0F 0F 0F"}

GENERIC = {
    "offsets": "controller=ssd1680,width=150,height=201,x_offset=16,y_offset=7,partial",
    "red-turned": "controller=ssd1683,width=333,height=250,x_offset=8,colors=bwr,rotate=90",
    "yellow": "controller=ssd1619a,width=296,height=160,y_offset=100,colors=bwy",
    "interlaced": "controller=ssd1677,width=648,height=480,x_offset=264,interlaced,"
                  "soft_start=aec7c3c080",
    "ssd1608": "controller=ssd1608,width=200,height=200,x_offset=8,y_offset=3,waveform=a.epdw",
    "ssd1673": "controller=ssd1673,width=100,height=250,waveform=b.epdw",
    "one-pixel": "controller=ssd1681,width=1,height=1,x_offset=192,y_offset=199,partial",
    "whole-chip": "controller=ssd1675b,width=160,height=296,width_mm=33,height_mm=61",
    "ssd1675a": "controller=ssd1675a,width=104,height=212,colors=bwr",
}


def describe(case):
    """The parameters, and two pictures that differ in one corner."""
    settings = dict(word.partition("=")[::2] for word in GENERIC[case].split(","))
    size = int(settings["width"]), int(settings["height"])
    first = picture(*size[::-1 if "rotate" in settings else 1], 1, settings.get("colors", "bw"))
    return settings, first, changed(first, (0, 0, 21, 13))


@pytest.fixture(scope="module")
def generic_boot(tmp_path_factory):
    @functools.cache
    def once(batch):
        script, files = "", {}
        for index, case in enumerate(batch):
            settings, *images = describe(case)
            if "waveform" in settings:
                # The driver reads the file when it binds, so it is compiled before it loads.
                files[f"{case}.txt"] = WAVEFORM.format(case, TIMING[case])
                script = (f"epdctl compile {case}.txt -o /lib/firmware/{settings['waveform']}\n"
                          + script)
            script += f"""
                modprobe "$(cat $EPD{index}/modalias)"; sleep 1; epd=$EPD{index}
                cat $epd/panel $epd/controller $epd/colors > {case}.facts
                modetest -D $epd -M ssd16xx-epd -c > {case}.modes || true
                """
            for number, image in enumerate(images):
                files[f"{case}{number}.raw"] = xrgb(image)
                script += f"""cat {case}{number}.raw > /dev/$(ls $epd/graphics); idle $epd
                    sim -c {index} glass {case}{number}.png
                    """
            script += f"sim -c {index} stats > {case}.stats; sim -c {index} log > {case}.log\n"
        return boot(script, *(Panel("generic", *GENERIC[case].split(",")) for case in batch),
                    dir=tmp_path_factory.mktemp("generic"), files=files, virtual_time=True,
                    bind=False, errors=["epdw", "waveform"] if "ssd1608" in batch else [])
    return once
