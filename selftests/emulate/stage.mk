# SPDX-License-Identifier: GPL-2.0

STAGED += $(addprefix $(ROOT)/tests/emulate/,backpack.py glass.py boards.sh repaint)

$(ROOT)/tests/emulate/%.py: emulate/%.py
	install -D -m 644 $< $@
