# SPDX-License-Identifier: GPL-2.0
# The manual, the lists of what its recipes may install, and the files that they need.

STAGED += $(addprefix $(ROOT)/tests/programs/,first.sh pi.sh recipes.sh services.sh systemd.sh)
STAGED += recipe-files

recipe-files:
	install -D -m 644 -t $(ROOT)/tests/programs/manual $(TOP)/README.md \
		$(TOP)/Documentation/*.md $(TOP)/Documentation/images/demo.png
	install -D -m 644 -t $(ROOT)/tests/programs vm/rootfs/recipes.list vm/rootfs/services.list \
		vm/rootfs/lights.list
	install -D -m 644 -t $(ROOT)/tests/programs/serve $(TOP)/tools/serve/*
	install -D -t $(ROOT)/tests/programs/system $(TOP)/tools/system/*

.PHONY: recipe-files
