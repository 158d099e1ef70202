# SPDX-License-Identifier: GPL-2.0-or-later
"""Seeded random use, with faults. SOAK_STEPS are shared among the panels; see `make soak`."""

import os

import pytest

from debugging import FAULT_MESSAGE, LEAKS, SPI_MESSAGES, SUSPEND, WATCH_LEAKS

STEPS = int(os.environ.get("SOAK_STEPS", 2000))
SEED = int(os.environ.get("SOAK_SEED", 1))
# Four greys and OTP; host tables and no power pin; swapping banks; red.
PANELS = ["waveshare-2in13-v4", "weact-2in13", "epa122250a101a", "okra0150rws810f0"]


@pytest.mark.parametrize("name", PANELS, ids=lambda name: f"{name},seed={SEED}")
def test_soak(run, name):
    steps = STEPS // len(PANELS)
    result = run(f"{LEAKS}{SUSPEND} soak {SEED + PANELS.index(name)} {steps} >report; find_leaks",
                 name, errors=[FAULT_MESSAGE, SPI_MESSAGES], timeout=300 + steps, **WATCH_LEAKS)
    report = result.stats("report")
    print(name, report, result.final[0])
    assert report["checks"] > steps / 20 and report["faults"] > steps / 100
    assert result.final[0]["power"] in ("off", "sleep")
