// SPDX-License-Identifier: GPL-2.0
/* Picture files: PNG through libpng, and the Netpbm formats. */

#include <ctype.h>
#include <png.h>

#include "common/util.h"
#include "picture.h"

/* Reading takes two bytes a pixel, and a Pi Zero has 512 MB. */
#define MAX_MEGAPIXELS	64

#define PNG_FIRST_BYTE	0x89

/* PNG_IMAGE_FLAG_16BIT_sRGB, whose spelling checkpatch refuses */
#define PNG_16BIT_IS_SRGB	0x04

struct source {
	FILE *file;
	const char *name;
	bool invert;
};

static __noreturn void bad_file(const struct source *source, const char *why)
{
	if (ferror(source->file))
		err(EXIT_FAILURE, "%s", source->name);
	errx(EXIT_FAILURE, "%s: %s", source->name,
	     feof(source->file) ? "the file ends before the picture does" : why);
}

static __noreturn void unknown_format(const struct source *source)
{
	bad_file(source, "not a PNG, PBM, PGM or PPM picture; convert it to one of those");
}

static void check_size(const struct source *source, unsigned int width, unsigned int height)
{
	if (!width || !height || (uint64_t)width * height > MAX_MEGAPIXELS * 1000000)
		errx(EXIT_FAILURE,
		     "%s: the picture is %ux%u; it must have from 1 pixel to %u million",
		     source->name, width, height, MAX_MEGAPIXELS);
}

static struct picture load_png(const struct source *source)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	size_t count;
	uint8_t *dots;

	if (!png_image_begin_read_from_stdio(&png, source->file))
		bad_file(source, png.message);
	check_size(source, png.width, png.height);

	/* Without the flag, libpng takes 16-bit samples for linear light and brightens them. */
	png.flags |= PNG_16BIT_IS_SRGB;
	png.format = PNG_FORMAT_GA;
	count = (size_t)png.width * png.height;
	dots = zalloc(count, 2);
	if (!png_image_finish_read(&png, NULL, dots, 0, NULL))
		bad_file(source, png.message);

	for (size_t i = 0; i < count; i++) {
		unsigned int grey = dots[2 * i], alpha = dots[2 * i + 1];

		dots[i] = (source->invert ? DRIVEN - grey : grey) * alpha / 255;
	}
	return (struct picture) { png.width, png.height, dots };
}

/* The next byte of Netpbm text. A comment reads as the end of its line. */
static int text_byte(const struct source *source)
{
	int byte = getc(source->file);

	if (byte == '#')
		while (byte != '\n' && byte != '\r' && byte != EOF)
			byte = getc(source->file);
	return byte;
}

/* This takes the one separator after the number too, unless it is a @bit, which needs none. */
static unsigned int text_number(const struct source *source, bool bit)
{
	unsigned int value = 0;
	int byte;

	do {
		byte = text_byte(source);
	} while (isspace(byte));
	if (!isdigit(byte))
		bad_file(source, "something else stands where a number should");
	if (bit)
		return byte - '0';

	for (; isdigit(byte); byte = text_byte(source)) {
		if (value >= 100000000)
			bad_file(source, "a number is too large");
		value = 10 * value + byte - '0';
	}
	if (byte != EOF && !isspace(byte))
		bad_file(source, "something else stands where a number should");
	return value;
}

static unsigned int raw_byte(const struct source *source)
{
	int byte = getc(source->file);

	if (byte == EOF)
		bad_file(source, "cannot be read");
	return byte;
}

struct netpbm {
	enum { BITMAP, GREYMAP, PIXMAP } type;
	bool raw;
	unsigned int max;
	unsigned int bits;	/* the byte of a raw bitmap that is being read */
};

static unsigned int netpbm_sample(const struct source *source, struct netpbm *pbm, unsigned int x)
{
	unsigned int value;

	if (!pbm->raw) {
		value = text_number(source, pbm->type == BITMAP);
	} else if (pbm->type == BITMAP) {
		if (x % 8 == 0)
			pbm->bits = raw_byte(source);
		value = pbm->bits >> (7 - x % 8) & 1;
	} else {
		value = raw_byte(source);
		if (pbm->max > 255)
			value = value << 8 | raw_byte(source);
	}
	if (value > pbm->max)
		errx(EXIT_FAILURE, "%s: a sample is %u, but the largest allowed is %u",
		     source->name, value, pbm->max);
	return value * DRIVEN / pbm->max;
}

static unsigned int netpbm_grey(const struct source *source, struct netpbm *pbm, unsigned int x)
{
	unsigned int value = netpbm_sample(source, pbm, x);

	if (pbm->type != PIXMAP)
		return pbm->type == BITMAP ? DRIVEN - value : value;

	/* The luma of ITU-R BT.601 */
	value *= 299;
	value += 587 * netpbm_sample(source, pbm, x);
	value += 114 * netpbm_sample(source, pbm, x);
	return value / 1000;
}

static struct picture load_netpbm(const struct source *source)
{
	int magic = getc(source->file) - '1';
	struct netpbm pbm = { .type = magic % 3, .raw = magic >= 3, .max = 1 };
	unsigned int width, height;
	struct picture picture;

	if (magic < 0 || magic > 5)
		unknown_format(source);
	width = text_number(source, false);
	height = text_number(source, false);
	check_size(source, width, height);
	if (pbm.type != BITMAP)
		pbm.max = text_number(source, false);
	if (!pbm.max || pbm.max > 65535)
		bad_file(source, "the largest sample must be from 1 to 65535");

	picture = picture_new(width, height);
	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			unsigned int grey = netpbm_grey(source, &pbm, x);

			*picture_dot(&picture, x, y) = source->invert ? DRIVEN - grey : grey;
		}
	}
	return picture;
}

struct picture picture_load(FILE *file, const char *name, bool invert)
{
	const struct source source = { file, name, invert };
	int first = getc(file);

	if (first == PNG_FIRST_BYTE) {
		ungetc(first, file);
		return load_png(&source);
	}

	/* An editor may have put a UTF-8 byte-order mark ahead of a bitmap in plain text. */
	if (first == 0xef && getc(file) == 0xbb && getc(file) == 0xbf)
		first = getc(file);
	if (first == EOF && !ferror(file))
		errx(EXIT_FAILURE, "%s is empty", name);
	if ((first == 0xff && getc(file) == 0xfe) || (first == 0xfe && getc(file) == 0xff))
		errx(EXIT_FAILURE, "%s is UTF-16 text; if it is a PBM, save it as ASCII", name);
	if (first != 'P')
		unknown_format(&source);
	return load_netpbm(&source);
}
