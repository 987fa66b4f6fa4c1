# SPDX-License-Identifier: GPL-2.0
"""Drive a simulated 20x4 at random, and print all that the eye sees of it.

usage: glass.py BOARD HOW LINES SEED ROUNDS
"""

import os
import random
import re
import sys
import time

from backpack import Lcd  # type: ignore

PANEL = "/sys/kernel/debug/lcd-sim/panels/c/"
SYNC = "/sys/class/hd44780/lcd0/sync"


def look() -> None:
    time.sleep(0.2)
    if os.path.exists(SYNC):
        with open(SYNC, "w") as sync:
            sync.write("1")
    with open(PANEL + "state") as file, open(PANEL + "glass") as glass:
        state = dict(line.split(None, 1) for line in file)
        dots = bytes(row & 31 for row in bytes.fromhex(state["cgram"]))
        print(re.sub(r"\{0(.)\}", lambda code: "{%s}" % dots[
            int(code[1], 16) % 8 * 8:][:8].hex(), glass.read()), end="")

    on, cursor, blink, two, address, shift, light = (
        int(state[name]) for name in ("display_on", "cursor_on", "blink_on",
                                      "two_lines", "address", "shift",
                                      "backlight"))
    line, at = (address // 64, (address % 64 - shift) % 40) if two else (
        0, (address - shift) % 80)
    print("light", light,
          (cursor, blink, line, at) if on and cursor + blink and at < 40
          else "no cursor")


board, how, lines, seed, rounds = sys.argv[1:]
dice = random.Random(seed + board + how)
lcd = Lcd(board, how)
lcd.command(0x28 if lines == "2" else 0x20, 0x40)
lcd.text(dice.randbytes(64))
lcd.text(b"\x5c\x7e\xdf\xff" * 20, 0)
for _ in range(int(rounds)):
    look()
    for _ in range(8):
        lcd.scramble(dice, int(lines))
look()
