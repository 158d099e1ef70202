# SPDX-License-Identifier: GPL-2.0-or-later
"""Installs the Debian packages that the host lacks."""

import os
import platform
import subprocess
from collections.abc import Iterable

from .common import TOP, LabError, call, progress, words_in

_CROSS_GCC = [] if platform.machine() == "aarch64" else [
    "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"]

TO_REPLAY = ["make", "gcc", "libc6-dev", "libpng-dev", "pkgconf"]
TO_RUN = [*TO_REPLAY, "qemu-system-arm", "device-tree-compiler", "python3-libfdt", "xz-utils",
          *_CROSS_GCC]
TO_DEMO = [*TO_RUN, "python3-pil"]
TO_BUILD_KERNELS = ["bc", "bison", "flex", "perl", "libssl-dev", "libelf-dev"]


def for_quick_tests() -> list[str]:
    return [*TO_DEMO, *words_in(TOP / part / "packages.txt" for part in ("tests", "tools/epdctl"))]


def for_tests() -> list[str]:
    """Each part of the tree lists what its tests need in a packages.txt."""
    lists = [file for file in TOP.rglob("packages.txt") if TOP / "build" not in file.parents]
    return [*TO_DEMO, *TO_BUILD_KERNELS, *words_in(lists)]


def install(packages: Iterable[str]) -> None:
    listing = call("dpkg-query", "-W", "-f", "${db:Status-Status} ${Package} ${Provides}\n")
    present = {word.rstrip(",") for line in listing.splitlines()
               if line.startswith("installed ") for word in line.split()[1:]}
    missing = sorted(set(packages) - present)
    if not missing:
        return
    progress(f"installing {' '.join(missing)}")
    apt = [*(["sudo"] if os.geteuid() else []), "env", "DEBIAN_FRONTEND=noninteractive",
           "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300"]
    try:
        # Somebody's broken extra repository fails the update, yet need not stop the install.
        subprocess.run([*apt, "update"], check=False)
        subprocess.run([*apt, "install", "-y", "--no-install-recommends", *missing],
                       stdout=subprocess.DEVNULL, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise LabError(f"as root, run: apt-get install {' '.join(missing)}") from error
