// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "board.h"

/* The kernel lists the newest first. Return 0 if there is none. */
static int overlay_newest(void)
{
	return atoi(file_read(SIM_DIR "/overlays"));
}

int overlay_file(const char *path)
{
	char blob[65536];
	ssize_t size = file_read_bytes(path, blob, sizeof(blob));
	int err = size < 0 ? size : file_write_bytes(SIM_DIR "/apply_overlay", blob, size);

	if (err)
		die("%scannot apply %s: %s", klog_text(), path, strerror(-err));
	return overlay_newest();
}

/* FNV-1a, to name the compiled overlay. */
static unsigned long long overlay_hash(const char *text)
{
	uint64_t hash = 0xcbf29ce484222325;

	while (*text)
		hash = (hash ^ (uint8_t)*text++) * 0x100000001b3;
	return hash;
}

char *overlay_compile(const char *fmt, ...)
{
	char *text, *source, *compiled;
	va_list args;

	va_start(args, fmt);
	text = vstrf(fmt, args);
	va_end(args);

	source = strf("/tmp/overlay-%016llx.dts", overlay_hash(text));
	compiled = strf("%s.dtbo", source);
	if (!file_exists(compiled) &&
	    (file_write(source, "/dts-v1/;\n/plugin/;\n%s\n", text) ||
	     run("exec dtc -q -@ -I dts -O dtb -o %s %s", compiled, source)))
		die("cannot compile: %s", text);
	return compiled;
}

int overlay_dts(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vstrf(fmt, args);
	va_end(args);
	return overlay_file(overlay_compile("%s", text));
}

int overlay_node(const char *name, const char *fmt, ...)
{
	va_list args;
	char *body;

	va_start(args, fmt);
	body = vstrf(fmt, args);
	va_end(args);
	return overlay_dts("&{/} { %s { %s }; };", name, body);
}

int overlay_remove(int id)
{
	return file_write(SIM_DIR "/remove_overlay", "%d", id);
}

void overlay_remove_all(void)
{
	int id, err;

	while ((id = overlay_newest())) {
		err = overlay_remove(id);
		if (err)
			die("%scannot remove overlay %d: %s", klog_text(), id, strerror(-err));
	}
}
