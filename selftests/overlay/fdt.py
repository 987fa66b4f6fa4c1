# SPDX-License-Identifier: GPL-2.0
"""Read and write flattened devicetrees, as their specification lays out."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROP, NOP, END = 1, 2, 3, 4, 9


def pack(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def cells(data: bytes) -> tuple[int, ...]:
    return struct.unpack(f">{len(data) // 4}I", data)


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


@dataclass(eq=False)
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def take(self, name: str) -> "Node":
        """Remove a child, and return it; or an empty node."""
        for child in self.children:
            if child.name == name:
                self.children.remove(child)
                return child
        return Node(name)

    def make(self, path: str) -> "Node":
        """Return the node at `path`, adding what is missing."""
        node = self
        for name in filter(None, path.split("/")):
            if all(child.name != name for child in node.children):
                node.children.append(Node(name))
            node = next(c for c in node.children if c.name == name)
        return node


def parse(blob: bytes) -> Node:
    magic, _, at, strings = cells(blob[:16])
    if magic != MAGIC:
        raise ValueError("not a flattened devicetree")

    def text(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    stack = [Node("")]
    while (token := cells(blob[at:at + 4])[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            node = Node(text(at))
            stack[-1].children.append(node)
            stack.append(node)
            at += len(node.name) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROP:
            size, name = cells(blob[at:at + 8])
            stack[-1].props[text(strings + name)] = blob[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4
    return stack[0].children[0]


def flatten(root: Node) -> bytes:
    strings = bytearray()

    def emit(node: Node) -> bytes:
        out = pack(BEGIN_NODE) + padded(node.name.encode() + b"\0")
        for name, value in node.props.items():
            out += pack(PROP, len(value), len(strings)) + padded(value)
            strings.extend(name.encode() + b"\0")
        return out + b"".join(map(emit, node.children)) + pack(END_NODE)

    body = emit(root) + pack(END)
    header, no_reservations = 40, bytes(16)
    start = header + len(no_reservations)
    end = start + len(body)
    return (pack(MAGIC, end + len(strings), start, end, header, 17, 16, 0,
                 len(strings), len(body)) + no_reservations + body + strings)
