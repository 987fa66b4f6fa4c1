# SPDX-License-Identifier: GPL-2.0

include overlays/dtbo.mk

all: overlays

## make overlays         build only the overlays
overlays: $(OVERLAYS:%=overlays/%.dtbo)

overlays/%.dtbo: overlays/%.dtso $(OVERLAY_DEPS)
	$(compile_overlay)

clean::
	$(RM) overlays/*.dtbo

.PHONY: overlays
