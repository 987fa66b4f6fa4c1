/* SPDX-License-Identifier: GPL-2.0 */
/* Lay the status screen's fields out in pages. */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

#include "fields.h"
#include "panel/screen.h"

/*
 * Draw page number @page of the @count @fields on a blank @screen, and return how many
 * pages there are: at least one. With no fields, choose some that suit its size.
 */
unsigned int pages_draw(struct screen *screen, unsigned int page, struct sources *sources,
			const enum field *fields, size_t count);

#endif
