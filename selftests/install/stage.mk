# SPDX-License-Identifier: GPL-2.0
# The rules, kept where they do nothing until udev_test.sh puts them in place.

STAGED += $(addprefix $(ROOT)/tests/install/system/,$(notdir $(wildcard $(TOP)/tools/system/*)))

$(ROOT)/tests/install/system/%: $(TOP)/tools/system/%
	mkdir -p $(@D)
	cp $< $@
