#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
# vm: group=kernels timeout=1800 build=no
"""`make` is silent at W=1 on each kernel, and Kconfig works in a tree."""

import re
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from selftests.lib import cases
from selftests.lib.kbuild import ARM, ARM64, copy_sources, make
from selftests.vm.machine import script

MODULES = ["gpio-lcd-core.ko", "hd44780-charlcd.ko", "hd44780-gpio.ko",
           "ks0108-gpio.ko"]

# These kernels are configured but not built, so nothing can be linked to them.
NO_SYMBOLS = re.compile(
    r"undefined!|unresolved symbol|Module\.symvers|Modules may not have|"
    r"You may get|You can set KBUILD_MODPOST_WARN|if you want to proceed")

# What 32-bit code asks for when it divides 64 bits, or spins too long.
NOT_IN_THE_KERNEL = re.compile(r"__aeabi_u?ldivmod|__u?(div|mod)di3|__bad_")


def names(tree, pattern):
    return sorted(path.name for path in tree.rglob(pattern))


def builds(version, flavour, arch):
    kdir = script("kernel.sh", version, flavour)
    with tempfile.TemporaryDirectory() as name:
        tmp = Path(name)
        copy_sources(tmp, "overlays")
        log = make(tmp, f"KDIR={kdir}", *arch, "W=1", "KBUILD_MODPOST_WARN=1")
        cases.same([line for line in log.splitlines()
                    if not NO_SYMBOLS.search(line)], [])
        cases.same(names(tmp, "*.ko"), MODULES)
        cases.same(len(names(tmp, "*.dtbo")), len(names(tmp, "*.dtso")))
        needed = subprocess.check_output(
            [arch[1].partition("=")[2] + "nm", "-u", *tmp.rglob("*.ko")],
            text=True)
        cases.same(NOT_IN_THE_KERNEL.findall(needed), [])


def append(link, line):
    text = link.read_text()
    link.unlink()
    link.write_text(f"{text}{line}\n")


def builds_into_a_kernel_tree():
    source = script("kernel.sh", "6.12", "source")
    with tempfile.TemporaryDirectory() as name:
        tree, out = Path(name) / "linux", Path(name) / "out"
        subprocess.run(["cp", "-rs", source, tree], check=True)
        copy_sources(tree / "drivers/gpio-lcd")
        append(tree / "drivers/Kconfig", 'source "drivers/gpio-lcd/Kconfig"')
        append(tree / "drivers/Makefile", "obj-y += gpio-lcd/")

        wanted = Path(name) / "wanted.config"
        wanted.write_text("".join(f"CONFIG_{symbol}=y\n" for symbol in (
            "GPIOLIB", "DRM", "AUXDISPLAY", "HD44780_GPIO", "KS0108_GPIO")))
        log = make(tree, f"O={out}", *ARM64, f"KCONFIG_ALLCONFIG={wanted}",
                   "allnoconfig")
        log += make(tree, f"O={out}", *ARM64, "drivers/gpio-lcd/")
        cases.same(log, "")

        config = (out / ".config").read_text()
        for symbol in ("CHARLCD", "NLS", "DRM_GEM_SHMEM_HELPER"):
            assert f"CONFIG_{symbol}=y\n" in config, symbol
        for built in ("bus/bus.o", "hd44780/device/sysfs.o", "ks0108/kms.o"):
            assert (out / "drivers/gpio-lcd/drivers" / built).exists(), built


# `make lint` builds for 6.12 on arm64, and `make test-boards` for the newest.
cases.run({
    "linux_6.1": partial(builds, "6.1", "headers", ARM64),
    "linux_6.12_armv6": partial(builds, "6.12", "arm", ARM),
    **cases.named(builds_into_a_kernel_tree),
})
