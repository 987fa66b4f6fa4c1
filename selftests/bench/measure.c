// SPDX-License-Identifier: GPL-2.0
/* How time, CPU and wake-ups are measured, for either kind of panel. */
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

#define ROUNDS		5
#define SETTLE_MS	400

static void print_figure(const char *group, const char *name, double value)
{
	printf("figure %s/%s %s %f\n", group, name, ours ? "ours" : "mainline", value);
	fflush(stdout);
}

void report(const char *name, double value)
{
	print_figure(scene->name, name, value);
}

/* Longer than any driver takes to start and finish a change. Idle time is free. */
void settle(void)
{
	sleep_ms(scene->settle_ms ?: SETTLE_MS);
}

static double busy_ms(void)
{
	return file_read_number(SIM_DIR "/cpu_busy_us") / 1e3;
}

/* What the measuring itself takes. */
static double overhead_ms(void)
{
	static double least;

	for (int i = least ? ROUNDS : 0; i < ROUNDS; i++) {
		double start = busy_ms(), spent;

		sleep_ms(SETTLE_MS);
		spent = busy_ms() - start;
		if (!i || spent < least)
			least = spent;
	}
	return least;
}

static double atomic_writes;

static struct sim_counters take_counters(void)
{
	struct sim_counters counters = sim_counters(PANEL);

	sim_zero(PANEL);
	atomic_writes += counters.atomic_writes;
	return counters;
}

struct cost measure_once(void (*make)(int round), int round)
{
	double overhead = overhead_ms(), cpu;
	struct sim_counters counters;
	uint64_t start, made;

	take_counters();
	sim_i2c_zero();
	cpu = busy_ms();
	start = now_ns();
	make(round);
	made = now_ns();
	settle();
	cpu = busy_ms() - cpu - overhead;
	counters = take_counters();

	return (struct cost){
		.blocked = (made - start) / 1e6,
		.to_glass = counters.writes ? (counters.last_write_ns - start) / 1e6 : 0,
		.to_first = counters.cycles ? (counters.first_ns - start) / 1e6 : 0,
		.bus = (counters.last_write_ns - counters.first_ns) / 1e6,
		.cpu = cpu,
		.held = sim_i2c_counters().longest_ns / 1e6,
		.cycles = counters.cycles,
		.writes = counters.writes,
		.lost = counters.lost,
		.clears = counters.clears,
	};
}

static int compare(const void *a, const void *b)
{
	const double *left = a, *right = b;

	return (*left > *right) - (*left < *right);
}

/* Each figure is a median, which a self-healing pass in one round does not move. */
struct cost measure(struct change change)
{
	union {
		struct cost cost;
		double figure[sizeof(struct cost) / sizeof(double)];
	} rounds[ROUNDS], median;

	for (int round = 0; round < ROUNDS; round++) {
		if (change.prepare) {
			change.prepare(round);
			settle();
		}
		rounds[round].cost = measure_once(change.make, round);
	}

	for (size_t i = 0; i < sizeof(median) / sizeof(double); i++) {
		double sorted[ROUNDS];

		for (int round = 0; round < ROUNDS; round++)
			sorted[round] = rounds[round].figure[i];
		qsort(sorted, ROUNDS, sizeof(*sorted), compare);
		median.figure[i] = sorted[ROUNDS / 2];
	}
	return median.cost;
}

static void (*tenfold_step)(int round);

/* Looking makes the simulator catch up, so that short and long runs bear its work alike. */
static void take_steps(int count)
{
	for (int round = 1; round <= count; round++) {
		tenfold_step(round);
		sim_counters(PANEL);
	}
}

/* How many times the time, or the CPU time, that ten times the steps take. */
double measure_tenfold(void (*step)(int round), int steps, const char *refresh_file, bool cpu)
{
	struct cost few, many;

	/* Start the self-healing period again, so that it ends after both runs. */
	if (ours && file_write(refresh_file, "%s", file_read(refresh_file)))
		die("cannot write to %s", refresh_file);

	tenfold_step = step;
	few = measure_once(take_steps, steps);
	many = measure_once(take_steps, 10 * steps);
	return cpu ? many.cpu / few.cpu : many.blocked / few.blocked;
}

#define SPELL_MINUTES	10

static long long context_switches(void)
{
	return atoll(strstr(file_read("/proc/stat"), "\nctxt ") + strlen("\nctxt "));
}

/* In a minute. The kernel has chores of its own, so take the quietest of three long spells. */
static double idle_switches(void)
{
	long long least = 0;

	for (int i = 0; i < 3; i++) {
		long long start = context_switches(), count;

		sleep_ms(SPELL_MINUTES * MINUTE_MS);
		count = context_switches() - start;
		if (!i || count < least)
			least = count;
	}
	return (double)least / SPELL_MINUTES;
}

static void wait_a_minute(int round)
{
	sleep_ms(MINUTE_MS - SETTLE_MS);
}

/* This removes the panel, to see what the kernel does without it. */
void measure_idle(const char *refresh_file)
{
	double cpu = measure_once(wait_a_minute, 0).cpu;
	double switches;

	if (ours && file_write(refresh_file, "0"))
		die("cannot turn self-healing off");
	settle();
	switches = idle_switches();

	finish_panel();
	settle();
	report("switches", switches - idle_switches());

	sim_plug(PANEL, "model=ks0066 size=8x1" SIM_WIRING_4BIT);
	report("cpu", cpu - measure_once(wait_a_minute, 0).cpu);
	finish_panel();
}

/* The longest that the glass goes without new data while a program never stops writing. */
void measure_stall(void (*make)(int round))
{
	uint64_t start = now_ns(), fed = start, longest = 0, bytes = 0;
	pid_t writer;

	take_counters();
	writer = fork();
	if (!writer)
		for (int round = 0;; round++)
			make(round);

	/* The watcher must not wait its turn behind the writer. */
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 });
	while (now_ns() - start < 150000000) {
		uint64_t before = bytes, now;

		sleep_ms(1);
		bytes = sim_counters(PANEL).data_bytes;
		now = now_ns();
		if (now - fed > longest)
			longest = now - fed;
		if (bytes != before)
			fed = now;
	}
	sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){});
	kill(writer, SIGKILL);
	waitpid(writer, NULL, 0);
	settle();
	report("time", longest / 1e6);
}

/* Remove the panel, and report the driver's sins, which run.py adds up. */
void finish_panel(void)
{
	unsigned int violations = 0;

	take_counters();
	if (!ours) {
		violations = sim_violations(PANEL);
		sim_forgive(PANEL);
	}
	print_figure("all", "violations", violations + board_teardown());
	print_figure("all", "atomic-writes", atomic_writes);
	atomic_writes = 0;
}
