# SPDX-License-Identifier: GPL-2.0
# How to compile an overlay, for the top-level build and the test machine's.

OVERLAY_DIR := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
OVERLAYS := $(notdir $(basename $(wildcard $(OVERLAY_DIR)/*.dtso)))
OVERLAY_DEPS := $(wildcard $(OVERLAY_DIR)/*.dtsi) $(OVERLAY_DIR)/dtbo.mk

DTC ?= $(firstword $(wildcard $(KDIR)/scripts/dtc/dtc) dtc)

# No -@: the kernel refuses an overlay whose labels an earlier one exported.
# The warning is off because dtc takes a dormant fragment for a device.
define compile_overlay
	@command -v $(DTC) >/dev/null || { \
		echo "No $(DTC). Install it (sudo apt install device-tree-compiler)." >&2; \
		exit 1; }
	dts=$$($(CROSS_COMPILE)gcc -E -nostdinc -undef -x assembler-with-cpp $<) && \
	printf '%s\n' "$$dts" | $(DTC) -Wno-unit_address_vs_reg -I dts -O dtb -o $@ -
endef
