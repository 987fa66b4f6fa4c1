#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
# vm: kernel=any
"""Graphic panels at the two ends of a boot: the command line, and shutdown."""

import os

from selftests.lib import cases
from selftests.vm.machine import Machine

START = """
. /tests/lib/board.sh
board_setup
modprobe ks0108-gpio
sim_plug gfx model=ks0108 size=128x64 data=4,17,27,22,10,9,11,25 \\
    rs=23 e=24 'cs=!8,!7'
overlay_file /overlays/ks0108-gpio.dtbo
ln -s fb0 /dev/fb-graphic-lcd
DEVICE=/sys/class/graphics/fb0/device
"""


def boot(job, cmdline):
    machine = Machine(os.environ["KERNEL"], os.environ["DEBUG"] == "1")
    done = machine.run(START + job, cmdline=cmdline)
    cases.same(done.problem(powers_off=True), None, done.console)
    assert " 0 violations" in done.console, done.console
    return done.console


def the_last_picture_stays_with_the_console_mapped_away():
    console = boot("""
        /examples/chequerboard
        printf '\\033cconsole text' >/dev/tty1
        sleep 1
        echo "$(sim_glass gfx | tr -cd '#' | wc -c) dots before"
        head -c 5120 /dev/zero >/dev/fb0
        exec poweroff -f
    """, "fbcon=map:9")
    assert "\n4096 dots before" in console, console
    assert "at power-off: 3456 dots" in console, console


def reboot_with_a_small_console_and_every_file_in_use():
    console = boot("""
        echo "size $(stty -F /dev/tty1 size)"
        exec 3<>/dev/fb0 4<>/dev/dri/card0
        for use in /examples/chequerboard 'echo 1 >$DEVICE/sync' \\
            'head -c 4096 /dev/urandom >/dev/fb0'; do
            while true; do eval "$use"; usleep 3000; done 2>&- &
        done
        usleep 50000
        reboot -f
    """, "fbcon=font:MINI4x6")
    assert "size 10 32" in console, console


cases.run(cases.named(the_last_picture_stays_with_the_console_mapped_away,
                      reboot_with_a_small_console_and_every_file_in_use))
