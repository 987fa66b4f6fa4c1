/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The test library: include this one header. A test looks like this:
 *
 *	FIXTURE(lcd) {};
 *	FIXTURE_SETUP(lcd) { board_setup(); }
 *	FIXTURE_TEARDOWN(lcd) { EXPECT_EQ(0, board_teardown()); }
 *
 *	TEST_F(lcd, hello)
 *	{
 *		sim_plug("lcd", "model=ks0066 size=16x2 " SIM_WIRING_4BIT);
 *		modprobe("hd44780-gpio");
 *		overlay_node("lcd", "compatible = \"hit,hd44780u\";" DTS_WIRING_4BIT
 *			     "display-width-chars = <16>; display-height-chars = <2>;");
 *		ASSERT_EQ(0, file_write("/dev/lcd", "\fHello"));
 *		ASSERT_EQ(0, file_write("/sys/class/hd44780/lcd0/sync", "1"));
 *		EXPECT_STREQ("Hello", sim_text("lcd"));
 *	}
 *
 * A call that returns no error code ends the test as failed when it cannot do its job.
 * Returned strings belong to the calling thread, and last for its next 15 such calls.
 *
 * The harness gives a test 30 s of guest time, sleeps included: see TEST_F_TIMEOUT().
 */
#ifndef LIB_BOARD_H
#define LIB_BOARD_H

#include "file.h"
#include "klog.h"
#include "overlay.h"
#include "prng.h"
#include "sim.h"
#include "util.h"

/* Load the simulator, clear away what an earlier test left, and call klog_mark(). */
void board_setup(void);

/*
 * Remove every overlay, newest first, and then unplug every panel. Print each violation
 * since board_setup(), on panels already unplugged too, and return how many there were.
 */
int board_teardown(void);

#endif
