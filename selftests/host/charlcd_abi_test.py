#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Our declaration of charlcd's interface agrees with the kernel's own."""

import os

from selftests.lib import cases
from selftests.lib.charlcd_abi import check
from selftests.vm.machine import script

source = script("kernel.sh", os.environ["KERNEL"], "source")
cases.run({"same_layout_and_types":
           lambda: check(source / "drivers/auxdisplay/charlcd.h")})
