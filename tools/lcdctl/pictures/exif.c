// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "common/util.h"
#include "exif.h"

#define SIGNATURE_SIZE	6
#define ENTRY_SIZE	12
#define TAG_ORIENTATION	0x112
#define TYPE_LONG	4

/* EXIF data is a TIFF file, which begins with "II" if it is little-endian, or else "MM". */
struct tiff {
	const uint8_t *bytes;
	size_t size;
};

/* Past the end, all is zero. */
static uint32_t tiff_number(const struct tiff *tiff, uint64_t at, unsigned int size)
{
	uint32_t value = 0;

	for (unsigned int i = 0; at + size <= tiff->size && i < size; i++)
		value = value << 8 | tiff->bytes[at + (*tiff->bytes == 'I' ? size - 1 - i : i)];
	return value;
}

/* An entry of the first directory has a tag, a type, a count and a value. */
static uint32_t tiff_orientation(const struct tiff *tiff)
{
	uint64_t at = tiff_number(tiff, 4, 4);
	unsigned int entries = tiff_number(tiff, at, 2);

	for (at += 2; entries--; at += ENTRY_SIZE)
		if (tiff_number(tiff, at, 2) == TAG_ORIENTATION)
			return tiff_number(tiff, at + 8,
					   tiff_number(tiff, at + 2, 2) == TYPE_LONG ? 4 : 2);
	return 0;
}

unsigned int exif_turns(const uint8_t *segment, size_t size)
{
	static const uint8_t turns[] = {
		[2] = TURN_MIRROR,
		[3] = TURN_MIRROR | TURN_FLIP,
		[4] = TURN_FLIP,
		[5] = TURN_TRANSPOSE,
		[6] = TURN_TRANSPOSE | TURN_FLIP,
		[7] = TURN_TRANSPOSE | TURN_MIRROR | TURN_FLIP,
		[8] = TURN_TRANSPOSE | TURN_MIRROR,
	};
	uint32_t orientation;
	struct tiff tiff;

	if (size < SIGNATURE_SIZE || memcmp(segment, "Exif", sizeof("Exif")))
		return 0;
	tiff = (struct tiff) { segment + SIGNATURE_SIZE, size - SIGNATURE_SIZE };
	orientation = tiff_orientation(&tiff);
	return orientation < ARRAY_SIZE(turns) ? turns[orientation] : 0;
}
