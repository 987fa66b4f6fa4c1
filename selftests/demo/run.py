# SPDX-License-Identifier: GPL-2.0
"""Boot the simulated board with two panels on it, and show them."""

import argparse
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from ..vm.machine import TOP, Machine
from .photo import photograph

DOTS = "@@ dots\n"


def terminal() -> str:
    """The command that gives the guest's console our terminal's size."""
    columns, rows = shutil.get_terminal_size()
    return f"stty cols {columns} rows {rows}" if sys.stdout.isatty() else ":"


def demo(machine: Machine, png: Path) -> int:
    boot = machine.run(f"""set -e
        {terminal()}
        /demo/start.sh
        printf '{DOTS}'
        glass --dots
        ! grep . /sys/kernel/debug/lcd-sim/violations""")
    shown, _, dots = boot.output.partition(DOTS)
    if boot.problem() or boot.status:
        sys.exit(f"{boot.console if boot.problem() else boot.output}"
                 f"The demo failed: {boot.problem() or 'see above'}.")

    sys.stdout.buffer.write(shown.encode())
    _, character, graphic = re.split(r"^\w+: .*\n", dots, flags=re.M)
    png.write_bytes(photograph(character.splitlines(), graphic.splitlines()))
    print(f"Saved {os.path.relpath(png)}. 'make shell' lets you try it.")
    return 0


def shell(machine: Machine) -> int:
    job = f"""{terminal()}
        /demo/start.sh && cat /demo/welcome.txt
        TERM=vt102 PS1='board:\\W# ' setsid -c sh -i
        echo 1 >/sys/kernel/debug/lcd-sim/reset
        poweroff -f"""
    with machine.command(job, realtime=True) as qemu:
        # Ctrl-C belongs to the guest.
        qemu[qemu.index("stdio")] = "chardev:console"
        qemu += ["-chardev", "stdio,id=console,signal=off"]

        # Leave through subprocess.run(), which then ends QEMU too.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
        return subprocess.run(qemu).returncode


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Machine.add_options(parser)
    parser.add_argument("--shell", action="store_true",
                        help="stay on the board")
    parser.add_argument("--png", type=Path, default=TOP / "build/demo.png",
                        help="where to save the picture")
    args = parser.parse_args()

    machine = Machine(args.kernel, args.debug)
    print("Building the drivers and tools for the board.", file=sys.stderr)
    machine.build()
    print("Booting.", file=sys.stderr)
    return shell(machine) if args.shell else demo(machine, args.png)


if __name__ == "__main__":
    sys.exit(main())
