#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""The shipped overlays on QEMU's Raspberry Pi 3, with no simulator.

The drivers run on the real pinctrl-bcm2835. QEMU logs the SoC's register
writes, and the text and picture are decoded from those.
"""

import os
import random
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from selftests.lib.cases import named, run, same
from selftests.overlay.pi import merge
from selftests.vm.machine import CMDLINE, Machine, capture

GPFSEL0, GPSET0, GPCLR0 = 0x3f200000, 0x3f20001c, 0x3f200028
UART_DATA = 0x3f201000
WRITE = re.compile(r"addr (0x3f20\w+) value (0x\w+)")

# The overlays' default pins. The data lines are listed from the lowest.
CHAR_DATA, CHAR_RS, CHAR_E = (6, 13, 19, 26), 20, 21
GRAPHIC_DATA, GRAPHIC_RS, GRAPHIC_E = (4, 17, 27, 22, 10, 9, 11, 25), 23, 24
SELECTS = (8, 7)

NOISE = random.Random(1)
PICTURE = [[NOISE.getrandbits(1) for x in range(128)] for y in range(64)]

# vfb takes fb0, and the console with it.
JOB = r"""
set -e
modprobe vfb vfb_enable=1
modprobe -a hd44780-gpio ks0108-gpio
printf '\fRaspberry Pi 3\n21°C' >/dev/lcd
cat /picture >/dev/fb1
echo 1 >/sys/class/hd44780/lcd0/sync
echo 1 >/sys/class/graphics/fb1/device/sync
"""


def clock_the_uart(dtb: Path) -> None:
    """The test kernel lacks the SoC's clock driver, so use the crystal."""
    crystal = subprocess.check_output(
        ["fdtget", dtb, "/clocks/clk-osc", "phandle"], text=True).strip()
    subprocess.run(["fdtput", dtb, "/soc/serial@7e201000", "clocks",
                    crystal, crystal], check=True)


def boot() -> tuple[str | None, list[tuple[int, int]]]:
    """Return what went wrong, and the register writes until the job ended."""
    machine = Machine(os.environ["KERNEL"])
    with tempfile.TemporaryDirectory() as name:
        tmp = Path(name)
        (tmp / "extra").mkdir()
        (tmp / "extra/picture").write_bytes(b"".join(
            bytes([255 * dot] * 4) for row in PICTURE for dot in row))
        (tmp / "dtb").write_bytes(merge(["hd44780-gpio", "ks0108-gpio"]))
        clock_the_uart(tmp / "dtb")
        done = capture([
            "qemu-system-aarch64", "-M", "raspi3b", "-display", "none",
            "-monitor", "none", "-serial", "stdio", "-dtb", f"{tmp}/dtb",
            "-kernel", f"{machine.kdir}/arch/arm64/boot/Image",
            "-initrd", str(machine.initramfs(tmp, JOB, extra=tmp / "extra")),
            "-append", f"console=ttyAMA0 maxcpus=1 {CMDLINE}",
            "-trace", "memory_region_ops_write", "-D", f"{tmp}/trace"], 120)
        trace = (tmp / "trace").read_text()

    writes, console = [], ""
    for address, value in WRITE.findall(trace):
        writes.append((int(address, 16), int(value, 16)))
        if writes[-1][0] == UART_DATA:
            console += chr(writes[-1][1] & 0xff)
            if console.endswith("@@ exit"):
                break
    failed = done.problem() or done.status != 0
    return f"{done.console}{done.problem()}" if failed else None, writes


PROBLEM, WRITES = boot()


def strobes(enable: int) -> Iterator[int]:
    """The levels of all pins at each falling edge of one."""
    levels = 0
    for address, value in WRITES:
        if address == GPSET0:
            levels |= value
        elif address == GPCLR0:
            if levels & value & 1 << enable:
                yield levels
            levels &= ~value


def gather(levels: int, pins: tuple[int, ...]) -> int:
    return sum((levels >> pin & 1) << bit for bit, pin in enumerate(pins))


def boots_cleanly() -> None:
    assert not PROBLEM, PROBLEM


def only_the_panels_pins_are_outputs() -> None:
    functions = dict(WRITES)
    outputs = {pin for pin in range(28)
               if functions.get(GPFSEL0 + pin // 10 * 4, 0)
               >> pin % 10 * 3 & 7 == 1}
    same(outputs, {*CHAR_DATA, CHAR_RS, CHAR_E, *GRAPHIC_DATA, GRAPHIC_RS,
                   GRAPHIC_E, *SELECTS})


def text() -> None:
    ddram = bytearray(b"?" * 128)
    address: int | None = 0
    four_bit = two_lines = on = False
    high: int | None = None
    for levels in strobes(CHAR_E):
        nibble = gather(levels, CHAR_DATA)
        if four_bit and high is None:
            high = nibble
            continue
        byte = nibble << 4 if high is None else high << 4 | nibble
        high = None

        if levels >> CHAR_RS & 1:
            if address is not None:
                ddram[address] = byte
                address = {0x27: 0x40, 0x67: 0}.get(address, address + 1)
        elif byte >= 0x40:
            address = byte - 0x80 if byte >= 0x80 else None
        elif byte >> 5 == 1:
            four_bit, two_lines = not byte & 0x10, bool(byte & 0x08)
        elif byte >> 3 == 1:
            on = bool(byte & 0x04)
        elif byte < 4:
            address = 0
            if byte == 1:
                ddram[:] = b" " * 128

    assert four_bit and two_lines and on
    same(ddram[:16], b"Raspberry Pi 3  ")
    same(ddram[0x40:0x50], b"21\xdfC".ljust(16))


def half_picture(select: int) -> list[list[int]]:
    ram: dict[tuple[int, int], int] = {}
    page = column = start_line = 0
    on = False
    for levels in strobes(GRAPHIC_E):
        byte = gather(levels, GRAPHIC_DATA)
        if levels >> select & 1:
            continue
        if levels >> GRAPHIC_RS & 1:
            ram[page, column] = byte
            column = (column + 1) % 64
        elif byte >= 0xc0:
            start_line = byte - 0xc0
        elif byte >= 0xb8:
            page = byte - 0xb8
        elif byte >> 6 == 1:
            column = byte - 0x40
        else:
            on = byte == 0x3f

    assert on
    lines = [(y + start_line) % 64 for y in range(64)]
    return [[ram[line // 8, x] >> line % 8 & 1 for x in range(64)]
            for line in lines]


def picture() -> None:
    left, right = map(half_picture, SELECTS)
    for y, row in enumerate(PICTURE):
        same(left[y] + right[y], row, f"row {y}")


run(named(boots_cleanly, only_the_panels_pins_are_outputs, text, picture))
