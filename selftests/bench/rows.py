# SPDX-License-Identifier: GPL-2.0
"""What the benchmark prints: each figure's wording, target and floor."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    name: str
    text: str
    unit: str
    target: float | None = None
    floor: float | None = None
    more_is_better: bool = False


# A KS0066 at 270 kHz is busy for 43 us after each of 80 characters, and for
# 39 us after one address.
REPAINT_AT_270 = (80 * 43 + 39) / 1000

TABLES = {
    "Character panel: KS0066, 20x4, 4-bit; beside hd44780": [
        Row("char.repaint", "repaint 80 cells, 190 kHz", "ms", 5.6,
            REPAINT_AT_270 * 270 / 190),
        Row("char.readable", "the same with readable, 270 kHz", "ms", 4.0,
            REPAINT_AT_270),
        Row("char.blocked", "time that write() blocks", "ms", 0.1),
        Row("char.cpu", "CPU time for that repaint", "ms", 2),
        Row("char.one-cell", "rewrite with one cell changed", "ms", 0.5),
        Row("char.feed", "form feed and the same text", "ms", 0),
        Row("char.feed-cycles", "  its bus cycles", "", 0),
        Row("char.feed-clears", "  times that it blanks", "", 0),
        # E rises and falls twice for each character.
        Row("char.expander", "repaint through a PCF8574", "writes", 335, 320),
        Row("char.expander-time", "  its time at 100 kHz", "ms"),
        Row("char.first-text", "probe to first text", "ms"),
        Row("char.tenfold", "time for ten times the repaints", "x", 10),
        Row("char.tenfold-flood", "CPU for ten times the input", "x", 10),
        Row("char.starved", "longest stall, endless writer", "ms"),
        Row("char.idle-switches", "idle wake-ups, healing off", "/min", 0),
        Row("char.idle-cpu", "idle CPU time, healing on", "ms/min"),
    ],
    "Graphic panel: KS0108, 128x64, busy 12 us; beside fb_agm1264k-fl": [
        # Two chips take 512 bytes and 8 page addresses each, side by side.
        Row("graphic.bus", "bus time for a frame of noise", "ms", 7.0,
            520 * 12.2 / 1000),
        Row("graphic.lost", "  its lost writes", "", 0),
        Row("graphic.write", "write() to glass", "ms", 10),
        Row("graphic.mmap", "mmap store to glass", "ms", 25),
        Row("graphic.dot", "one dot changed", "cycles", 3),
        Row("graphic.scroll", "scroll up 8 rows", "cycles", 200),
        Row("graphic.video-rate", "noise at 25 frames/s: shown", "/s",
            more_is_better=True),
        Row("graphic.video-cpu", "  its CPU share", "%"),
        Row("graphic.top-rate", "noise at 250 frames/s: shown", "/s",
            more_is_better=True),
        Row("graphic.top-cpu", "  its CPU share", "%"),
        Row("graphic.first-picture", "probe to first picture", "ms"),
        Row("graphic.tenfold", "time for ten times the frames", "x", 10),
        Row("graphic.starved", "longest stall, endless writer", "ms"),
        Row("graphic.idle-switches", "idle wake-ups, healing off", "/min", 0),
        Row("graphic.idle-cpu", "idle CPU time, healing on", "ms/min"),
    ],
    "Kernel memory for one panel": [
        Row("char.memory", "character: the driver's own", "KiB", 8),
        Row("char.memory-all", "  with sysfs and devices", "KiB"),
        Row("char.memory-growth", "  growth on ten times the input", "B", 0),
        Row("graphic.memory", "graphic: the driver's own", "KiB", 16),
        Row("graphic.memory-all", "  with DRM's objects, not buffers", "KiB"),
        Row("graphic.memory-growth", "  growth on ten times the input", "B",
            0),
    ],
    "Over the whole run": [
        Row("violations", "violations of the datasheets", "", 0),
        Row("atomic-writes", "GPIO writes with preemption off", "", 0),
    ],
}
