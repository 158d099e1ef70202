# SPDX-License-Identifier: GPL-2.0-or-later
"""What came of a boot, and whether that is a failure."""

import os
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .common import LabError, call

Stats = dict[str, int | str]

_SPLAT = re.compile(r"WARNING:|BUG:|Oops|Kernel panic|UBSAN:|Call trace:|DMA-API: .*driver|"
                    r"blocked for more than|new suspected memory leaks")
_MESSAGE = re.compile(r"^<(\d)>\[[ \d.]+\] ?(.*)$", re.MULTILINE)
_ROUTINE = re.compile(r"^ssd16xx-sim: final |^reboot: |taints kernel")
_START = "lab: starting"


class RunFailed(LabError):
    def __init__(self, message: str, result: "Result"):
        super().__init__(message)
        self.result = result


def _stats(pairs: list[tuple[str, str]]) -> Stats:
    return {key: int(value) if value.isdigit() and key != "glass_crc32" else value
            for key, value in pairs}


@dataclass
class Result:
    dir: Path
    status: int | None  # of the script; None if it never ended
    output: str
    console: str  # the kernel's warnings and worse, up to power-off
    dmesg: str
    violations: str
    timed_out: bool

    @classmethod
    def collect(cls, scratch: Path, directory: Path, output: str, timed_out: bool) -> "Result":
        """Read what the guest has sent to scratch. The script's files go to directory."""
        def text(name: str) -> str:
            file = scratch / name
            return file.read_text(errors="replace") if file.exists() else ""

        if (scratch / "status").exists():
            if (scratch / "work.tar").exists():
                call("tar", "-xmf", scratch / "work.tar", "--no-same-owner", "--no-overwrite-dir",
                     "-C", directory)
            if (scratch / "gcov.tar").exists():
                call("tar", "-xf", scratch / "gcov.tar", "-C",
                     tempfile.mkdtemp(dir=os.environ["LAB_COVERAGE"]))
        return cls(directory, int(text("status")) if text("status") else None, output,
                   text("console"), text("dmesg"), text("violations").strip(), timed_out)

    @property
    def log(self) -> str:
        """Every kernel message."""
        known = set(self.dmesg.splitlines())
        return self.dmesg + "".join(f"{line}\n" for line in self.console.splitlines()
                                    if line not in known)

    def _messages(self, levels: str) -> list[str]:
        return [text for level, text in _MESSAGE.findall(self.console.partition(_START)[2])
                if level in levels and not _ROUTINE.search(text)]

    @property
    def errors(self) -> list[str]:
        return self._messages("0123")

    @property
    def warnings(self) -> list[str]:
        """The driver's."""
        return [text for text in self._messages("4") if re.search(r"\bspi\d\.\d", text)]

    @property
    def final(self) -> list[Stats]:
        """Each simulated chip after the driver's shutdown."""
        return [_stats(re.findall(r"(\w+)=(\S+)", line))
                for line in re.findall(r"ssd16xx[-_]sim.*final \d+:(.*)", self.console)]

    def text(self, name: str) -> str:
        return (self.dir / name).read_text().strip()

    def stats(self, name: str) -> Stats:
        """A file of "key value" lines, such as 'sim stats' prints."""
        return _stats(re.findall(r"^(\S+) (.*)$", self.text(name), re.MULTILINE))

    def problems(self, allowed_errors: Sequence[str]) -> list[str]:
        found = []
        if self.timed_out:
            found.append("the guest ran out of time")
        elif self.status is None:
            found.append("the guest stopped before the script ended")
        elif self.status:
            found.append(f"the script failed with status {self.status}")
        if self.violations or any(chip["violations"] for chip in self.final):
            found.append(f"the simulator saw violations\n{self.violations}".strip())
        if _SPLAT.search(self.console):
            found.append("the kernel warned")
        else:
            found += [f"the kernel logged an error: {text}" for text in self.errors
                      if not any(re.search(pattern, text) for pattern in allowed_errors)]
        return found

    def check(self, allowed_errors: Sequence[str], with_output: bool) -> None:
        if problems := self.problems(allowed_errors):
            lines = (self.console.partition(_START)[2] or self.console).splitlines()
            first = next((index for index, line in enumerate(lines) if _SPLAT.search(line)),
                         max(len(lines) - 15, 0))
            output = ["--- script", *self.output.splitlines()[-60:]] if with_output else []
            raise RunFailed("\n".join([*problems, *output, "--- kernel",
                                       *lines[first:first + 80]]), self)
