// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "recipe.h"

#define SEPARATORS	",: \t\r\n"

/* The firmware ignores the rest of a line: past 98 characters, or in older releases past this. */
#define LINE_LIMIT	78

static const char *without(const char *word, const char *prefix)
{
	return word + (strncmp(word, prefix, strlen(prefix)) ? 0 : strlen(prefix));
}

/* @parameter may be followed by a value. */
void recipe_remove(char **recipe, const char *parameter)
{
	size_t length = strcspn(parameter, "=");

	for (char *comma = strchr(*recipe, ','); comma && *comma; ) {
		char *next = strchrnul(comma + 1, ',');

		if (strcspn(comma + 1, "=,") == length && !strncmp(comma + 1, parameter, length))
			memmove(comma, next, strlen(next) + 1);
		else
			comma = next;
	}
}

void recipe_add(char **recipe, const char *text, ...)
{
	char *words, *state;
	va_list args;

	va_start(args, text);
	if (vasprintf(&words, text, args) < 0)
		errx(EXIT_FAILURE, "out of memory");
	va_end(args);

	for (const char *word = strtok_r(words, SEPARATORS, &state); word;
	     word = strtok_r(NULL, SEPARATORS, &state)) {
		char *old = *recipe;

		word = without(word, old ? "dtparam=" : "dtoverlay=");
		if (old)
			recipe_remove(&old, word);
		*recipe = old ? format("%s,%s", old, word) : format("%s", word);
		free(old);
	}
	free(words);
}

char *recipe_lines(const char *recipe)
{
	size_t size, length, column = 0;
	char *lines;
	FILE *out = open_memstream(&lines, &size);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");

	for (const char *word = recipe; *word; word += length + (word[length] == ',')) {
		length = strcspn(word, ",");
		if (word == recipe)
			column = fprintf(out, "dtoverlay=");
		else if (column + 1 + length > LINE_LIMIT)
			column = fprintf(out, "\ndtparam=") - 1;
		else
			column += fprintf(out, ",");
		column += fprintf(out, "%.*s", (int)length, word);
	}
	fputc('\n', out);
	if (fclose(out))
		errx(EXIT_FAILURE, "out of memory");
	return lines;
}
