/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Enough of the kernel's headers to compile the driver's Unicode tables in
 * userspace, so that the tools and the driver agree on what takes a cell.
 * The Makefile gives those files empty <linux/...> headers.
 */
#ifndef TOOLS_KERNEL_H
#define TOOLS_KERNEL_H

#include <errno.h>
#include <string.h>

#include "util.h"

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;

#endif
