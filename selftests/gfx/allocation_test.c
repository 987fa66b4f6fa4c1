// SPDX-License-Identifier: GPL-2.0
/*
 * The allocations of probe fail in turn; the runner then looks for leaks.
 *
 * Two stretches are left out, because DRM itself does not survive a failure in them:
 * devm_drm_dev_alloc(), and the start of its fbdev emulation.
 *
 * vm: kernel=debug
 */

#include <errno.h>
#include <fcntl.h>

#include "kselftest_harness.h"
#include "rig.h"

static const char sim_panel[] = SIM_QUICK SIM_ONE_CHIP SIM_RESET SIM_LIGHT;
static const char dts_panel[] = DTS_QUICK DTS_ONE_CHIP DTS_RESET DTS_LIGHT;

#define NEVER		1000000

/* The last allocations of probe: the end of the first modeset, and the sysfs files. */
#define AFTER_FBDEV	60

FIXTURE(allocation) {};

FIXTURE_SETUP(allocation)
{
	rig_setup();
	ASSERT_EQ(0, file_write("/sys/kernel/debug/failslab/ignore-gfp-wait", "N"));
	ASSERT_EQ(0, file_write("/sys/kernel/debug/failslab/verbose", "0"));
	ASSERT_EQ(0, file_write("/sys/bus/platform/drivers_autoprobe", "0"));
}

FIXTURE_TEARDOWN(allocation)
{
	EXPECT_EQ(0, board_teardown());
}

/* Bind with the @nth allocation failing. Return how many were made, up to that one. */
static unsigned int bind_failing(unsigned int nth, bool *bound)
{
	int control = rig_open("/proc/thread-self/fail-nth");
	int bind = open(DRIVER_DIR "/bind", O_WRONLY);
	char left[16] = "";

	dprintf(control, "%u", nth);
	*bound = write(bind, "gfx", 3) == 3;
	if (pread(control, left, sizeof(left) - 1, 0) < 0 || write(control, "0", 1) < 0)
		die("fail-nth: %m");

	close(bind);
	close(control);
	return nth - atoi(left);
}

/* The number of the first allocation that is past devm_drm_dev_alloc(), or just short of it. */
static unsigned int first_of_ours(void)
{
	int overlay = rig_node("data-gpios;");
	unsigned int count;
	bool bound;

	/* The first bind makes things that the second finds there. */
	bind_failing(NEVER, &bound);
	count = bind_failing(NEVER, &bound);
	if (bound || overlay_remove(overlay))
		die("a node with no data lines was taken");
	return count - 2;
}

static int emulate_fbdev(bool on)
{
	return run("echo %d >$(echo /sys/module/drm_*/parameters/fbdev_emulation)", on);
}

/* Fail each allocation from @nth on. Return how many of them made probe fail. */
static unsigned int fail_each(struct __test_metadata *_metadata, unsigned int nth)
{
	const struct rig rig = { .name = "gfx" };
	unsigned int first = nth, refused = 0;
	bool bound, struck = true;

	for (; struck; nth++) {
		klog_mark();
		struck = bind_failing(nth, &bound) == nth;
		refused += !bound;
		EXPECT_EQ(!bound, klog_count("failed with error|add_groups.. failed"));
		ASSERT_EQ(bound ? 0 : -ENOENT, rig_sync(&rig));
		ASSERT_EQ(bound ? 0 : -ENODEV, file_write(DRIVER_DIR "/unbind", "gfx"));
	}
	TH_LOG("allocations %u to %u: probe failed for %u", first, nth - 2, refused);
	return refused;
}

TEST_F_TIMEOUT(allocation, each_step_of_probe, 86400)
{
	struct picture noise = picture_noise(1);
	unsigned int first, last;
	struct rig rig;
	bool bound;

	rig_plug(sim_panel);
	first = first_of_ours();
	rig_node(dts_panel);

	ASSERT_EQ(0, emulate_fbdev(false));
	EXPECT_LT(100, fail_each(_metadata, first));
	ASSERT_EQ(0, emulate_fbdev(true));

	last = bind_failing(NEVER, &bound);
	ASSERT_EQ(0, file_write(DRIVER_DIR "/unbind", "gfx"));
	EXPECT_LT(10, fail_each(_metadata, last - AFTER_FBDEV));

	ASSERT_EQ(0, file_write(DRIVER_DIR "/bind", "gfx"));
	ASSERT_TRUE(rig_find(&rig, "gfx"));
	ASSERT_EQ(0, rig_show(&rig, &noise));
	EXPECT_TRUE(rig_shows(&rig, &noise));
}

TEST_HARNESS_MAIN
