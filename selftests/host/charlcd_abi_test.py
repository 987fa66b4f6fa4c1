#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Our declaration of charlcd's interface agrees with the kernel's own."""

import os

from selftests.lib import cases
from selftests.lib.charlcd_abi import check

cases.run({"same_layout_and_types": lambda: check(os.environ["KERNEL"])})
