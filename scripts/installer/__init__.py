# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make install" and "make uninstall" run. It needs only Python's own library."""

from pathlib import Path

TOP = Path(__file__).resolve().parents[2]


class InstallError(Exception):
    """Names the cause and the cure, for the user."""


def say(message: str) -> None:
    print(message, flush=True)
