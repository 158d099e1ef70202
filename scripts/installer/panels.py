# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks a panel's name and parameters against the overlays' sources."""

import difflib
import re
from collections.abc import Iterable

from . import TOP, InstallError

_SOURCES = TOP / "dts-overlays"
_SWITCH = r"y|yes|on|true|n|no|off|false|0|1"
_NUMBER = r"0|[1-9][0-9]*|0x[0-9a-fA-F]+"  # the firmware reads a leading 0 as octal
_CHOICES = {
    "rotate": ["0", "90", "180", "270"],
    "mode": ["auto", "full", "fast", "grey"],
    "border": ["white", "black", "red", "yellow"],
    "colors": ["bw", "bwr", "bwy"],
}


def names() -> list[str]:
    return sorted(file.stem.removeprefix("epd-") for file in _SOURCES.glob("epd-*.dts"))


def _near(word: str, known: Iterable[str]) -> list[str]:
    """Names that contain the word, or else that look like it. 2.13 stands for 2in13."""
    def bare(text: str) -> str:
        return re.sub(r"[^a-z0-9]", "", re.sub(r"(?<=\d)\.(?=\d)", "in", text.lower()))

    table = {bare(name): name for name in known}
    return ([name for key, name in table.items() if bare(word) in key]
            or [table[key] for key in difflib.get_close_matches(bare(word), table, 5, 0.6)])


def find(typed: str) -> str:
    """The panel that the user means."""
    name = typed.strip().lower().removeprefix("epd-")
    if name in names():
        return name
    near = _near(name, names()) if name else []
    raise InstallError("\n  ".join([
        (f"unknown panel '{typed}'. " if name else "name a panel: sudo make install PANEL=<name>. ")
        + ("Near matches:" if near else "The panels are:"), *(near or names())]))


def overrides(panel: str) -> dict[str, str]:
    """Parameter -> its definition in __overrides__."""
    text = "".join((_SOURCES / file).read_text() for file in ("common.dtsi", f"epd-{panel}.dts"))
    return {name: definition
            for block in re.findall(r"__overrides__ \{(.*?)\n\t\};", text, re.DOTALL)
            for name, definition in re.findall(r"([\w-]+) = (.*?);", block, re.DOTALL)}


def _expected(name: str, definition: str) -> tuple[str, str]:
    """A pattern for what may follow the parameter's name, and the same in words."""
    choices = _CHOICES.get(name) or re.findall(r"(\w+)='", definition)
    if choices:
        return f"=({'|'.join(choices)})", f"one of {', '.join(choices)}"
    if re.search(r':\d+"$', definition):
        return f"=({_NUMBER})", "a number"
    if definition.endswith('["'):
        return r"=([0-9a-fA-F]{2}){3,5}", "3 to 5 bytes in hex, such as 8b9c96"
    if name.startswith("spi"):
        return "", "no value"
    if definition.startswith("<0>") or definition.endswith('?"'):
        return f"(=({_SWITCH}))?", "on, off or no value"
    return r"=[\w./+-]+", "a name made of letters, digits and . / + - _"


def parameters(panel: str, typed: str) -> list[str]:
    """The firmware ignores a bad parameter in silence, so it is refused here."""
    known, words = overrides(panel), typed.replace(",", " ").split()
    for word in words:
        name = word.partition("=")[0]
        if name not in known:
            raise InstallError(f"epd-{panel} has no parameter '{name}'. "
                               f"Try: {', '.join(_near(name, known) or known)}")
        pattern, wanted = _expected(name, known[name])
        if not re.fullmatch(pattern, word.removeprefix(name), re.ASCII):
            raise InstallError(f"bad parameter '{word}': {name} takes {wanted}")
    return words


def check_complete(panel: str, words: list[str]) -> None:
    given = {word.partition("=")[0] for word in words}
    missing = [name for name in ("controller", "width", "height") if name not in given]
    if panel == "generic" and missing:
        raise InstallError(f"a generic panel needs {', '.join(missing)}, as in "
                           "PARAMS=controller=ssd1680,width=128,height=296")
