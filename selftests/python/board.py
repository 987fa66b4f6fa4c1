# SPDX-License-Identifier: GPL-2.0
"""The simulated board, for Python in the guest."""

import os
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from selftests.lib.cases import same

PANELS = Path("/sys/kernel/debug/lcd-sim/panels")
LCD0 = Path("/sys/class/hd44780/lcd0")


def shell(script: str) -> None:
    """Run it with the shell tests' functions."""
    subprocess.run(["sh", "-ec", f". /tests/tools/cases.sh; {script}"],
                   check=True)


def plug(name: str, wiring: str, overlay: str) -> None:
    """A backpack's panel comes a moment after its overlay."""
    number = len(list(LCD0.parent.glob("*")))
    shell(f"sim_plug {name} model=ks0066 {wiring}; modprobe hd44780-gpio;"
          f"overlay_file /overlays/{overlay}.dtbo;"
          f"soon [ -c /dev/lcd{number} ]")


def on_a_clean_board(case: Callable[[], None]) -> Callable[[], None]:
    def wrapped() -> None:
        shell("board_setup")
        try:
            case()
        finally:
            shell("board_teardown")
    return wrapped


def settle() -> None:
    for sync in LCD0.parent.glob("*/sync"):
        sync.write_text("1")


def glass(panel: str = "c") -> str:
    """Return the rows, joined by bars, without waiting for the driver."""
    rows = (PANELS / panel / "glass").read_text().splitlines()
    return "|".join(row.rstrip() for row in rows)


def shows(wanted: str, panel: str = "c") -> None:
    settle()
    same(glass(panel), wanted)


def state(*names: str) -> str:
    settle()
    lines = (PANELS / "c/state").read_text().splitlines()
    found = dict(line.split() for line in lines)
    return " ".join(found[name] for name in names)


@contextmanager
def fails(kind: type[Exception], words: str) -> Iterator[None]:
    try:
        yield
    except kind as error:
        assert words in str(error), error
    else:
        raise AssertionError(f"no {kind.__name__} with {words!r}")


@contextmanager
def as_user() -> Iterator[None]:
    os.seteuid(1000)
    try:
        yield
    finally:
        os.seteuid(0)


@contextmanager
def hidden(folder: str) -> Iterator[None]:
    shell(f"mount -t tmpfs none {folder}")
    try:
        yield
    finally:
        shell(f"umount {folder}")
