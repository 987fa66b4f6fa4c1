// SPDX-License-Identifier: GPL-2.0
/* Which lines of config.txt name a panel, and which of those are setup's own. */

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../common/overlay.h"
#include "../common/recipe.h"
#include "config.h"
#include "file.h"

#define BEGIN		"# lcd-wiring setup: begin"
#define END		"# lcd-wiring setup: end"
#define BOM		"\xef\xbb\xbf"

/* Enough for any real file, and an end to one that includes itself. */
#define MAX_INCLUDES	32

/* What the lines so far have left in force. An included file carries it on. */
struct scope {
	bool under_all, under_none;
	int panel;		/* whose parameters a dtparam line sets, or -1 */
	unsigned int includes;
};

static const char *after(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

static void *grown(void *array, size_t count, size_t size)
{
	array = reallocarray(array, count + 1, size);
	if (!array)
		errx(EXIT_FAILURE, "out of memory");
	return array;
}

/* A line ends in LF, CR LF or CR. A byte-order mark is no part of the first. */
static size_t split(const char *text, struct config_line **lines)
{
	size_t count = 0;

	*lines = NULL;
	for (text = after(text, BOM) ?: text; *text; text += (*lines)[count++].size) {
		size_t size = strcspn(text, "\r\n");

		size += after(text + size, "\r\n") ? 2 : !!text[size];
		*lines = grown(*lines, count, sizeof(**lines));
		(*lines)[count] = (struct config_line) { text, size, -1, false };
	}
	return count;
}

/* The line without the spaces around it. The caller frees. */
static char *trimmed(const struct config_line *line)
{
	size_t first = 0, end = line->size;

	while (first < end && isspace((unsigned char)line->start[first]))
		first++;
	while (first < end && isspace((unsigned char)line->start[end - 1]))
		end--;
	return format("%.*s", (int)(end - first), line->start + first);
}

static bool line_begins(const struct config_line *line, const char *prefix)
{
	return after(line->start + strspn(line->start, " \t"), prefix);
}

/* The stock overlays count too: they would fight for the same pins. */
static bool is_panel(const char *overlay)
{
	return after(overlay, "hd44780-") || after(overlay, "ks0108-");
}

/* Add the settings that the panel's overlay takes. Return whether that was all of them. */
static bool add_settings(struct config_panel *panel, const char *settings)
{
	char *name = format("%.*s", (int)strcspn(panel->recipe, ","), panel->recipe);
	struct overlay *overlay = overlay_open(name);
	char *copy = format("%s", settings), *rest = copy;
	bool all = overlay;

	while (overlay && rest) {
		const char *setting = strsep(&rest, ",");
		char *parameter = format("%.*s", (int)strcspn(setting, "="), setting);

		if (overlay_has_parameter(overlay, parameter))
			recipe_add(&panel->recipe, "%s", setting);
		else
			all = false;
		free(parameter);
	}
	free(copy);
	free(overlay);
	free(name);
	return all;
}

static int add_panel(struct config *config, const char *recipe, const char *path, size_t index)
{
	struct config_panel *panel;

	config->panels = grown(config->panels, config->panel_count, sizeof(*panel));
	panel = &config->panels[config->panel_count];
	*panel = (struct config_panel) { .where = format("line %zu of %s", index + 1, path) };
	recipe_add(&panel->recipe, "%s", recipe);
	return config->panel_count++;
}

static void scan(struct config *config, struct scope *scope, const char *path,
		 struct config_line *lines, size_t count);

static void scan_included(struct config *config, struct scope *scope, const char *name)
{
	char *path = format("%.*s%s", (int)(basename(config->path) - config->path), config->path,
			    name + strspn(name, " \t"));
	struct config_line *lines;
	size_t size, count;
	char *text;

	text = scope->includes++ < MAX_INCLUDES ? file_read(path, &size) : NULL;
	if (text) {
		count = split(text, &lines);
		scan(config, scope, path, lines, count);
		free(lines);
	}
	free(text);
	free(path);

	/* It may gain a section at any time. */
	scope->under_all = false;
}

/* Collect the panels, and mark each line that belongs wholly to one. */
static void scan(struct config *config, struct scope *scope, const char *path,
		 struct config_line *lines, size_t count)
{
	bool begun_under_all = false;

	for (size_t i = 0; i < count; i++) {
		char *text = trimmed(&lines[i]);
		const char *overlay = after(text, "dtoverlay=");
		const char *settings = after(text, "dtparam=");

		if (after(text, BEGIN))
			begun_under_all = scope->under_all;
		*strchrnul(text, '#') = '\0';

		/* The firmware skips all that is under [none]. */
		if (scope->under_none && *text != '[') {
			free(text);
			continue;
		}

		if (*text == '[') {
			scope->under_all = after(text, "[all]");
			scope->under_none = !scope->under_all &&
					    (scope->under_none || after(text, "[none]"));
		} else if (after(text, "include") && isblank(text[strlen("include")])) {
			scan_included(config, scope, text + strlen("include"));
		} else if (overlay) {
			scope->panel = is_panel(overlay) ? add_panel(config, overlay, path, i) : -1;
			lines[i].panel = scope->panel;
			if (scope->panel >= 0)
				config->panels[scope->panel].under_all = begun_under_all;
		} else if (settings) {
			if (scope->panel >= 0 &&
			    add_settings(&config->panels[scope->panel], settings))
				lines[i].panel = scope->panel;
			config->fb0_lines += !!strstr(settings, "drm_fb0_");
		}
		free(text);
	}
}

/* The line of the comment that closes the one at @begin, or 0. */
static size_t find_end(const struct config *config, size_t begin)
{
	for (size_t i = begin + 1; i < config->line_count; i++) {
		if (line_begins(&config->lines[i], END))
			return i;
		if (line_begins(&config->lines[i], BEGIN))
			break;
	}
	return 0;
}

/* Setup wrote the two comments, the first panel between them, and the line about fb0. */
static void claim_block(struct config *config, size_t begin, size_t end)
{
	struct config_line *lines = config->lines;
	int panel = -1;

	for (size_t i = begin; i < end && panel < 0; i++)
		if (line_begins(&lines[i], "dtoverlay="))
			panel = lines[i].panel;
	if (panel < 0)
		return;

	config->panels[panel].own = true;
	config->panels[panel].begin = begin;
	for (size_t i = begin; i <= end; i++) {
		char *text = trimmed(&lines[i]);
		bool is_fb0 = !strcmp(text, CONFIG_FB0_LINE);

		if (i == begin || i == end || is_fb0)
			lines[i].panel = panel;
		lines[i].own = lines[i].panel == panel;
		config->fb0_lines -= is_fb0 && config->fb0_lines;
		free(text);
	}
}

/* Where both exist, the one in /boot is only a note that the file has moved. */
static const char *usual_path(void)
{
	return access("/boot/firmware/config.txt", F_OK) && !access("/boot/config.txt", F_OK) ?
	       "/boot/config.txt" : "/boot/firmware/config.txt";
}

void config_read(struct config *config, const char *path)
{
	struct scope scope = { .panel = -1 };

	path = path ?: usual_path();
	*config = (struct config) { .path = realpath(path, NULL) };
	if (config->path)
		config->text = file_read(config->path, &config->size);
	if (!config->text)
		err(EXIT_FAILURE,
		    "cannot read %s (is the boot partition mounted? --config names another)", path);
	if (after(config->text, "DO NOT EDIT"))
		errx(EXIT_FAILURE, "%s only says that the file has moved. Mount /boot/firmware.",
		     path);
	if (strlen(config->text) != config->size)
		errx(EXIT_FAILURE,
		     "%s has zero bytes in it, as UTF-16 does. Save it as plain text, which the firmware reads.",
		     path);

	config->line_count = split(config->text, &config->lines);
	scan(config, &scope, config->path, config->lines, config->line_count);
	config->ends_under_all = scope.under_all;

	for (size_t i = 0; i < config->line_count; i++)
		if (line_begins(&config->lines[i], BEGIN) && find_end(config, i))
			claim_block(config, i, find_end(config, i));
}

static void put_lines(FILE *out, const char *lines, const char *ending)
{
	for (; *lines; lines++) {
		if (*lines == '\n')
			fputs(ending, out);
		else
			fputc(*lines, out);
	}
}

/* The new lines take the old ones' place if they can, so that what follows keeps its meaning. */
static void put_file(FILE *out, const struct config *config, const char *block)
{
	const char *ending = config->text[strcspn(config->text, "\r\n")] == '\r' ? "\r\n" : "\n";
	bool placed = false, ended = true;

	if (after(config->text, BOM))
		fputs(BOM, out);

	for (size_t i = 0; i < config->line_count; i++) {
		const struct config_line *line = &config->lines[i];
		const struct config_panel *panel = line->own ? &config->panels[line->panel] : NULL;

		if (!panel || !panel->replace) {
			fwrite(line->start, 1, line->size, out);
			ended = strchr("\r\n", line->start[line->size - 1]);
		} else if (!placed && i == panel->begin && panel->under_all) {
			put_lines(out, block, ending);
			placed = true;
		}
	}
	if (placed)
		return;

	if (!ended)
		fputs(ending, out);
	if (!config->ends_under_all)
		put_lines(out, "[all]\n", ending);
	put_lines(out, block, ending);
}

char *config_write(const struct config *config, const char *lines)
{
	char *block = format(BEGIN "\n%s" END "\n", lines);
	char *text, *backup = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (out)
		put_file(out, config, block);
	if (!out || fclose(out))
		errx(EXIT_FAILURE, "out of memory");

	if (strcmp(text, config->text))
		backup = file_replace(config->path, config->text, text);
	free(text);
	free(block);
	return backup;
}
