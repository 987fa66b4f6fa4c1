# SPDX-License-Identifier: GPL-2.0
"""Measure our drivers beside mainline's, and print the tables."""

import argparse
import re
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

from ..vm.machine import Machine
from .rows import TABLES, TOTALS, Row

# Each part has a boot of its own, with these kernel parameters.
PARTS = {"char": "", "graphic": "", "memory": "slub_debug=U", "status": "",
         "emulate": ""}

FIGURE = re.compile(r"^figure (\S+) (ours|mainline) (\S+)$", re.M)
LAYOUT = "  {:33} {:>6} {:>8} {:>7} {:>6}  {}"

Figures = dict[tuple[str, str], float]


def measure(machine: Machine, part: str, scenes: list[str],
            drivers: str) -> str:
    """Play those of the scenes that belong to `part`; return the output."""
    scenes = [scene for scene in scenes if scene.startswith(part)]
    if not scenes:
        return ""

    boot = machine.run(f"/tests/bench/bench {drivers} {' '.join(scenes)}",
                       cmdline=PARTS[part], timeout=1800)
    if boot.problem() or boot.status:
        said = FIGURE.sub("", boot.output).strip()
        sys.exit(f"{said}\n{part}: {boot.problem() or 'failed'}")
    for line in re.findall("^# violation.*", boot.output, re.M):
        print(f"{part}: {line[2:]}", file=sys.stderr)
    return boot.output


def number(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def figure(row: Row, driver: str, figures: Figures) -> float | None:
    value = figures.get((row.name, driver))
    if value is None or not row.over:
        return value
    return value / figures[row.over, driver]


def print_table(title: str, rows: list[Row], figures: Figures) -> None:
    print(f"\n{title}")
    print(LAYOUT.format("", "", "mainline", "ours", "floor", "name"))
    for row in rows:
        print(LAYOUT.format(row.text, row.unit,
                            number(figure(row, "mainline", figures)),
                            number(figure(row, "ours", figures)),
                            number(row.floor), row.name))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Machine.add_options(parser)
    parser.add_argument("--ours", action="store_true",
                        help="leave out mainline's drivers")
    parser.add_argument("only", nargs="*", help="parts of the rows' names")
    args = parser.parse_args()

    names = [row.name for rows in TABLES.values() for row in rows]
    for word in args.only:
        if not any(word in name for name in names):
            parser.error(f"no row has {word!r} in its name. The rows are "
                         + " ".join(names))
    tables = {title: [row for row in rows
                      if any(word in row.name for word in args.only or [""])]
              for title, rows in TABLES.items()}
    scenes = list(dict.fromkeys(scene for rows in tables.values()
                                for row in rows for scene in row.scenes))

    machine = Machine(args.kernel, args.debug)
    machine.build()
    drivers = "ours" if args.ours else "both"
    figures: Figures = defaultdict(float)
    with ThreadPoolExecutor(2) as pool:
        for output in pool.map(
                lambda part: measure(machine, part, scenes, drivers), PARTS):
            for name, driver, value in FIGURE.findall(output):
                figures[name, driver] += float(value)

    print(f"Linux {machine.version}, in simulated time: one instruction is "
          "one nanosecond.")
    for title, rows in tables.items():
        if rows:
            print_table(title, rows, figures)
    print_table("Over the whole run", TOTALS, figures)
    return 1 if figures["all/violations", "ours"] else 0


if __name__ == "__main__":
    sys.exit(main())
