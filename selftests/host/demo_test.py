#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""What 'make demo' and 'make shell' run."""

import os
import select
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from selftests.lib.cases import named, run, same

DEMO = [sys.executable, "-m", "selftests.demo.run",
        "--kernel", os.environ["KERNEL"]]

LETTER_H = ["#...#", "#...#", "#...#", "#####", "#...#", "#...#", "#...#"]


def demo() -> None:
    with tempfile.NamedTemporaryFile() as file:
        shown = subprocess.check_output([*DEMO, "--png", file.name], text=True)
        png = Path(file.name).read_bytes()

    headings = [line for line in shown.splitlines() if "bus cycles" in line]
    same([line.partition(",")[0] for line in headings],
         ["character: 20x4", "graphic: 128x64"])

    # The middles of the dots of "Hello"'s first letter.
    width = struct.unpack(">I", png[16:20])[0]
    pixels = zlib.decompress(png[png.index(b"IDAT") + 4:-16])
    rows = [pixels[(116 + 5 * y) * (4 * width + 1) + 1:] for y in range(7)]
    same(["".join(".#"[row[4 * (48 + 5 * x)] < 100] for x in range(5))
          for row in rows], LETTER_H)


def shell() -> None:
    with subprocess.Popen([*DEMO, "--shell"], bufsize=0, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as board:
        def answer(typed: str, until: str = "board:tmp# ") -> str:
            assert board.stdin and board.stdout
            board.stdin.write(typed.encode())
            seen = b""
            while until.encode() not in seen:
                ready, _, _ = select.select([board.stdout], [], [], 120)
                more = board.stdout.read(4096) if ready else b""
                assert more, seen.decode()
                seen += more
            return seen.decode().replace("\r", "")

        try:
            answer("")
            answer("lcdctl print 30°C\n")
            assert "\n30{DF}C\n" in answer("glass --codes character\n")

            # Ctrl-C stops the command, and not the machine.
            answer("sh -c 'echo $((6 * 7)); exec sleep 500'\n", "42")
            answer("\x03")
            answer("exit\n", "Power down")
            same(board.wait(60), 0)
        finally:
            board.terminate()


run(named(demo, shell))
