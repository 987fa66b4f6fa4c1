/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A small store for the blocks of a large progressive JPEG.
 *
 * Each scan of such a file adds detail to every block of 8x8 pixels, so libjpeg
 * keeps all 64 coefficients of each: 144 MB or more for 48 megapixels. A panel
 * shows either the middle of so large a picture, or less than a dot for a block.
 * So only the middle is kept whole. Elsewhere a block keeps its mean, and a bit
 * for each coefficient that is not zero, without which the next scan cannot be
 * parsed. That is 10 bytes in place of 128.
 */
#ifndef LCDCTL_JPEG_BLOCKS_H
#define LCDCTL_JPEG_BLOCKS_H

#include <stdio.h>
#include <jpeglib.h>

/* Call this before jpeg_start_decompress(). It does nothing to a file of one scan. */
void jpeg_use_small_blocks(struct jpeg_decompress_struct *info);

#endif
