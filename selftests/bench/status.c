// SPDX-License-Identifier: GPL-2.0
/* What "lcdctl status" costs with its default fields, while the load and temperature change. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

#define MINUTES		2
#define STEP_MS		1000
#define SENSOR		"/sys/class/thermal/thermal_zone0/"

static void change_readings(int round)
{
	for (int step = 0; step < MINUTES * MINUTE_MS / STEP_MS; step++) {
		if (file_write("/tmp/temp", "%d\n", 45000 + step % 7 * 1000) ||
		    file_write("/tmp/loadavg", "0.%02d\n", step * 7 % 100))
			die("cannot change the readings");
		sleep_ms(STEP_MS);
	}
}

/* Files stand in for a sensor and the load. sysfs takes no new class, so links cover it. */
static void make_up_machine(void)
{
	static const char * const steps[] = {
		"hostname raspberrypi && modprobe dummy && ip link set dummy0 up",
		"ip address add 192.168.1.23/24 dev dummy0",
		"touch /tmp/loadavg && mount --bind /tmp/loadavg /proc/loadavg",
		"mkdir -p /tmp/sys && mount -t sysfs sys /tmp/sys",
		"mount -t tmpfs class /sys/class && ln -s /tmp/sys/class/* /sys/class",
		"mkdir -p " SENSOR " && ln -s /tmp/temp " SENSOR,
		"echo cpu-thermal >" SENSOR "type",
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		if (run("%s", steps[i]))
			die("'%s' failed", steps[i]);
}

static double cpu_ms(pid_t pid)
{
	struct timespec spent;
	clockid_t clock;

	if (clock_getcpuclockid(pid, &clock) || clock_gettime(clock, &spent))
		die("lcdctl has gone");
	return spent.tv_sec * 1e3 + spent.tv_nsec / 1e6;
}

static double process_figure(pid_t pid, const char *file, const char *name)
{
	const char *line = strstr(file_read(strf("/proc/%d/%s", pid, file)), name);

	if (!line)
		die("lcdctl's %s has no %s", file, name);
	return atof(line + strlen(name));
}

static void measure_status(void)
{
	double without, own, wakes;
	struct cost cost;
	pid_t pid;

	make_up_machine();
	settle();
	without = measure_once(change_readings, 0).cpu;

	pid = fork();
	if (!pid) {
		execlp("lcdctl", "lcdctl", "status", NULL);
		die("cannot run lcdctl: %m");
	}
	sleep_ms(2000);
	own = cpu_ms(pid);
	wakes = process_figure(pid, "status", "\nvoluntary_ctxt_switches:");
	cost = measure_once(change_readings, 0);
	if (waitpid(pid, NULL, WNOHANG))
		die("lcdctl has ended");

	report("cpu", 100 * (cpu_ms(pid) - own) / (MINUTES * MINUTE_MS));
	report("all-cpu", 100 * (cost.cpu - without) / (MINUTES * MINUTE_MS));
	report("wakes",
	       (process_figure(pid, "status", "\nvoluntary_ctxt_switches:") - wakes) / MINUTES);
	report("resident", process_figure(pid, "smaps_rollup", "Rss:"));
	report("anonymous", process_figure(pid, "smaps_rollup", "Anonymous:"));

	kill(pid, SIGTERM);
	waitpid(pid, NULL, 0);
	if (run("umount /sys/class /tmp/sys /proc/loadavg && ip address flush dev dummy0"))
		die("cannot put the machine back");
	finish_panel();
}

static void play_char(void)
{
	modprobe("hd44780-gpio");
	sim_plug(PANEL, "model=ks0066 size=20x4" SIM_WIRING_4BIT);
	overlay_node("lcd", "compatible = \"hit,hd44780u\";" SIZE_20X4 DTS_WIRING_4BIT);
	measure_status();
}

static void play_graphic(void)
{
	load_graphic_driver();
	sim_plug(PANEL, "model=ks0108 size=128x64 busy=12000" SIM_WIRING_KS0108);
	overlay_node("lcd", OUR_128X64 DTS_WIRING_KS0108);
	measure_status();
}

const struct scene status_scenes[] = {
	{ "status.char", play_char, .ours_only = true },
	{ "status.graphic", play_graphic, .ours_only = true },
	{ }
};
