# SPDX-License-Identifier: GPL-2.0
# Builds the tools into $(O). The usual CC, CFLAGS, CPPFLAGS, LDFLAGS and
# PKG_CONFIG apply; or set the variables of each rules.mk to do without pkg-config.

include version.mk

O ?= ../build/tools
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

# $(call library,pkg-config's option,its name for the library,Debian's package)
library = $(if $(shell $(PKG_CONFIG) --modversion $(2) 2>/dev/null),$(shell $(PKG_CONFIG) $(1) $(2)), \
	$(error $(2) is missing. Install it: sudo apt install pkgconf $(3)))

flags = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -MMD -MP \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"'

objects = $(patsubst %.c,$(O)/obj/%.o,$(1))
charset := $(call objects,$(subst ../drivers/,,$(wildcard ../drivers/charset/*.c)))
common := $(call objects,$(wildcard common/*.c)) $(charset)

all: $(O)/lcdctl $(O)/lcd-wiring

include common/rules.mk lcdctl/rules.mk lcd-wiring/rules.mk

$(call objects,lcdctl/main.c lcd-wiring/main.c): ../debian/changelog

$(O)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/obj/charset/%.o: ../drivers/charset/%.c
	@mkdir -p $(@D)
	$(CC) $(flags) -Wno-missing-field-initializers $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

-include $(wildcard $(O)/obj/*/*.d $(O)/obj/*/*/*.d)

.DELETE_ON_ERROR:
.PHONY: all
