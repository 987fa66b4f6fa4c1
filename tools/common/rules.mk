# SPDX-License-Identifier: GPL-2.0
# The overlays that both tools embed: a part of tools/Makefile.

include ../overlays/dtbo.mk

# Debian 12's libfdt has no file for pkg-config.
FDT_CFLAGS ?= $(shell $(CC) $(CPPFLAGS) -E -include libfdt.h -x c /dev/null >/dev/null 2>&1 || \
	echo 'libfdt is missing. Install it: sudo apt install libfdt-dev' >&2)
FDT_LIBS ?= -lfdt

$(O)/obj/common/overlay.o: flags += $(FDT_CFLAGS) -I$(O)/overlays
$(O)/obj/common/overlay.o: $(O)/overlays/shipped.h

$(O)/overlays/%.dtbo: $(OVERLAY_DIR)/%.dtso $(OVERLAY_DEPS)
	@mkdir -p $(@D)
	$(compile_overlay)

# Each overlay as a C string
$(O)/overlays/shipped.h: $(sort $(OVERLAYS:%=$(O)/overlays/%.dtbo))
	for file in $^; do \
		echo "SHIPPED(\"$$(basename $$file .dtbo)\","; \
		od -An -v -tx1 $$file | sed 's/ /\\x/g; s/.*/"&"/'; \
		echo ")"; \
	done >$@
