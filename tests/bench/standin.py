# SPDX-License-Identifier: GPL-2.0-or-later
"""In the guest: milliseconds of CPU time for a frame through the waveshare_epd module named."""

import importlib
import sys
import time

from PIL import Image, ImageDraw

FRAMES = 3

epd = importlib.import_module(f"waveshare_epd.{sys.argv[1]}").EPD()
epd.init()
image = Image.new("1", (epd.width, epd.height), 255)
spent = []
for frame in range(1 + FRAMES):
    ImageDraw.Draw(image).rectangle((40, 24 * frame, 87, 24 * frame + 23), 0)
    start = time.process_time()
    epd.display(epd.getbuffer(image))
    spent.append(time.process_time() - start)
print(1000 * sum(spent[1:]) / FRAMES)
