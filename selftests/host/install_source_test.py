#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Install from a clone, boot the result, and uninstall."""

import functools
import subprocess

from selftests.install.sandbox import (MODULES, RELEASE, Sandbox,
                                       enter_namespace, repository)
from selftests.lib.cases import named, run, same

# The guest is arm64, so the tools are cross-compiled.
CROSS = subprocess.check_output(["selftests/tools/libraries.sh", "v1"],
                                text=True)
INSTALL = f"{CROSS} make -C clone install"


@functools.cache
def pi():
    sandbox = Sandbox()
    repository(sandbox.home / "origin")
    sandbox.run("git clone -q file://$PWD/origin clone; chown -R 9:9 clone")
    return sandbox


def missing_headers_stop_it_before_any_change():
    pi().run(f"mount -t tmpfs none /{MODULES}/build")
    output = pi().run(INSTALL, fails=True)
    pi().run(f"umount /{MODULES}/build")
    assert f"sudo apt install linux-headers-{RELEASE}" in output, output
    same(pi().changes(), [])


def installs():
    pi().check_installed(pi().run(INSTALL))
    same(pi().run("find clone -user root"), "")


def boots():
    pi().check_boots("usr/local/bin")


def keeps_an_overlay_that_is_not_ours():
    script = "/usr/libexec/gpio-lcd/boot-overlays"
    theirs = "/boot/overlays/ks0108-gpio.dtbo"
    pi().run("mount -t tmpfs none /boot")
    assert "no config.txt" in pi().run(f"{script} add")

    pi().run(f"cd /boot; mkdir overlays; touch config.txt; echo y >{theirs}")
    output = pi().run(f"{script} add; ls /boot/overlays/*")
    assert f"Keeping {theirs}" in output and "to /boot/config.txt" in output
    assert "/boot/overlays/hd44780-gpio.dtbo" in output, output
    same(pi().run(f"{script} remove; cat /boot/overlays/*; umount /boot"),
         "y\n")


def uninstalls_even_without_headers():
    assert pi().changes()
    pi().run(f"mount -t tmpfs none /{MODULES}/build; make -C clone uninstall")
    same(pi().changes(), [])


enter_namespace()
run(named(missing_headers_stop_it_before_any_change, installs, boots,
          keeps_an_overlay_that_is_not_ours, uninstalls_even_without_headers))
