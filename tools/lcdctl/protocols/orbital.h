/* SPDX-License-Identifier: GPL-2.0 */
/* A Matrix Orbital serial display, drawing on a screen. */
#ifndef LCDCTL_ORBITAL_H
#define LCDCTL_ORBITAL_H

#include "panel/screen.h"
#include "replies.h"

struct orbital;

/* It draws on @screen and answers to @replies, which must both outlive it. The caller frees. */
struct orbital *orbital_new(struct screen *screen, struct replies *replies);

void orbital_feed(struct orbital *orbital, uint8_t byte);

/* Forget a command of which only a part has come. */
void orbital_cancel(struct orbital *orbital);

/* Tell it the time, before each batch of bytes and about once a second. */
void orbital_tick(struct orbital *orbital, uint64_t now_ms);

#endif
