# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes the cpio archive that the kernel unpacks at boot."""

import stat
from pathlib import PurePosixPath


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


class Initramfs:
    def __init__(self) -> None:
        self._parts: list[bytes] = []
        self._directories = {"."}

    def _entry(self, name: str, mode: int, data: bytes = b"") -> None:
        self.directory(str(PurePosixPath(name).parent))
        path = name.encode() + b"\0"
        fields = (len(self._parts), mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
        header = b"070701" + b"".join(b"%08x" % field for field in fields)
        self._parts.append(_padded(header + path) + _padded(data))

    def directory(self, name: str) -> None:
        if name not in self._directories:
            self._directories.add(name)
            self._entry(name, stat.S_IFDIR | 0o755)

    def file(self, name: str, data: bytes, mode: int = 0o644) -> None:
        self._entry(name, stat.S_IFREG | mode, data)

    def program(self, name: str, data: bytes) -> None:
        self.file(f"usr/bin/{name}", data, 0o755)

    def link(self, name: str, target: str) -> None:
        self._entry(name, stat.S_IFLNK | 0o777, target.encode())

    def archive(self) -> bytes:
        self._entry("TRAILER!!!", 0)
        return b"".join(self._parts)
