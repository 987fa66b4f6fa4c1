// SPDX-License-Identifier: GPL-2.0
/*
 * Every interface at once, on cores that run in parallel.
 *
 * vm: cpus=4
 */

#include <errno.h>
#include <fcntl.h>
#include <sys/syscall.h>

#include "kselftest_harness.h"
#include "users.h"

#define USERS (2 * USER_KINDS)

FIXTURE(cores)
{
	struct rig rig;
	pid_t users[USERS];
};

FIXTURE_SETUP(cores)
{
	rig_setup();
	self->rig = rig_start(SIM_RESET SIM_LIGHT,
			      DTS_RESET DTS_LIGHT "refresh-interval-ms = <100>;");
}

FIXTURE_TEARDOWN(cores)
{
	EXPECT_EQ(0, board_teardown());
}

static void start_users(pid_t users[USERS], const struct rig *rig, unsigned int count)
{
	while (count--)
		users[count] = user_start(rig, count % USER_KINDS,
					  rig_slowness() * rig_slowness() * 5);
}

static void stop_users(pid_t users[USERS])
{
	unsigned int i;

	for (i = 0; i < USERS; i++)
		user_stop(&users[i]);
}

TEST_F_TIMEOUT(cores, the_glass_ends_as_the_framebuffer_does, 86400)
{
	static uint32_t pixels[64][128];
	struct picture want = blank;
	unsigned int x, y, pixel;

	start_users(self->users, &self->rig, USERS);
	while (sim_counters("gfx").data_bytes < 1024 * rig_rounds(20, 3))
		sleep_ms(100);
	stop_users(self->users);

	rig_blank(&self->rig, false);
	ASSERT_EQ(0, rig_set(&self->rig, "invert", "0"));
	ASSERT_EQ(0, rig_set(&self->rig, "dither", "none"));
	ASSERT_EQ(0, rig_sync(&self->rig));

	ASSERT_EQ(sizeof(pixels), file_read_bytes(self->rig.fb, pixels, sizeof(pixels)));
	for (y = 0; y < 64; y++) {
		for (x = 0; x < 128; x++) {
			pixel = pixels[y][x];
			if (77 * (pixel >> 16 & 255) + 150 * (pixel >> 8 & 255) +
			    29 * (pixel & 255) >= 128 * 256)
				want.column[x] |= 1ULL << y;
		}
	}
	EXPECT_TRUE(rig_shows(&self->rig, &want));
}

/* The module goes the moment that its last file lets go of it. */
TEST_F_TIMEOUT(cores, unbinding_and_unloading_race_with_the_users, 86400)
{
	unsigned int round;
	pid_t remover;
	int status;

	for (round = 0; round < rig_rounds(5, 2); round++) {
		start_users(self->users, &self->rig, USER_KINDS - round % USER_KINDS);
		sleep_ms(30);
		ASSERT_EQ(0, file_write(DRIVER_DIR "/unbind", "gfx"));

		remover = fork();
		if (!remover) {
			while (syscall(SYS_delete_module, "ks0108_gpio", O_NONBLOCK))
				if (errno != EAGAIN)
					die("delete_module: %m");
			_exit(0);
		}
		stop_users(self->users);
		ASSERT_EQ(remover, waitpid(remover, &status, 0));
		ASSERT_EQ(0, status);

		modprobe("ks0108-gpio");
		ASSERT_TRUE(rig_find(&self->rig, "gfx"));
	}
}

TEST_HARNESS_MAIN
