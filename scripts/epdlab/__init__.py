# SPDX-License-Identifier: GPL-2.0-or-later
"""The lab: simulated panels behind a real kernel, in QEMU. See Documentation/testing.md."""

from .common import CACHE, TOP, LabError
from .machine import boot
from .panel import MAX_PANELS, Info, Panel, panels
from .result import Result, RunFailed

__all__ = ["CACHE", "MAX_PANELS", "TOP", "Info", "LabError", "Panel", "Result", "RunFailed",
           "boot", "panels"]
