/* SPDX-License-Identifier: GPL-2.0 */
/* What both tools need: errors, numbers, memory and time. */
#ifndef TOOLS_UTIL_H
#define TOOLS_UTIL_H

#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __with(...)		__attribute__((__VA_ARGS__))
#define __printf(string, first)	__with(__format__(printf, string, first))
#define __noreturn		__with(__noreturn__)

#define EXIT_USAGE	2

/* Say what is wrong with the command line, and exit. */
__noreturn __printf(1, 2) void usage_error(const char *fmt, ...);

/* A decimal or 0x number in the range, or a usage error that names @what. */
unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max);

/* The position of @text in @choices, "a|b|c", or a usage error that names @what. */
unsigned int parse_choice(const char *what, const char *text, const char *choices);

/* These exit when memory runs out. The caller frees. */
void *zalloc(size_t count, size_t size);
__printf(1, 2) char *format(const char *fmt, ...);

uint64_t now_ms(void);
void sleep_us(uint64_t us);

/* Return @status, unless standard output could not be written. */
int finish(int status);

#endif
