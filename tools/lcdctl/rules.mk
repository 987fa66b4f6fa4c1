# SPDX-License-Identifier: GPL-2.0
# lcdctl's part of tools/Makefile. With a VTERM_VARIANT, one $(O) holds builds on several libvterms.

PNG_CFLAGS ?= $(call library,--cflags,libpng,libpng-dev)
PNG_LIBS ?= $(call library,--libs,libpng,libpng-dev)
JPEG_CFLAGS ?= $(call library,--cflags,libjpeg,libjpeg-dev)
JPEG_LIBS ?= $(call library,--libs,libjpeg,libjpeg-dev)
GIF_CFLAGS ?= $(call library,--cflags,libgif,libgif-dev)
GIF_LIBS ?= $(call library,--libs,libgif,libgif-dev)
EVDEV_CFLAGS ?= $(call library,--cflags,libevdev,libevdev-dev)
EVDEV_LIBS ?= $(call library,--libs,libevdev,libevdev-dev)
VTERM_CFLAGS ?= $(call library,--cflags,vterm,libvterm-dev)
VTERM_LIBS ?= $(call library,--libs,vterm,libvterm-dev)

preload := $(call objects,$(wildcard lcdctl/preload/*.c))
lcdctl := $(call objects,$(filter-out %/terminal.c,$(wildcard lcdctl/*.c lcdctl/*/*.c)))
lcdctl := $(filter-out $(preload),$(lcdctl))
terminal := $(O)/obj/lcdctl/protocols/terminal$(VTERM_VARIANT).o

$(O)/lcdctl$(VTERM_VARIANT): $(lcdctl) $(terminal) $(common)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(PNG_LIBS) $(JPEG_LIBS) $(GIF_LIBS) $(EVDEV_LIBS) \
		$(VTERM_LIBS) $(FDT_LIBS)

$(O)/lcdctl: | $(O)/lcdctl-emulate.so

# It is loaded into programs that have no sanitizer's library.
$(O)/lcdctl-emulate.so: override CFLAGS := $(filter-out -fsanitize=%,$(CFLAGS))
$(O)/lcdctl-emulate.so: $(preload)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-Bsymbolic-functions -o $@ $^

$(preload): flags += -fPIC -fvisibility=hidden -iquote .

$(lcdctl) $(terminal): flags += -iquote lcdctl -iquote . -iquote ../drivers
$(O)/obj/lcdctl/pictures/%.o: flags += $(PNG_CFLAGS) $(JPEG_CFLAGS) $(GIF_CFLAGS)
$(O)/obj/lcdctl/keys/%.o: flags += $(EVDEV_CFLAGS)

$(terminal): lcdctl/protocols/terminal.c
	@mkdir -p $(@D)
	$(CC) $(flags) $(VTERM_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<
