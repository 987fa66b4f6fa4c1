#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""The parts of installing that need no root."""

import subprocess
import tempfile
from pathlib import Path

from selftests.lib.cases import named, run, same


def shell(script):
    done = subprocess.run(["bash", "-c", script], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return done.returncode, done.stdout


def tree(top):
    return {str(path.relative_to(top)) for path in Path(top).rglob("*")}


def destdir_comes_back_as_it_was():
    with tempfile.TemporaryDirectory(prefix="gpio lcd ") as top:
        Path(top, "usr/local/bin").mkdir(parents=True)
        before = tree(top)

        same(shell(f"make -s install DESTDIR='{top}' PREFIX=/opt/x"), (0, ""))
        assert "opt/x/share/man/man1/lcdctl.1" in tree(top)
        same(shell(f"make -s install DESTDIR='{top}'"), (0, ""))
        assert "opt" not in tree(top)
        assert tree(top) > {
            "usr/local/bin/lcdctl", "usr/local/bin/lcd-wiring",
            "usr/local/share/bash-completion/completions/lcd-wiring",
            "usr/lib/udev/rules.d/72-gpio-lcd.rules",
            "usr/share/gpio-lcd/overlays/ks0108-gpio.dtbo"}

        for phrase in "is removed", "is not installed":
            assert phrase in shell(f"make -s uninstall DESTDIR='{top}'")[1]
            same(tree(top), before)


def each_kernel_has_its_headers_package():
    for release, machine, system, phrase in (
            ("0.1+rpt-rpi-2712", "aarch64", "arm64",
             "install linux-headers-0.1+rpt-rpi-2712 linux-headers-rpi-2712"),
            ("0.1+rpt-rpi-v6", "armv6l", "armhf", "linux-headers-rpi-v6"),
            ("0.1+rpt-rpi-v8", "aarch64", "armhf", "arm_64bit=0"),
            ("0.1-v7+", "armv7l", "armhf", "raspberrypi-kernel-headers"),
            ("0.1-9-raspi", "aarch64", "arm64", "linux-headers-raspi"),
            ("0.1-9-arm64", "aarch64", "arm64", "linux-headers-0.1-9-arm64")):
        status, output = shell(f"""
            uname() {{ [ $1 = -r ] && echo {release} || echo {machine}; }}
            dpkg() {{ echo {system}; }}
            . tools/system/check-headers""")
        assert status == 1 and phrase in output, output


def dkms_expects_what_the_kernel_allows():
    always = "gpio-lcd-core hd44780-gpio"
    for config, wanted in (
            ("# CONFIG_CHARLCD is not set\nCONFIG_CHARLCD_BL_ON=y", always),
            ("CONFIG_CHARLCD=m", f"{always} hd44780-charlcd"),
            ("CONFIG_DRM_GEM_SHMEM_HELPER=y", f"{always} ks0108-gpio")):
        with tempfile.TemporaryDirectory() as headers:
            Path(headers, ".config").write_text(config)
            same(shell(f"kernel_source_dir={headers};"
                       ". tools/system/dkms.conf;"
                       "echo ${BUILT_MODULE_NAME[@]}"), (0, f"{wanted}\n"))


run(named(destdir_comes_back_as_it_was, each_kernel_has_its_headers_package,
          dkms_expects_what_the_kernel_allows))
