# SPDX-License-Identifier: GPL-2.0
"""Run a host test's cases, and print the results as TAP."""

import sys
import traceback
from collections.abc import Callable, Mapping
from typing import NoReturn


class Skip(Exception):
    """The case cannot run here, for the reason given."""


def same(got: object, wanted: object, what: object = "") -> None:
    assert got == wanted, f"{what}\n   got: {got}\nwanted: {wanted}"


def run(cases: Mapping[str, Callable[[], None]]) -> NoReturn:
    """A case passes by returning."""
    failed = False
    print(f"TAP version 13\n1..{len(cases)}")
    for number, (name, case) in enumerate(cases.items(), 1):
        try:
            case()
            print(f"ok {number} {name}")
        except Skip as reason:
            print(f"ok {number} {name} # SKIP {reason}")
        except Exception:
            failed = True
            for line in traceback.format_exc().splitlines():
                print(f"# {line}")
            print(f"not ok {number} {name}")
    sys.exit(int(failed))


def named(*cases: Callable[[], None]) -> dict[str, Callable[[], None]]:
    return {case.__name__: case for case in cases}
