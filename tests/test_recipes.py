# SPDX-License-Identifier: GPL-2.0-or-later
"""The udev rule under real udev, and the manual's recipes as they are printed."""

import re

import pytest

from epdlab import TOP, Panel
from pictures import BLACK, WHITE, picture, png
from steps import Steps
from test_bad_input import WRITABLE

pytestmark = pytest.mark.xdist_group("recipes")

LARGE, SMALL, DASHBOARD = picture(400, 300, 1), picture(122, 250, 2), picture(400, 300, 3)
SETUP = """
printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group; echo root:x:0:0::/:/bin/sh >/etc/passwd
mkdir -p /etc/udev/rules.d; mv *.rules /etc/udev/rules.d; chmod 777 .
ln -s /applets/chgrp /applets/chmod /usr/bin
/usr/lib/systemd/systemd-udevd --daemon >udevd.log 2>&1
udevadm trigger -c add -s spi -s drm -s graphics; udevadm settle
"""


def block(page, language):
    return re.search(rf"^```{language}\n(.*?)^```", (TOP / "Documentation" / page).read_text(),
                     re.M | re.S)[1]


@pytest.fixture(scope="module")
def steps(tmp_path_factory):
    steps = Steps(SETUP)
    steps.add("names", "for node in spi0.0/fb spi0.0/card spi0.1/fb spi0.1/card; do "
                       "readlink -f /dev/epd/$node; done; echo $FB0 $CARD0 $FB1 $CARD1")
    steps.add("seat", "udevadm info $CARD; udevadm info $FB")
    steps.add("controls", "cd $EPD; find . power -maxdepth 1 -type f -group video -perm -g+w")
    steps.add("python", "asuser -g 44 python3 clock.py; asuser -g 44 epdctl wait")
    steps.add("cron", "HOME=$PWD asuser -g 44 sh job")
    steps.add("two", "asuser -g 44 sh two")
    steps.add("second", "asuser -g 44 epdctl set dither ordered; cat $EPD/dither", chip=1)
    files = {
        "60.rules": TOP / "udev/60-ssd16xx-epd.rules", "72.rules": block("install.md", "udev"),
        "clock.py": block("recipes.md", "python"),
        "job": block("recipes.md", "crontab").split("* ")[-1], "two": block("recipes.md", "sh"),
        "dashboard": "#!/bin/sh\ncat made.png\n", "made.png": png(DASHBOARD),
        "large.png": png(LARGE), "small.png": png(SMALL)}
    quick = {"speedup": 20}
    return steps.run(tmp_path_factory, Panel("waveshare-4in2-v2", sim=quick),
                     Panel("waveshare-2in13-v4", "spi0-1", "dc_pin=5", "reset_pin=6", "busy_pin=13",
                           sim=quick), files=files, root="full", virtual_time=False)


def test_stable_names(steps):
    nodes = steps("names").out.split()
    assert nodes[:4] == nodes[4:] and len(set(nodes)) == 4


def test_the_panel_can_be_moved_to_another_seat(steps):
    assert steps("seat").out.count("ID_SEAT=seat-epd") == 2


def test_the_video_group_gets_the_controls_and_nothing_else(steps):
    assert set(steps("controls").out.replace("./", "").split()) == {
        *WRITABLE, "power/autosuspend_delay_ms"}
    assert steps("second").out == "ordered"


def test_python_clock(steps):
    glass = steps("python").glass
    assert (glass[:120] == BLACK).all(axis=2).sum() > 1000 and (glass[120:] == WHITE).all()


def test_dashboard_from_cron(steps):
    steps("cron").shows(DASHBOARD)


def test_two_panels(steps):
    steps("two").shows(LARGE)
    steps("second").shows(SMALL)
