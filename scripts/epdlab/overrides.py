# SPDX-License-Identifier: GPL-2.0-or-later
"""Applies a Raspberry Pi overlay's parameters (__overrides__), as its firmware does."""

import re
from collections.abc import Iterator

from .common import LabError
from .fdt import Node, cell, string

_WIDTHS = {".": 1, ";": 2, ":": 4, "#": 8}
_TRUTHS = {**dict.fromkeys(("y", "yes", "on", "true", "okay"), 1),
           **dict.fromkeys(("n", "no", "off", "false", "disabled"), 0)}
_TARGET = re.compile(r"(?P<name>#?[^.;:#?!\[={]+)(?:(?P<width>[.;:#])(?P<offset>\d+)|"
                     r"(?P<kind>[?!\[]))?(?:=(?P<literal>.*)|\{(?P<lookup>.*)\})?")


def _number(value: str) -> int:
    if value in _TRUTHS:
        return _TRUTHS[value]
    return int(value, 8 if re.fullmatch(r"0\d+", value) else 0)


def _look_up(table: str, value: str) -> str:
    for key, result in re.findall(r"([^=,]*)=('[^']*'|[^,]*),?", table):
        if key in (value, ""):
            return str(result).strip("'")
    raise ValueError(value)


def _targets(data: bytes) -> Iterator[tuple[bytes, str]]:
    """(phandle, declaration) pairs. A cell that follows "=" becomes a literal."""
    while data:
        phandle, (text, _, data) = data[:4], data[4:].partition(b"\0")
        if text.endswith(b"="):
            text, data = text + b"%d" % int.from_bytes(data[:4], "big"), data[4:]
        yield phandle, text.decode()


def _switch_fragments(overlay: Node, switches: str, value: str) -> None:
    for sign, index in re.findall(r"([-+=!])(\d+)", switches):
        awake = sign == "+" if sign in "+-" else bool(_number(value)) == (sign == "=")
        for body in overlay.at(f"/fragment@{index}").children:
            body.name = "__overlay__" if awake else "__dormant__"


def _assign(node: Node, declaration: str, value: str) -> None:
    target = _TARGET.fullmatch(declaration)
    if not target:
        raise LabError(f"the lab cannot apply the override '{declaration}'; put dtmerge on PATH")
    name = target["name"]
    if target["literal"] is not None:
        value = target["literal"]
    elif target["lookup"] is not None:
        value = _look_up(target["lookup"], value)

    if target["width"]:
        width, number = _WIDTHS[target["width"]], _number(value)
        node.write(name, int(target["offset"]), (number % 256 ** width).to_bytes(width, "big"))
        if name == "reg" and target["offset"] == "0":
            node.name = f"{node.name.partition('@')[0]}@{number:x}"
    elif target["kind"] == "[":
        node.properties[name] = bytes.fromhex(value.replace(":", ""))
    elif target["kind"]:
        node.properties.pop(name, None)
        if bool(_number(value)) == (target["kind"] == "?"):
            node.properties[name] = b""
    elif name == "name":
        node.name = value
    elif name == "status":
        node.properties[name] = string("okay" if _number(value) else "disabled")
    else:
        node.properties[name] = string(value)


def apply(overlay: Node, parameter: str) -> None:
    """parameter is KEY=VALUE, or KEY for KEY=true."""
    key, equals, value = parameter.partition("=")
    value = value if equals else "true"
    known = overlay.table("__overrides__")
    if key not in known:
        raise LabError(f"the overlay has no parameter '{key}'; it has {', '.join(sorted(known))}")
    try:
        for phandle, declaration in _targets(known[key]):
            if phandle == cell(0):
                _switch_fragments(overlay, declaration, value)
            elif node := overlay.with_phandle(phandle):
                _assign(node, declaration, value)
            else:
                raise LabError(f"the parameter '{key}' points outside its overlay")
    except ValueError as error:
        raise LabError(f"'{value}' is not a value for the parameter '{key}'") from error
