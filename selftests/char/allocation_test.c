// SPDX-License-Identifier: GPL-2.0
/* Each allocation of probe fails in turn; the runner then looks for leaks. */
/* vm: kernel=debug */

#include "lcd.h"

#define FAIL_NTH "/proc/thread-self/fail-nth"

TEST_F_TIMEOUT(lcd, each_step_of_probe, LONG_TEST)
{
	int bind, nth, step, failures = 0;
	char left[16] = "0";

	set("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	set("/sys/kernel/debug/failslab/verbose", "0");

	/* The first probe to get that far also creates /dev/lcd. */
	set("/sys/bus/platform/drivers_autoprobe", "0");
	attach_as_is(16, 2, SIM_WIRING_4BIT "backlight=5",
		     DTS_WIRING_4BIT "backlight-gpios = <&gpio 5 0>;");
	bind = open(DRIVER "bind", O_WRONLY);
	nth = open(FAIL_NTH, O_RDWR);
	ASSERT_LE(0, nth);

	for (step = 1; !atoi(left); step++) {
		int ret;

		dprintf(nth, "%d", step);
		ret = write(bind, "lcd", 3);
		ASSERT_LT(0, pread(nth, left, sizeof(left) - 1, 0));
		ASSERT_EQ(1, write(nth, "0", 1));

		if (ret < 0) {
			failures++;
			ASSERT_FALSE(file_exists(LCD0));
			ASSERT_FALSE(file_exists("/sys/class/backlight/lcd"));
			continue;
		}
		set(LCD0 "text", strf("step %d", step));
		ASSERT_STREQ(strf("step %d", step), glass());
		set(DRIVER "unbind", "lcd");
	}
	EXPECT_LT(20, failures);

	set(DRIVER "bind", "lcd");
	EXPECT_STREQ("whole", say("\fwhole"));
}

TEST_HARNESS_MAIN
