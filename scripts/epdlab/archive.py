# SPDX-License-Identifier: GPL-2.0-or-later
"""Downloads Debian's arm64 packages with a private apt: no root, no change to the host."""

import functools
import platform
import re
import shutil
import time
from collections.abc import Iterable
from pathlib import Path

from .common import CACHE, LabError, call, locked, progress

BACKPORTS = "trixie-backports"
_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
# Mirrors drop superseded packages, so an older index names files that are gone.
_INDEX_LIFE = 6 * 3600


def codename() -> str:
    return platform.freedesktop_os_release().get("VERSION_CODENAME", "unknown")


def host_sources() -> dict[str, str]:
    """Suite -> mirror, for the Debian suites in the host's own apt configuration."""
    query = ["apt-get", "indextargets", "--format", "$(RELEASE) $(REPO_URI)",
             "Identifier: Packages", "Component: main"]
    # The origin is known only once the host has fetched its indexes.
    lines = call(*query, "Origin: Debian") or call(*query, "--no-release-info")
    found: dict[str, str] = {}
    for suite, mirror in map(str.split, lines.splitlines()):
        match = re.fullmatch(rf"(?:{codename()}|(?:old)*stable)(|-updates|-security)", suite)
        if match:
            found.setdefault(codename() + match[1], mirror)
    if codename() not in found:
        raise LabError(f"apt's configuration names no Debian mirror for '{codename()}'; "
                       "the lab needs Debian bookworm or trixie")
    return found


class Archive:
    """Some suites of the Debian archive, as an empty machine sees them."""

    def __init__(self, name: str, sources: dict[str, str], foreign: Iterable[str] = (),
                 native: str = "arm64"):
        self._dir = CACHE / "apt" / name
        self._sources = "".join(f"deb [signed-by={_KEYRING}] {mirror} {suite} main\n"
                                for suite, mirror in sources.items())
        self._native = native
        self._architectures = ",".join(sorted({native, *foreign}))

    def _apt(self, *command: str, cwd: Path | None = None) -> str:
        home = self._dir
        options = {
            "Dir::State": home, "Dir::State::status": "/dev/null", "Dir::Cache": home,
            "Dir::Cache::pkgcache": "pkgcache.bin", "Dir::Cache::srcpkgcache": "srcpkgcache.bin",
            "Dir::Etc::sourcelist": home / "sources.list", "Dir::Etc::sourceparts": "/dev/null",
            "Dir::Etc::preferences": "/dev/null", "Dir::Etc::preferencesparts": "/dev/null",
            "APT::Architecture": self._native, "APT::Architectures": self._architectures,
            "APT::Default-Release": "", "APT::Install-Recommends": "false",
            "Acquire::Languages": "none", "Acquire::Retries": "3",
        }
        # Read after the host's files: its proxy settings stay, its hooks do not.
        hooks = ("APT::Update::Pre-Invoke", "APT::Update::Post-Invoke",
                 "APT::Update::Post-Invoke-Success")
        with locked(home):
            for part in ("lists/partial", "archives/partial"):
                (home / part).mkdir(parents=True, exist_ok=True)
            config, stamp = home / "apt.conf", home / "updated"
            config.write_text("".join([*(f'{key} "{value}";\n' for key, value in options.items()),
                                       *(f"#clear {hook};\n" for hook in hooks)]))
            if not stamp.exists() or time.time() - stamp.stat().st_mtime > _INDEX_LIFE:
                progress("reading Debian's package index")
                (home / "sources.list").write_text(self._sources)
                call("apt-get", "-c", config, "update", "--error-on=any")
                stamp.touch()
            return call(command[0], "-c", config, *command[1:], cwd=cwd)

    def names(self, pattern: str) -> list[str]:
        """The packages whose names match, oldest version in the name first."""
        found = {line.split()[0]
                 for line in self._apt("apt-cache", "search", "-n", pattern).splitlines()}
        return sorted((name for name in found if re.fullmatch(pattern, name)),
                      key=lambda name: [int(number) for number in re.findall(r"\d+", name)])

    def closure(self, packages: Iterable[str]) -> list[str]:
        """The packages and all that they depend on."""
        plan = self._apt("apt-get", "--simulate", "install", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.MULTILINE)

    def download(self, packages: Iterable[str]) -> list[Path]:
        names = list(packages)
        store = self._dir / "archives"
        files = [store / line.split()[1] for line in
                 self._apt("apt-get", "download", "--print-uris", *names,
                           cwd=Path("/")).splitlines() if line.startswith("'")]
        if not all(file.exists() for file in files):
            self._apt("apt-get", "download", *names, cwd=store)
        return files


def unpack(packages: Iterable[Path], into: Path) -> None:
    """Lay the packages' files out with /usr merged. No maintainer script runs."""
    for name in ("bin", "sbin", "lib"):
        (into / "usr" / name).mkdir(parents=True, exist_ok=True)
        (into / name).symlink_to(f"usr/{name}")
    call("xargs", "-0", "-n1", "bash", "-o", "pipefail", "-c",
         'dpkg-deb --fsys-tarfile "$0" | tar -x --keep-directory-symlink --no-same-owner',
         cwd=into, stdin=b"\0".join(map(bytes, packages)))
    shutil.rmtree(into / "usr/share/doc", ignore_errors=True)


def host_architecture() -> str:
    return call("dpkg", "--print-architecture").strip()


@functools.cache
def stable() -> Archive:
    """The host's own release, so that the guest matches the host's cross compiler."""
    return Archive(codename(), host_sources(), [host_architecture()])


@functools.cache
def backports() -> Archive:
    return Archive(BACKPORTS, {BACKPORTS: host_sources()[codename()]})
