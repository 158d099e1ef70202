# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds the kernel's headers, and has DKMS build the module."""

import re
from pathlib import Path

from . import TOP, InstallError, say, system

PACKAGE = "ssd16xx-epd"
_OLDEST = (6, 12)
_MODULES = Path("/lib/modules")
_UPGRADE = "  sudo apt update && sudo apt full-upgrade && sudo reboot"


def version() -> str:
    return (TOP / "dkms.conf").read_text().split('PACKAGE_VERSION="')[1].split('"')[0]


def _numbers(release: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", release)))


def flavour(release: str) -> str:
    """rpi-v8 for 6.12.47+rpt-rpi-v8, raspi for 6.14.0-1005-raspi."""
    return re.sub(r"^[^-]*-((rpi)?\d+-)?", "", release)


def _has_headers(release: str) -> bool:
    return (_MODULES / release / "build/Makefile").exists()


def check(release: str) -> None:
    """Refuse a kernel that cannot have the module, if its configuration is to be found."""
    if _numbers(release) < _OLDEST:
        raise InstallError(f"Linux {release} is too old: the driver needs 6.12 or later. "
                           f"Upgrade, and then try again:\n{_UPGRADE}")
    for config in (_MODULES / release / "build/.config", Path(f"/boot/config-{release}")):
        if config.exists() and not re.search(r"^CONFIG_DRM_MIPI_DBI=[ym]", config.read_text(),
                                             re.MULTILINE):
            raise InstallError(
                f"Linux {release} was built without drm_mipi_dbi, which the driver needs. Boot "
                "Raspberry Pi's kernel (linux-image-rpi-v8, -2712, -v7 or -v6), or build yours "
                "with CONFIG_DRM_PANEL_MIPI_DBI=m, which selects it.")


def install_headers(release: str, apt: system.Apt) -> None:
    if not _has_headers(release):
        package = f"linux-headers-{release}"
        if apt.offers(package):
            apt.install([package])
    if not _has_headers(release):
        problem = f"Linux {release} has no headers in {_MODULES / release}/build, "
        if (re.search(r"v8|2712", release)
                and system.run("dpkg", "--print-architecture").strip() == "armhf"):
            raise InstallError(
                problem + "because it is a 64-bit kernel on a 32-bit system. Add arm_64bit=0 to "
                "config.txt and reboot. On a Pi 5, use the 64-bit Raspberry Pi OS.")
        raise InstallError(
            problem + f"and apt cannot supply linux-headers-{release}. Check the network, move "
            f"to the current kernel, and try again:\n{_UPGRADE}\n"
            "After rpi-update, return to the packaged kernel first. For a kernel of your own, "
            f"link {_MODULES / release}/build to its build directory.")
    check(release)
    # Without this package, the next kernel would arrive with no headers, and so no module.
    present, follower = system.installed(), f"linux-headers-{flavour(release)}"
    if (f"linux-image-{flavour(release)}" in present and follower not in present
            and apt.offers(follower)):
        apt.install([follower])


def _status(*options: str) -> str:
    return system.attempt("dkms", "status", "-m", PACKAGE, *options).stdout


def remove() -> None:
    for old in sorted(set(re.findall(rf"^{PACKAGE}[/,] ?([^,:]+)", _status(), re.MULTILINE))):
        system.run("dkms", "remove", "-m", PACKAGE, "-v", old, "--all")


def build(release: str) -> None:
    """For this kernel, and for newer ones that wait for the reboot which we ask for."""
    newer = sorted(path.name for path in _MODULES.iterdir()
                   if flavour(path.name) == flavour(release) and _has_headers(path.name)
                   and _numbers(path.name) > _numbers(release))
    for kernel in [release, *newer]:
        if ": installed" in _status("-v", version(), "-k", kernel):
            continue
        say(f"Building the module for Linux {kernel}")
        done = system.attempt("dkms", "install", "-m", PACKAGE, "-v", version(), "-k", kernel)
        if done.returncode:
            log = Path(f"/var/lib/dkms/{PACKAGE}/{version()}/build/make.log")
            details = log.read_text(errors="replace") if log.exists() else ""
            raise InstallError(f"DKMS could not build the module for Linux {kernel}:"
                               f"{system.tail(done.stdout)}{system.tail(details)}")
