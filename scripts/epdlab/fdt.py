# SPDX-License-Identifier: GPL-2.0-or-later
"""Device trees as Python objects. libfdt does the reading, and dtc the writing."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from .common import LabError


def cell(value: int) -> bytes:
    return value.to_bytes(4, "big")


def string(value: str) -> bytes:
    return value.encode() + b"\0"


def strings(value: bytes) -> list[str]:
    return value.decode().split("\0")[:-1]


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def child(self, name: str) -> "Node | None":
        return next((child for child in self.children if child.name == name), None)

    def table(self, name: str) -> dict[str, bytes]:
        """The properties of a child such as __symbols__, which may be absent."""
        child = self.child(name)
        return child.properties if child else {}

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def at(self, path: str) -> "Node":
        for where, node in self.walk():
            if where == path:
                return node
        raise LabError(f"the device tree has no node {path}")

    def with_phandle(self, phandle: bytes) -> "Node | None":
        return next((node for _, node in self.walk()
                     if node.properties.get("phandle") == phandle), None)

    def write(self, name: str, offset: int, data: bytes) -> None:
        """Overwrite part of a property, which grows or appears as needed."""
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + data + old[offset + len(data):]

    def source(self) -> str:
        """The tree in dtc's language, with the labels that __symbols__ lists."""
        labels: dict[str, str] = {}
        for label, path in self.table("__symbols__").items():
            where = strings(path)[0]
            labels[where] = f"{labels.get(where, '')}{label}: "

        def text(node: Node, path: str) -> str:
            return "".join([
                f"{labels.get(path, '')}{node.name or '/'} {{\n",
                *(f"{name} = [{value.hex()}];\n" for name, value in node.properties.items()),
                *(text(child, f"{path}/{child.name}") for child in node.children
                  if child.name != "__symbols__"),
                "};\n"])
        return "/dts-v1/;\n" + text(self, "")


def parse(blob: bytes) -> Node:
    import libfdt  # here, because the lab starts before it has installed its packages

    def read(offset: int) -> Node:
        node = Node(tree.get_name(offset))
        at = tree.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            found = tree.get_property_by_offset(at)
            node.properties[found.name] = bytes(found)
            at = tree.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = tree.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.children.append(read(at))
            at = tree.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    try:
        tree = libfdt.FdtRo(blob)
    except libfdt.FdtException as error:
        raise LabError("not a compiled device tree") from error
    return read(0)
