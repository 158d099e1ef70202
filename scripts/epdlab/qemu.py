# SPDX-License-Identifier: GPL-2.0-or-later
"""Starts QEMU."""

import contextlib
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from pathlib import Path

from .common import cached, call, digest

_QEMU = "qemu-system-aarch64"
# A Pi 4's core. Newer ones have pointer authentication, which is slow to emulate.
_MACHINE = ("-M", "virt,gic-version=2", "-cpu", "cortex-a72", "-nodefaults", "-display", "none")


def device_tree(cpus: int) -> bytes:
    def fill(into: Path) -> None:
        call(_QEMU, *_MACHINE, "-smp", cpus, "-M", "dumpdtb=dtb", cwd=into)
    return (cached(f"qemu/{digest(_MACHINE, cpus)}", fill) / "dtb").read_bytes()


def share(tag: str, directory: Path, *options: str) -> list[str]:
    path = str(directory).replace(",", ",,")
    return ["-fsdev", ",".join([f"local,id={tag},path={path},security_model=none", *options]),
            "-device", f"virtio-9p-device,fsdev={tag},mount_tag={tag}"]


class Emulator:
    def __init__(self, arguments: Sequence[object], cwd: Path):
        command = [_QEMU, *_MACHINE, "-no-reboot", *map(str, arguments),
                   # How jobs enter the guest and results leave it: see hostio.c.
                   "-semihosting-config", "enable=on,target=native,userspace=on"]
        self._process = subprocess.Popen(command, cwd=cwd, stdin=subprocess.PIPE, bufsize=0,
                                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def nudge(self) -> None:
        """Wake a guest that waits in hostio. If QEMU has ended, output() shows that."""
        assert self._process.stdin
        with contextlib.suppress(BrokenPipeError):
            self._process.stdin.write(b"\n")

    def output(self, timeout: float | None, echo: bool = False,
               until: bytes = b"") -> tuple[str, bool]:
        """What the guest prints before until, or else to its end; and whether time ran out."""
        assert self._process.stdout
        output = bytearray()
        started, limit = time.monotonic(), timeout or threading.TIMEOUT_MAX
        timer = threading.Timer(limit, self._process.kill)
        timer.start()
        try:
            while not (until and output.endswith(until)) and (
                    chunk := self._process.stdout.read(65536)):
                output += chunk
                if echo:
                    sys.stdout.buffer.write(chunk)
                    sys.stdout.buffer.flush()
        finally:
            timer.cancel()
        return (output.removesuffix(until).decode(errors="replace"),
                time.monotonic() - started >= limit)

    def stop(self) -> None:
        self._process.kill()
        self._process.communicate()


def run(arguments: Sequence[object], cwd: Path, timeout: float | None,
        echo: bool) -> tuple[str, bool]:
    """Return what the guest's script printed, and whether it had to be stopped."""
    emulator = Emulator(arguments, cwd)
    try:
        return emulator.output(timeout, echo)
    finally:
        emulator.stop()
