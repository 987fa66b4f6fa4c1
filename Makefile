# SPDX-License-Identifier: GPL-2.0
# A line that starts with '##' is printed by 'make help'.

KDIR ?= /lib/modules/$(shell uname -r)/build

## make                  build the modules and overlays [KDIR= ARCH= CROSS_COMPILE=]
all: modules

modules:
	@test -f $(KDIR)/Makefile || { \
		echo "No kernel headers in $(KDIR)." >&2; \
		echo "Install them (sudo apt install linux-headers-$$(uname -r)), or set KDIR." >&2; \
		exit 1; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

## make clean            remove what was built here; cached kernels stay
clean::
	$(RM) -r build Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' \) -exec $(RM) {} +

## make help             print this list
help:
	@sed -n 's/^## //p' $(MAKEFILE_LIST)

.PHONY: all modules clean help

# A DKMS tree holds only what the modules need.
-include $(sort $(wildcard */targets.mk))
