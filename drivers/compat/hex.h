/* SPDX-License-Identifier: GPL-2.0 */
/* hex2bin() and hex_to_bin(), wherever this kernel keeps them. */
#ifndef GPIO_LCD_COMPAT_HEX_H
#define GPIO_LCD_COMPAT_HEX_H

#ifdef HAVE_HEX_H
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#endif
