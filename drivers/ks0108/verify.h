/* SPDX-License-Identifier: GPL-2.0 */
/* Reading RAM back, to find out which chips answer. Needs a readable bus. */
#ifndef KS0108_VERIFY_H
#define KS0108_VERIFY_H

#include <linux/types.h>

struct ks0108;

/**
 * struct ks0108_verdict - the faults that were found
 * @silent: the chips that do not answer
 * @garbled: the chips that answer, but not with what was written
 * @bad_bits: the data lines on which their answers were wrong
 * @polarity: the chips take what is sent to each, but not what is sent to all
 */
struct ks0108_verdict {
	unsigned long silent;
	unsigned long garbled;
	u8 bad_bits;
	bool polarity;
};

struct ks0108_verdict ks0108_verify(struct ks0108 *lcd, unsigned long suspects);
void ks0108_report(struct ks0108 *lcd, const struct ks0108_verdict *verdict);

#endif
