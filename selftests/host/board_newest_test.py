#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
# vm: group=boards build=no timeout=1800
"""Debian's newest kernel, built by Debian 13's compiler, as on a Pi 5.

No other kernel in CI sets up fbdev and maps its pages as 6.18 does.
"""

from selftests.boards.checks import check
from selftests.boards.machines import Board

check(Board("arm64-16k", "cortex-a76", "trixie-backports"), ".* aarch64 16 kB")
