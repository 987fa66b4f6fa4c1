# SPDX-License-Identifier: GPL-2.0

GFX_RIG := $(addprefix $(OUT)/obj/gfx/,card.o rig.o users.o)

$(patsubst %.c,$(ROOT)/tests/%,$(wildcard gfx/*_test.c)): $(GFX_RIG)

# The manual's examples, cut from the page itself.
GFX_PAGE := $(TOP)/Documentation/graphic-panels.md
STAGED += $(ROOT)/examples/chequerboard $(ROOT)/examples/wedge.py

$(ROOT)/examples/chequerboard: $(GFX_PAGE)
	mkdir -p $(@D)
	sed '1,/^```c$$/d; /^```/,$$d' $< | $(CC) $(filter-out -MMD,$(CFLAGS)) -o $@ -x c -

$(ROOT)/examples/wedge.py: $(GFX_PAGE)
	mkdir -p $(@D)
	sed '1,/^```python$$/d; /^```/,$$d' $< >$@
