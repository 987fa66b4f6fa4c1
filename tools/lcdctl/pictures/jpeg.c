// SPDX-License-Identifier: GPL-2.0
/* JPEG, through libjpeg. */

#include "panel/panel.h"
#include "exif.h"
#include "jpeg-blocks.h"
#include "source.h"

/* This needs <jpeglib.h> first. */
#include <jerror.h>

/* A picture of more pixels is read at an eighth of its size, or only its middle is kept. */
#define LARGE_PIXELS	2500000

/* A marker is this byte, and then a code that is neither this nor zero. */
#define MARKER		0xff
#define JPEG_SOI	0xd8

/* Cameras leave up to this many stray bytes before a marker. */
#define STRAY_BYTES	16

struct jpeg {
	struct jpeg_decompress_struct info;
	struct jpeg_error_mgr errors;
	struct jpeg_source_mgr input;
	const struct source *source;
	unsigned int turns;
	bool needs_no_end;	/* libjpeg would notice if some of the picture were missing */

	uint8_t bytes[16384];
	uint8_t last_byte;
	unsigned int zeros;	/* that came just before the last marker */
	unsigned int restarts;	/* markers within the picture's data */
};

static __noreturn void jpeg_fail(j_common_ptr info)
{
	const struct jpeg *jpeg = info->client_data;
	char why[JMSG_LENGTH_MAX];

	info->err->format_message(info, why);
	source_fail(jpeg->source, format("the JPEG is damaged, or of a rare kind: %s", why));
}

static bool is_harmless(const struct jpeg *jpeg)
{
	unsigned int bytes = jpeg->errors.msg_parm.i[0];

	switch (jpeg->errors.msg_code) {
	case JWRN_ADOBE_XFORM:
	case JWRN_JFIF_MAJOR:
	case JWRN_NOT_SEQUENTIAL:
		return true;
	case JWRN_EXTRANEOUS_DATA:
		/* Unless it is padding, data that a scan leaves over shows that it was misread. */
		return !jpeg->info.input_scan_number ||
		       bytes <= jpeg->zeros + STRAY_BYTES * (jpeg->restarts + 1);
	default:
		return false;
	}
}

/* Of most damage libjpeg only warns, and makes up the rest of the picture. */
static void jpeg_message(j_common_ptr info, int level)
{
	if (level < 0 && !is_harmless(info->client_data))
		jpeg_fail(info);
}

/* This stops after a marker, so that @zeros is about the marker that libjpeg has come to. */
static boolean fill_input(j_decompress_ptr info)
{
	struct jpeg *jpeg = info->client_data;
	bool marker = false;
	size_t count = 0;
	int byte;

	while (!marker && count < sizeof(jpeg->bytes) &&
	       (byte = getc_unlocked(jpeg->source->file)) != EOF) {
		marker = jpeg->last_byte == MARKER && byte && byte != MARKER;
		if (marker)
			jpeg->restarts += info->restart_interval && (byte & ~7) == JPEG_RST0;
		else if (byte != MARKER)
			jpeg->zeros = byte ? 0 : jpeg->last_byte ? 1 : jpeg->zeros + 1;
		jpeg->last_byte = byte;
		jpeg->bytes[count++] = byte;
	}

	/* Some webcams leave out the last marker. */
	if (!count) {
		if (!jpeg->needs_no_end || ferror(jpeg->source->file))
			source_fail(jpeg->source, "cannot be read");
		jpeg->needs_no_end = false;
		jpeg->bytes[count++] = MARKER;
		jpeg->bytes[count++] = JPEG_EOI;
	}
	jpeg->input.next_input_byte = jpeg->bytes;
	jpeg->input.bytes_in_buffer = count;
	return TRUE;
}

static uint8_t next_byte(j_decompress_ptr info)
{
	if (!info->src->bytes_in_buffer)
		fill_input(info);
	info->src->bytes_in_buffer--;
	return *info->src->next_input_byte++;
}

static void skip_input(j_decompress_ptr info, long count)
{
	while (count-- > 0)
		next_byte(info);
}

static void do_nothing(j_decompress_ptr info)
{
}

/* A segment's length counts its own two bytes. */
static boolean read_app1(j_decompress_ptr info)
{
	struct jpeg *jpeg = info->client_data;
	size_t size = next_byte(info) << 8;
	uint8_t *segment;

	size += next_byte(info);
	size = size > 2 ? size - 2 : 0;
	segment = zalloc(size, 1);
	for (size_t i = 0; i < size; i++)
		segment[i] = next_byte(info);
	jpeg->turns = jpeg->turns ?: exif_turns(segment, size);
	free(segment);
	return TRUE;
}

static void read_header(struct jpeg *jpeg)
{
	static const uint8_t start[] = { MARKER, JPEG_SOI };
	j_decompress_ptr info = &jpeg->info;

	info->client_data = jpeg;
	info->err = jpeg_std_error(&jpeg->errors);
	jpeg->errors.error_exit = jpeg_fail;
	jpeg->errors.emit_message = jpeg_message;
	jpeg_create_decompress(info);

	jpeg->input = (struct jpeg_source_mgr) {
		.next_input_byte = start,
		.bytes_in_buffer = sizeof(start),
		.init_source = do_nothing,
		.fill_input_buffer = fill_input,
		.skip_input_data = skip_input,
		.resync_to_restart = jpeg_resync_to_restart,
		.term_source = do_nothing,
	};
	info->src = &jpeg->input;
	jpeg_set_marker_processor(info, JPEG_APP0 + 1, read_app1);
	jpeg_read_header(info, TRUE);
	jpeg->needs_no_end = !jpeg_has_multiple_scans(info) && !info->arith_code;
}

/* CMYK is stored as Photoshop stores it, with 255 for no ink. */
static unsigned int pixel_grey(const JSAMPLE *row, unsigned int x, bool cmyk)
{
	if (!cmyk)
		return row[x];
	row += 4 * x;
	return luma(row[0], row[1], row[2]) * row[3] / 255;
}

/* How much of each end of a side no panel can show at full size. */
static unsigned int margin(unsigned int side, enum scale scale)
{
	return scale == SCALE_NONE && side > PANEL_MAX ? (side - PANEL_MAX) / 2 : 0;
}

static struct picture read_upright(struct jpeg *jpeg, enum scale scale)
{
	j_decompress_ptr info = &jpeg->info;
	unsigned int left = margin(info->output_width, scale);
	unsigned int top = margin(info->output_height, scale);
	unsigned int width = info->output_width - 2 * left, height = info->output_height - 2 * top;
	unsigned int turns = jpeg->turns;
	struct picture picture = turns & TURN_TRANSPOSE ? picture_new(height, width) :
							  picture_new(width, height);
	JSAMPLE *row = zalloc(info->output_width, info->output_components);

	while (info->output_scanline < info->output_height) {
		unsigned int y = info->output_scanline - top;

		jpeg_read_scanlines(info, &row, 1);
		for (unsigned int x = 0; y < height && x < width; x++) {
			unsigned int grey = pixel_grey(row, left + x, info->output_components > 1);
			unsigned int across = turns & TURN_MIRROR ? width - 1 - x : x;
			unsigned int down = turns & TURN_FLIP ? height - 1 - y : y;
			size_t at = turns & TURN_TRANSPOSE ? across * height + down :
							     down * width + across;

			picture.dots[at] = source_dot(jpeg->source, grey);
		}
	}
	free(row);
	return picture;
}

struct picture load_jpeg(const struct source *source, enum scale scale)
{
	struct jpeg jpeg = { .source = source };
	j_decompress_ptr info = &jpeg.info;
	struct picture picture;

	read_header(&jpeg);
	source_check_size(source, info->image_width, info->image_height);
	if (info->out_color_space != JCS_CMYK)
		info->out_color_space = JCS_GRAYSCALE;
	if (info->image_width * info->image_height > LARGE_PIXELS) {
		info->scale_num = 1;
		info->scale_denom = scale == SCALE_NONE ? 1 : DCTSIZE;
		jpeg_use_small_blocks(info);
	}

	jpeg_start_decompress(info);
	picture = read_upright(&jpeg, scale);
	jpeg_finish_decompress(info);
	jpeg_destroy_decompress(info);
	return picture;
}
