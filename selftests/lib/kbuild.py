# SPDX-License-Identifier: GPL-2.0
"""Build the modules as a user does, from a copy of the sources."""

import os
import shutil
import subprocess
from pathlib import Path

from selftests.vm.machine import TOP

ARM64 = ["ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"]
ARM = ["ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-"]


def copy_sources(dest: Path, *more: str) -> None:
    dest.mkdir(exist_ok=True)
    for name in ("Makefile", "Kbuild", "Kconfig"):
        shutil.copy(TOP / name, dest)
    for name in ("drivers", *more):
        shutil.copytree(TOP / name, dest / name, ignore=shutil.ignore_patterns(
            "*.o", "*.ko", "*.dtbo", "*.mod.c", ".*.cmd"))


def make(directory: Path, *args: str) -> str:
    """Return what a quiet make printed; it must succeed."""
    done = subprocess.run(
        ["make", "-s", f"-j{os.cpu_count()}", "-C", str(directory), *args],
        text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not done.returncode, done.stdout
    return done.stdout
