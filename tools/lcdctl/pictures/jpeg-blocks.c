// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "panel/panel.h"
#include "jpeg-blocks.h"

/* The side of the middle, in blocks, with some to spare for rounding */
#define MIDDLE	(PANEL_MAX / DCTSIZE + 16)

/* The blocks of one colour component. libjpeg leaves this type to its memory manager. */
struct jvirt_barray_control {
	unsigned int width, height;
	JCOEF *means;
	uint64_t *nonzero;
	JBLOCK middle[MIDDLE][MIDDLE];

	/* The rows that libjpeg has at the moment, and how many of them it may have changed */
	JBLOCKARRAY rows;
	unsigned int top, changed;
};

/* The whole block, or NULL if it is outside the middle. */
static JCOEF *middle_block(jvirt_barray_ptr store, unsigned int x, unsigned int y)
{
	x += MIDDLE / 2 - store->width / 2;
	y += MIDDLE / 2 - store->height / 2;
	return x < MIDDLE && y < MIDDLE ? store->middle[y][x] : NULL;
}

static void pack_row(jvirt_barray_ptr store, unsigned int y, JBLOCKROW row)
{
	for (unsigned int x = 0, at = y * store->width; x < store->width; x++, at++) {
		JCOEF *whole = middle_block(store, x, y);
		uint64_t nonzero = 0;

		if (whole)
			memcpy(whole, row[x], sizeof(JBLOCK));
		for (unsigned int i = DCTSIZE2; i--; )
			nonzero = nonzero << 1 | !!row[x][i];
		store->nonzero[at] = nonzero;
		store->means[at] = row[x][0];
	}
}

/* While a scan is being read, 1 stands for each coefficient that is not zero. */
static void unpack_row(jvirt_barray_ptr store, unsigned int y, JBLOCKROW row, bool for_scan)
{
	memset(row, 0, store->width * sizeof(JBLOCK));
	for (unsigned int x = 0, at = y * store->width; x < store->width; x++, at++) {
		JCOEF *whole = middle_block(store, x, y);

		for (uint64_t left = for_scan ? store->nonzero[at] : 0; left; left &= left - 1)
			row[x][__builtin_ctzll(left)] = 1;
		row[x][0] = store->means[at];
		if (whole)
			memcpy(row[x], whole, sizeof(JBLOCK));
	}
}

static JBLOCKARRAY access_rows(j_common_ptr info, jvirt_barray_ptr store, JDIMENSION top,
			       JDIMENSION count, boolean writable)
{
	for (unsigned int i = 0; i < store->changed; i++)
		pack_row(store, store->top + i, store->rows[i]);
	for (unsigned int i = 0; i < count; i++)
		unpack_row(store, top + i, store->rows[i], writable);
	store->top = top;
	store->changed = writable ? count : 0;
	return store->rows;
}

/* libjpeg frees it with the picture. */
static void *pool_zalloc(j_common_ptr info, int pool, size_t size)
{
	return memset(info->mem->alloc_large(info, pool, size), 0, size);
}

static jvirt_barray_ptr new_store(j_common_ptr info, int pool, boolean zeroed, JDIMENSION width,
				  JDIMENSION height, JDIMENSION rows_at_once)
{
	jvirt_barray_ptr store = pool_zalloc(info, pool, sizeof(*store));

	store->width = width;
	store->height = height;
	store->means = pool_zalloc(info, pool, sizeof(*store->means) * width * height);
	store->nonzero = pool_zalloc(info, pool, sizeof(*store->nonzero) * width * height);
	store->rows = info->mem->alloc_barray(info, pool, width, rows_at_once);
	return store;
}

void jpeg_use_small_blocks(struct jpeg_decompress_struct *info)
{
	info->mem->request_virt_barray = new_store;
	info->mem->access_virt_barray = access_rows;
	info->do_block_smoothing = FALSE;
}
