# SPDX-License-Identifier: GPL-2.0

include tools/version.mk

PREFIX ?= /usr/local

## make tools            build lcdctl and lcd-wiring in build/tools
tools:
	$(MAKE) -C tools O=../build/tools

## sudo make install     install drivers (DKMS), overlays, tools, udev rules [PREFIX= DESTDIR=]
## sudo make uninstall   undo that
install uninstall:
	@VERSION=$(VERSION) PREFIX='$(PREFIX)' DESTDIR='$(DESTDIR)' MAKE='$(MAKE_COMMAND)' \
		MAKEFLAGS= tools/install.sh $@

.PHONY: tools install uninstall
