# SPDX-License-Identifier: GPL-2.0

include $(TOP)/overlays/dtbo.mk

STAGED += $(OVERLAYS:%=$(ROOT)/overlays/%.dtbo)

$(ROOT)/overlays/%.dtbo: $(OVERLAY_DIR)/%.dtso $(OVERLAY_DEPS)
	mkdir -p $(@D)
	$(compile_overlay)
