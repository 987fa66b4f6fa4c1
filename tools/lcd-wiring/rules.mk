# SPDX-License-Identifier: GPL-2.0
# lcd-wiring's part of tools/Makefile.

GPIOD_CFLAGS ?= $(call library,--cflags,libgpiod,libgpiod-dev)
GPIOD_LIBS ?= $(call library,--libs,libgpiod,libgpiod-dev)
GPIOD_API ?= $(shell $(PKG_CONFIG) --atleast-version=2 libgpiod 2>/dev/null && echo v2 || echo v1)

wiring := $(call objects,$(filter-out lcd-wiring/gpiod-%,$(wildcard lcd-wiring/*.c)))
gpiod := $(call objects,lcd-wiring/gpiod-$(GPIOD_API).c)

$(O)/lcd-wiring $(O)/lcd-wiring-$(GPIOD_API): $(wiring) $(gpiod) $(common)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(GPIOD_LIBS) $(FDT_LIBS)

$(gpiod): flags += $(GPIOD_CFLAGS)
