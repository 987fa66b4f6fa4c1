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

/* Forget a command of which only a part has come, and the keypad's settings. */
void orbital_cancel(struct orbital *orbital);

/* Read text as Latin-1, or as the codes of ROM A00. */
void orbital_set_latin1(struct orbital *orbital, bool latin1);

struct keypad *orbital_keypad(struct orbital *orbital);

/* Tell it the time, before each batch of bytes and about once a second. */
void orbital_tick(struct orbital *orbital, uint64_t now_ms);

#endif
