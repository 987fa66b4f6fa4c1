#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The Python module on the real driver. Python is slow to start here, so it runs all the cases.
# vm: rootfs=shell kernel=plain

cd /tests && exec python3 -m selftests.python.module
