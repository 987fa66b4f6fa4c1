# SPDX-License-Identifier: GPL-2.0
"""Measure our drivers beside mainline's, and print the tables."""

import argparse
import re
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

from ..vm.machine import Machine
from .rows import TABLES, Row

# Each part has a boot of its own, with these kernel parameters.
PARTS = {"char": "", "graphic": "", "memory": "slub_debug=U"}

FIGURE = re.compile(r"^figure (\S+) (ours|mainline) (\S+)$", re.M)
LAYOUT = "  {:34} {:>6} {:>9} {:>9} {:>7} {:>7} {:>6}  {}"

Figures = dict[tuple[str, str], float]


def measure(machine: Machine, part: str) -> Figures:
    boot = machine.run(f"/tests/bench/bench {part}", cmdline=PARTS[part],
                       timeout=1800)
    if boot.problem() or boot.status:
        sys.exit(f"{boot.output}{part}: {boot.problem() or 'failed'}")
    for line in re.findall("^# violation.*", boot.output, re.M):
        print(f"{part}: {line[2:]}", file=sys.stderr)
    return {(name, driver): float(value)
            for name, driver, value in FIGURE.findall(boot.output)}


def number(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def misses(row: Row, figures: Figures) -> bool:
    """Judged as printed."""
    ours = float(number(figures[row.name, "ours"]))
    return row.target is not None and ours > row.target


def line(row: Row, figures: Figures) -> str:
    ours = figures[row.name, "ours"]
    theirs = figures.get((row.name, "mainline"))
    ratio = "-"
    if theirs and ours > 0 and row.unit != "x":
        better = ours / theirs if row.more_is_better else theirs / ours
        ratio = f"{number(better)}x"
    return LAYOUT.format(row.text, row.unit, number(theirs), number(ours),
                         ratio, number(row.target), number(row.floor),
                         "MISSED" if misses(row, figures) else "").rstrip()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Machine.add_options(parser)
    parser.add_argument("parts", nargs="*", help=", ".join(PARTS))
    args = parser.parse_args()
    if set(args.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")

    machine = Machine(args.kernel, args.debug)
    machine.build()
    figures: Figures = defaultdict(float)
    with ThreadPoolExecutor(2) as pool:
        for found in pool.map(lambda part: measure(machine, part),
                              args.parts or PARTS):
            for key, value in found.items():
                figures[key] += value

    print(f"Linux {machine.version}, in simulated time: one instruction is "
          "one nanosecond.\nThe ratio says how many times better ours is.")
    missed = 0
    for title, table in TABLES.items():
        rows = [row for row in table if (row.name, "ours") in figures]
        if rows:
            print(f"\n{title}")
            print(LAYOUT.format("", "", "mainline", "ours", "ratio", "target",
                                "floor", "").rstrip())
        for row in rows:
            print(line(row, figures))
            missed += misses(row, figures)

    print(f"\nTargets missed: {missed}")
    return 1 if figures["violations", "ours"] else 0


if __name__ == "__main__":
    sys.exit(main())
