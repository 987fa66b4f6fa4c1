# SPDX-License-Identifier: GPL-2.0

STAGED += $(ROOT)/tests/bench/bench

$(ROOT)/tests/bench/bench: $(patsubst %.c,$(OUT)/obj/%.o,$(wildcard bench/*.c))
