#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""On a kernel without charlcd, sysfs works and /dev/lcd's absence is told."""

import os
import shutil
import tempfile
from pathlib import Path

from selftests.lib import cases
from selftests.lib.kbuild import ARM64, copy_sources, make
from selftests.vm.machine import Machine

JOB = """
. /tests/lib/board.sh
board_setup
modprobe gpio-lcd-core
insmod /hd44780-gpio.ko
sim_plug lcd model=ks0066 size=16x2 data=6,13,19,26 rs=20 e=21
overlay_file /overlays/hd44780-gpio.dtbo
echo 'by sysfs' >/sys/class/hd44780/lcd0/text
echo 1 >/sys/class/hd44780/lcd0/sync
sim_text lcd
test ! -e /dev/lcd
"""


def builds_and_runs():
    machine = Machine(os.environ["KERNEL"])
    with tempfile.TemporaryDirectory() as name:
        tmp = Path(name)
        copy_sources(tmp)
        (tmp / "unset.h").write_text("#undef CONFIG_CHARLCD_MODULE\n")
        log = make(tmp, f"KDIR={machine.kdir}", *ARM64, "CONFIG_CHARLCD=",
                   "CONFIG_KS0108_GPIO=", f"KCFLAGS=-include {tmp}/unset.h")
        assert "lacks CONFIG_CHARLCD, so there will be no /dev/lcd" in log, log
        assert not list(tmp.rglob("hd44780-charlcd.ko"))

        (tmp / "extra").mkdir()
        shutil.copy(next(tmp.rglob("hd44780-gpio.ko")), tmp / "extra")
        boot = machine.run(JOB, extra=tmp / "extra")

    cases.same((boot.problem(), boot.status), (None, 0), boot.console)
    assert "by sysfs" in boot.output, boot.output
    assert "no /dev/lcd, as this kernel lacks CONFIG_CHARLCD" in boot.console


cases.run(cases.named(builds_and_runs))
