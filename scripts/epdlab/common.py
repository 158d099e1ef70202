# SPDX-License-Identifier: GPL-2.0-or-later
"""Where things are, and how the lab runs programs and keeps what it makes."""

import contextlib
import fcntl
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("LAB_CACHE")
             or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
             / "ssd16xx-epd").resolve()
CROSS = "aarch64-linux-gnu-"
CPUS = len(os.sched_getaffinity(0))
JOBS = f"-j{CPUS}"

# An outer make must not pass its variables or its job server to ours.
_FROM_MAKE = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES")


class LabError(Exception):
    """A failure whose message is meant for the user."""


def progress(message: str) -> None:
    print(f"lab: {message}", file=sys.stderr, flush=True)


def call(*command: object, cwd: Path | None = None, env: Mapping[str, str] | None = None,
         stdin: bytes = b"") -> str:
    """Run a program and return its output. If it fails, say what it printed."""
    words = [str(word) for word in command]
    inherited = {key: value for key, value in os.environ.items() if key not in _FROM_MAKE}
    try:
        done = subprocess.run(words, cwd=cwd, env={**inherited, "LC_ALL": "C", **(env or {})},
                              input=stdin, capture_output=True, check=False)
    except FileNotFoundError as error:
        raise LabError(f"{error.filename} is missing; 'scripts/lab setup' installs "
                       "what the lab needs") from error
    if done.returncode:
        said = (done.stdout + done.stderr).decode(errors="replace").splitlines()
        raise LabError("\n".join([f"failed: {shlex.join(words)[:400]}", *said[-60:]]))
    return done.stdout.decode(errors="replace")


def digest(*parts: object) -> str:
    """A short name for these values. A path stands for the file's contents."""
    state = hashlib.sha256()
    for part in parts:
        state.update(part.read_bytes() if isinstance(part, Path) else repr(part).encode())
    return state.hexdigest()[:12]


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other labs away from path."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, fill: Callable[[Path], object]) -> Path:
    """A directory in the cache, which fill() makes once. It appears whole or not at all."""
    path = CACHE / name
    if not path.exists():
        with locked(path):
            if not path.exists():
                draft = path.with_name(f"{path.name}.draft")
                shutil.rmtree(draft, ignore_errors=True)
                draft.mkdir()
                fill(draft)
                draft.rename(path)
    return path


def stamped(stamp: Path, key: str, make: Callable[[], object]) -> None:
    """Call make(), unless it last finished with the same key. The caller holds the lock."""
    if not stamp.exists() or stamp.read_text() != key:
        stamp.unlink(missing_ok=True)
        make()
        stamp.write_text(key)


def words_in(files: Iterable[Path]) -> list[str]:
    """The words of list files such as packages.txt, less comments."""
    return sorted({word for file in files for line in file.read_text().splitlines()
                   for word in line.partition("#")[0].split()})
