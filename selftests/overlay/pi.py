# SPDX-License-Identifier: GPL-2.0
"""A Raspberry Pi 3's devicetree from the test kernel, with overlays on it."""

import os
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .fdt import parse
from .params import apply

BASE = Path(os.environ["KDIR"],
            "arch/arm64/boot/dts/broadcom/bcm2837-rpi-3-b.dtb")
SHIPPED = {path.stem: path for path in
           sorted(Path(os.environ["OUT"], "root/overlays").glob("*.dtbo"))}


def merge(lines: Sequence[str], dtmerge: bool = False) -> bytes:
    """Apply each line, "overlay,setting,...", and return the whole tree."""
    tree = BASE.read_bytes()
    with tempfile.TemporaryDirectory() as tmp:
        old, new, ready = (Path(tmp, name) for name in ("a", "b", "c"))
        for line in lines:
            name, *settings = line.split(",")
            old.write_bytes(tree)
            command: list[str | Path]
            if dtmerge:
                command = ["dtmerge", old, new, SHIPPED[name], *settings]
            else:
                ready.write_bytes(apply(SHIPPED[name].read_bytes(), settings))
                command = ["fdtoverlay", "-i", old, "-o", new, ready]
            done = subprocess.run(command, capture_output=True, text=True)
            if done.returncode:
                raise ValueError(f"{line}: {done.stdout}{done.stderr}")
            tree = new.read_bytes()
    return tree


def properties(tree: bytes) -> dict[str, bytes]:
    """Name each property "/path:name". dtmerge adds labels of its own."""
    return {f"{path}:{name}": value for path, node in parse(tree).walk()
            for name, value in node.props.items() if path != "/__symbols__"}
