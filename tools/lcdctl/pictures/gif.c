// SPDX-License-Identifier: GPL-2.0
/* GIF, through giflib. Where the format leaves a choice, this does what web browsers do. */

#include <gif_lib.h>
#include <string.h>
#include <sys/param.h>

#include "source.h"

/* For a frame that asks for a hundredth of a second, or for no time at all */
#define DEFAULT_MS	100

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

struct gif {
	const struct source *source;
	struct film *film;
	GifFileType *file;
	GraphicsControlBlock control;	/* for the next frame */
	struct picture canvas;
};

static __noreturn void gif_fail(const struct gif *gif, const char *why)
{
	source_fail(gif->source, format("the GIF is damaged: %s", why ?: "it cannot be decoded"));
}

static void gif_check(const struct gif *gif, int result)
{
	if (result == GIF_ERROR)
		gif_fail(gif, GifErrorString(gif->file->Error));
}

static int read_bytes(GifFileType *file, GifByteType *bytes, int count)
{
	return fread(bytes, 1, count, file->UserData);
}

/* Each block begins with its length. */
static void read_extension(struct gif *gif)
{
	GifByteType *block;
	bool loops;
	int code;

	gif_check(gif, DGifGetExtension(gif->file, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		gif_check(gif, DGifExtensionToGCB(block[0], block + 1, &gif->control));
	loops = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
		(!memcmp(block + 1, "NETSCAPE2.0", 11) || !memcmp(block + 1, "ANIMEXTS1.0", 11));

	while (block) {
		gif_check(gif, DGifGetExtensionNext(gif->file, &block));
		if (loops && block && block[0] >= 3 && block[1] == 1) {
			unsigned int repeats = block[2] | block[3] << 8;

			gif->film->rounds = repeats ? repeats + 1 : 0;
		}
	}
}

/* The row that comes after @y in the file. Interlacing has four passes. */
static int next_row(const GifImageDesc *frame, int y, unsigned int *pass)
{
	static const uint8_t first[] = { 0, 4, 2, 1 }, step[] = { 8, 8, 4, 2 };

	y += frame->Interlace ? step[*pass] : 1;
	while (frame->Interlace && y >= frame->Height && *pass < 3)
		y = first[++*pass];
	return y;
}

/* How many of @count pixels from @first are on a canvas of @size. */
static int clip(int first, int count, int size)
{
	return MAX(MIN(count, size - first), 0);
}

static void paint_frame(struct gif *gif)
{
	const GifImageDesc *frame = &gif->file->Image;
	const ColorMapObject *palette = frame->ColorMap ?: gif->file->SColorMap;
	int width = clip(frame->Left, frame->Width, gif->canvas.width);
	int height = clip(frame->Top, frame->Height, gif->canvas.height);
	GifPixelType *row = zalloc(frame->Width, sizeof(*row));
	unsigned int pass = 0;
	uint8_t dots[256] = {};

	if (!palette)
		gif_fail(gif, "a frame has no palette");
	for (int i = 0; i < palette->ColorCount; i++) {
		const GifColorType *colour = &palette->Colors[i];

		dots[i] = source_dot(gif->source, luma(colour->Red, colour->Green, colour->Blue));
	}

	for (int y = 0; y < frame->Height; y = next_row(frame, y, &pass)) {
		gif_check(gif, DGifGetLine(gif->file, row, frame->Width));
		for (int x = 0; y < height && x < width; x++)
			if (row[x] != gif->control.TransparentColor)
				*picture_dot(&gif->canvas, frame->Left + x, frame->Top + y) =
					dots[row[x]];
	}
	free(row);
}

/* Copy the frame's rectangle from another picture of the canvas's size, or else blank it. */
static void copy_area(struct picture *to, const struct picture *from, const GifImageDesc *frame)
{
	int width = clip(frame->Left, frame->Width, to->width);
	int bottom = frame->Top + clip(frame->Top, frame->Height, to->height);

	for (int y = frame->Top; width && y < bottom; y++) {
		if (from->dots)
			memcpy(picture_dot(to, frame->Left, y), picture_dot(from, frame->Left, y),
			       width);
		else
			memset(picture_dot(to, frame->Left, y), 0, width);
	}
}

static void read_frame(struct gif *gif)
{
	int disposal = gif->control.DisposalMode, delay = gif->control.DelayTime;
	const GifImageDesc *frame = &gif->file->Image;
	struct picture before = {};

	/* DGifGetImageDesc() would keep a record of every frame. */
	gif_check(gif, DGifGetImageHeader(gif->file));
	source_check_size(gif->source, frame->Width, frame->Height);

	/* The canvas grows to hold the first frame. Later ones are cut to it. */
	if (!gif->canvas.dots) {
		unsigned int width = MAX(gif->file->SWidth, frame->Left + frame->Width);
		unsigned int height = MAX(gif->file->SHeight, frame->Top + frame->Height);

		source_check_size(gif->source, width, height);
		gif->canvas = picture_new(width, height);
	}

	if (disposal == DISPOSE_PREVIOUS) {
		before = picture_new(gif->canvas.width, gif->canvas.height);
		copy_area(&before, &gif->canvas, frame);
	}
	paint_frame(gif);
	if (!film_add(gif->film, &gif->canvas, delay > 1 ? 10 * delay : DEFAULT_MS))
		errx(EXIT_FAILURE, "%s is too long: this panel can play %u frames",
		     gif->source->name, gif->film->frames - 1);
	if (disposal == DISPOSE_PREVIOUS || disposal == DISPOSE_BACKGROUND)
		copy_area(&gif->canvas, &before, frame);

	free(before.dots);
	gif->control = no_control;
}

void load_gif(const struct source *source, struct film *film)
{
	struct gif gif = { .source = source, .film = film, .control = no_control };
	GifRecordType record;
	int error;

	gif.file = DGifOpen(source->file, read_bytes, &error);
	if (!gif.file)
		source_unknown(source);

	film->rounds = 1;
	do {
		gif_check(&gif, DGifGetRecordType(gif.file, &record));
		if (record == EXTENSION_RECORD_TYPE)
			read_extension(&gif);
		else if (record == IMAGE_DESC_RECORD_TYPE)
			read_frame(&gif);
	} while (record != TERMINATE_RECORD_TYPE);

	if (!film->frames)
		gif_fail(&gif, "it has no frames");
	DGifCloseFile(gif.file, &error);
	free(gif.canvas.dots);
}
