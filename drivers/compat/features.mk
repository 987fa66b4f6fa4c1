# SPDX-License-Identifier: GPL-2.0
# Stable and vendor kernels backport interfaces piecemeal, so the headers are
# asked what they have; the version number is never used.

# $(call feature,MACRO,file in the kernel tree,extended regular expression)
feature = $(shell grep -Eqs '$(3)' $(srctree)/$(2) && echo -D$(1))

features := $(call feature,HAVE_BACKLIGHT_CONTROLS_DEVICE,include/linux/backlight.h,controls_device)
features += $(call feature,HAVE_CHARLCD_ALLOC_VOID,drivers/auxdisplay/charlcd.h,charlcd_alloc.void)
features += $(call feature,HAVE_HEX_H,include/linux/hex.h,hex2bin)
features += $(call feature,HAVE_CLASS_CONST,include/linux/device/class.h,class_register.const)
features += $(call feature,HAVE_UEVENT_CONST,include/linux/device/class.h,dev_uevent..const)

subdir-ccflags-y += $(features)
