# SPDX-License-Identifier: GPL-2.0
# The version stands once, at the top of the package's changelog.

VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' $(dir $(lastword $(MAKEFILE_LIST)))../debian/changelog)
