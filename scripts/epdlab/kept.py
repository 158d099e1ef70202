# SPDX-License-Identifier: GPL-2.0-or-later
"""Guests that stay up, and run one job after another: see guest/init.

A new QEMU has to translate the kernel and the programs anew, which takes longer than most tests.
"""

import atexit
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from . import qemu
from .result import Result

COMMAND_LINE = (
    # The kernel looks for firmware outside the job's root.
    "firmware_class.path=/kept/root/usr/lib/firmware",
    # Each write to a page that held a module is slow in QEMU, until all the code is overwritten.
    "init_on_free=1",
)
MEGABYTES = 384
# The job's files are in the guest's RAM, with all that it writes.
LARGEST_JOB = 64 << 20

_READY = b"lab: ready for the next job\n"


class Guest:
    def __init__(self, prepare: Callable[[Path], Sequence[object]]):
        """prepare() puts what QEMU boots into a directory, and returns its arguments."""
        self._scratch = tempfile.TemporaryDirectory(prefix="epd-lab-")
        self._home = Path(self._scratch.name)
        self._emulator = qemu.Emulator(prepare(self._home), self._home)
        self._console = 0  # how much of it belongs to earlier jobs
        atexit.register(self.stop)

    def run(self, job: bytes, directory: Path, timeout: float | None) -> Result:
        (self._home / "job.cpio").write_bytes(job)
        self._emulator.nudge()
        output, timed_out = self._emulator.output(timeout, until=_READY)
        result = Result.collect(self._home, directory, output, timed_out)
        result.console, self._console = result.console[self._console:], len(result.console)
        # The next job would append to these files. Only the console is still open in QEMU.
        for file in self._home.iterdir():
            if file.name != "console":
                file.unlink()
        return result

    def stop(self) -> None:
        atexit.unregister(self.stop)
        self._emulator.stop()
        self._scratch.cleanup()


_idle: dict[str, Guest] = {}


def run(kind: str, prepare: Callable[[Path], Sequence[object]], job: bytes, directory: Path,
        timeout: float | None, allowed_errors: Sequence[str]) -> Result:
    """Run a job in this process's guest of that kind, or in a new one."""
    guest = _idle.pop(kind, None) or Guest(prepare)
    try:
        result = guest.run(job, directory, timeout)
        # After a failure nobody knows its state, and many warnings come only once in a boot.
        if not result.problems(allowed_errors):
            _idle[kind] = guest
        return result
    finally:
        if kind not in _idle:
            guest.stop()
