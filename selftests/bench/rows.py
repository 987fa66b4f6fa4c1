# SPDX-License-Identifier: GPL-2.0
"""What the benchmark prints: each figure's wording and floor."""

from dataclasses import dataclass
from math import ceil


@dataclass(frozen=True)
class Row:
    """A figure, named SCENE/FIGURE; or its ratio to the one named `over`."""

    name: str
    text: str
    unit: str
    floor: float | None = None
    over: str | None = None

    @property
    def scenes(self) -> list[str]:
        names = [self.name, self.over] if self.over else [self.name]
        return [name.partition("/")[0] for name in names]


def busy(khz: int) -> float:
    """A KS0066's time over 80 characters and an address, in ms."""
    return (80 * 43 + 39) * 270 / khz / 1000


def streamed(bus_khz: int, khz: int) -> float:
    """A byte for each of four edges of E, the first once the chip is free."""
    byte_us = 9000 / bus_khz
    return 80 * (3 + ceil(43 * 270 / khz / byte_us)) * byte_us / 1000


# Two chips take 512 bytes and 8 page addresses each, side by side.
FRAME = 520 * 12.2 / 1000

TABLES = {
    "Character panel: repaint a 20x4 KS0066 at 190 kHz; beside hd44780": [
        Row("char.gpio/time", "on GPIO, 4-bit", "ms", busy(190)),
        Row("char.pi4/time", "  with a Pi 4's habits", "ms", busy(190)),
        Row("char.pi5/time", "  with a Pi 5's habits", "ms", busy(190)),
        Row("char.readable-270/time", "readable, at 270 kHz", "ms", busy(270)),
        Row("char.readable/time", "readable against blind", "x",
            over="char.gpio/time"),
        Row("char.readable-pi4/time", "  with a Pi 4's habits", "x",
            over="char.pi4/time"),
        Row("char.readable-pi5/time", "  with a Pi 5's habits", "x",
            over="char.pi5/time"),
        Row("char.backpack/time", "backpack, 100 kHz", "ms",
            streamed(100, 190)),
        Row("char.backpack/held", "  longest hold of the bus", "ms"),
        Row("char.backpack-400/time", "  400 kHz; chip at 130 kHz", "ms",
            streamed(400, 130)),
        Row("char.backpack-400-190/time", "  400 kHz; 190 kHz stated", "ms",
            streamed(400, 190)),
        Row("char.pcf857x/time", "  100 kHz, on gpio-pcf857x", "ms",
            streamed(100, 190)),
        Row("char.mcp23008/time", "MCP23008, 100 kHz", "ms",
            streamed(100, 190)),
        Row("char.mcp23008/held", "  longest hold of the bus", "ms"),
        # Its two ports take turns, so an edge is two bytes.
        Row("char.mcp23017/time", "MCP23017, 100 kHz", "ms",
            2 * streamed(100, 190)),
        Row("char.mcp23017/held", "  longest hold of the bus", "ms"),
        Row("char.mcp23s08/time", "  on pinctrl-mcp23s08", "ms",
            2 * streamed(100, 190)),
        Row("char.aip31068/time", "AIP31068, 100 kHz", "ms", 80 * 0.09),
        Row("char.aip31068-400/time", "  400 kHz", "ms", busy(190)),
        # It needs an address for each of its two lines.
        Row("char.ws0010/time", "WS0010 on GPIO", "ms", 82 * 0.05),
    ],
    "Character panel: the same on GPIO": [
        Row("char.gpio/blocked", "time that write() blocks", "ms"),
        Row("char.gpio/cpu", "CPU time for a repaint", "ms"),
        # The character must wait for its address.
        Row("char.small/one-cell", "rewrite, one cell changed", "ms",
            39 * 270 / 190 / 1000),
        Row("char.small/feed", "form feed and the same text", "ms"),
        Row("char.small/feed-cycles", "  its bus cycles", ""),
        Row("char.small/feed-clears", "  times that it blanks", ""),
        Row("char.russian/render", "render Russian, over ASCII", "ms"),
        Row("char.gpio/first-text", "probe to first text", "ms"),
        Row("char.tenfold/repaints", "time for ten times the repaints", "x"),
        Row("char.tenfold/flood", "CPU for ten times the input", "x"),
        Row("char.stall/time", "longest stall, endless writer", "ms"),
        Row("char.idle/switches", "idle wake-ups, healing off", "/min"),
        Row("char.idle/cpu", "idle CPU time, healing on", "ms/min"),
    ],
    "Graphic panel: KS0108, 128x64, busy 12 us; beside fb_agm1264k-fl": [
        Row("graphic.gpio/bus", "bus time for a frame of noise", "ms", FRAME),
        Row("graphic.gpio/lost", "  its lost writes", ""),
        Row("graphic.pi4/bus", "  with a Pi 4's habits", "ms", FRAME),
        Row("graphic.pi5/bus", "  with a Pi 5's habits", "ms", FRAME),
        Row("graphic.mcp23017/bus", "  on an MCP23017, 100 kHz", "ms",
            1040 * 4 * 0.09),
        Row("graphic.mcp23017/held", "    longest hold of the bus", "ms"),
        Row("graphic.readable/bus", "readable against blind", "x",
            over="graphic.gpio/bus"),
        Row("graphic.readable-pi4/bus", "  with a Pi 4's habits", "x",
            over="graphic.pi4/bus"),
        Row("graphic.readable-pi5/bus", "  with a Pi 5's habits", "x",
            over="graphic.pi5/bus"),
        Row("graphic.gpio/write", "write() to glass", "ms", FRAME),
        Row("graphic.mmap/time", "mmap store to glass", "ms", FRAME),
        Row("graphic.small/dot", "one dot changed", "cycles", 3),
        Row("graphic.small/scroll", "scroll up 8 rows", "cycles"),
        Row("graphic.video/shown", "noise at 25 frames/s: shown", "/s"),
        Row("graphic.video/cpu", "  its CPU share", "%"),
        Row("graphic.video/flood-shown", "noise at 250 frames/s: shown", "/s"),
        Row("graphic.video/flood-cpu", "  its CPU share", "%"),
        Row("graphic.gpio/first-picture", "probe to first picture", "ms"),
        Row("graphic.tenfold/frames", "time for ten times the frames", "x"),
        Row("graphic.stall/time", "longest stall, endless writer", "ms"),
        Row("graphic.idle/switches", "idle wake-ups, healing off", "/min"),
        Row("graphic.idle/cpu", "idle CPU time, healing on", "ms/min"),
    ],
    "Kernel memory for one panel": [
        Row("memory.char/own", "character: the driver's own", "KiB"),
        Row("memory.char/all", "  with sysfs and devices", "KiB"),
        Row("memory.char/growth", "  growth on ten times the input", "B"),
        Row("memory.graphic/own", "graphic: the driver's own", "KiB"),
        Row("memory.graphic/all", "  with DRM's objects, not buffers", "KiB"),
        Row("memory.graphic/growth", "  growth on ten times the input", "B"),
    ],
    "lcdctl status, with its default fields": [
        row for kind, size in (("char", "20x4"), ("graphic", "128x64"))
        for row in (
            Row(f"status.{kind}/cpu", f"{size}: its share of a core", "%"),
            Row(f"status.{kind}/all-cpu", "  with the driver's", "%"),
            Row(f"status.{kind}/wakes", "  wake-ups", "/min"),
            Row(f"status.{kind}/resident", "  resident memory", "KiB"),
            Row(f"status.{kind}/anonymous", "    of that, its own", "KiB"))
    ],
    "A program that repaints a 20x4 through its PCF8574, at 100 kHz": [
        Row("emulate.pcf8574/bare", "on the bare board", "ms"),
        Row("emulate.pcf8574/emulated", "under lcdctl emulate", "ms"),
    ],
}

TOTALS = [
    Row("all/violations", "violations of the datasheets", ""),
    Row("all/atomic-writes", "GPIO writes with preemption off", ""),
]
