# SPDX-License-Identifier: GPL-2.0-or-later
"""Starts QEMU."""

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


def run(arguments: Sequence[object], cwd: Path, timeout: float | None,
        echo: bool) -> tuple[str, bool]:
    """Return what the guest's script printed, and whether it had to be stopped."""
    command = [_QEMU, *_MACHINE, "-no-reboot", *map(str, arguments),
               # How results leave the guest: see hostio.c.
               "-semihosting-config", "enable=on,target=native,userspace=on"]
    output = bytearray()
    with subprocess.Popen(command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, bufsize=0) as process:
        assert process.stdout
        started, limit = time.monotonic(), timeout or threading.TIMEOUT_MAX
        timer = threading.Timer(limit, process.kill)
        timer.start()
        try:
            while chunk := process.stdout.read(65536):
                output += chunk
                if echo:
                    sys.stdout.buffer.write(chunk)
                    sys.stdout.buffer.flush()
        finally:
            timed_out = time.monotonic() - started >= limit
            timer.cancel()
            process.kill()
    return output.decode(errors="replace"), timed_out
