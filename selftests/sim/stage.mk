# SPDX-License-Identifier: GPL-2.0

STAGED += $(ROOT)/overlays/reference/reference.list

$(ROOT)/overlays/reference/reference.list: sim/reference.list overlay/params.py $(SHIPPED_OVERLAYS)
	mkdir -p $(@D)
	python3 -B -m overlay.params $< $(ROOT)/overlays $(@D)
	cp $< $@
