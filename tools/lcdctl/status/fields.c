// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "fields.h"
#include "netlink.h"

#define DEGREES		"\260C"	/* °C */

/* A Raspberry Pi's limit, in thousandths of a degree: the temperature's bar is then full. */
#define HOT		85000

/* Early in boot, a sensor's driver may be yet to load. */
#define SEARCH_MS	10000

static __printf(2, 3) void add_form(struct reading *reading, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(reading->forms[reading->count++], sizeof(*reading->forms), fmt, args);
	va_end(args);
}

static void add_bar(struct reading *reading, uint64_t part, uint64_t whole)
{
	reading->has_bar = true;
	reading->bar = MIN(part, whole) * BAR_FULL / whole;
}

/* The start of a file, until the next call; "" if it cannot be read. */
static const char *peek(const char *path)
{
	static char text[256];
	int fd = open(path, O_RDONLY);
	ssize_t size = fd < 0 ? 0 : read(fd, text, sizeof(text) - 1);

	if (fd >= 0)
		close(fd);
	text[MAX(size, 0)] = '\0';
	return text;
}

/* A valid name is ASCII, but the kernel takes any bytes. */
static void read_host(struct sources *sources, struct reading *reading)
{
	struct utsname names;

	uname(&names);
	for (char *at = names.nodename; *at; at++)
		if (*at < ' ' || *at > '~')
			*at = '?';
	add_form(reading, "%s", names.nodename);
}

static void read_ip(struct sources *sources, struct reading *reading)
{
	bool first = sources->network < 0;

	if (first)
		sources->network = netlink_watch();
	if (first || netlink_changed(sources->network))
		address_choose(sources->address);

	if (*sources->address) {
		add_form(reading, "%s", sources->address);
	} else {
		add_form(reading, "No network");
		add_form(reading, "No net");
	}
}

static void read_load(struct sources *sources, struct reading *reading)
{
	unsigned int whole, hundredths;
	char value[16];

	if (sscanf(peek("/proc/loadavg"), "%u.%2u", &whole, &hundredths) != 2)
		return;
	if (whole < 10)
		sprintf(value, "%u.%02u", whole, hundredths % 100);
	else if (whole < 100)
		sprintf(value, "%u.%u", whole, hundredths / 10);
	else
		sprintf(value, "%4u", whole);
	add_form(reading, "Load %s", value);
	add_form(reading, "Ld %s", value);
	add_bar(reading, 100ULL * whole + hundredths, 100 * sysconf(_SC_NPROCESSORS_ONLN));
}

/* Rounded up, as by df. */
static void add_share(struct reading *reading, const char *label, uint64_t used, uint64_t total)
{
	unsigned int percent = howmany(100 * used, total);

	add_form(reading, "%-4s %3u%%", label, percent);
	add_form(reading, percent < 100 ? "%s %2u%%" : "%-4s%u%%", label, percent);
	reading->brief = 1;
	add_bar(reading, used, total);
}

static void read_memory(struct sources *sources, struct reading *reading)
{
	unsigned long long total, available;

	if (sscanf(peek("/proc/meminfo"), "MemTotal: %llu kB MemFree: %*u kB MemAvailable: %llu",
		   &total, &available) == 2 && total)
		add_share(reading, "Mem", total - MIN(available, total), total);
}

/* The blocks that are kept for root count as neither used nor free. */
static void read_disk(struct sources *sources, struct reading *reading)
{
	struct statvfs disk;
	uint64_t used;

	if (statvfs("/", &disk))
		return;
	used = disk.f_blocks - disk.f_bfree;
	if (used + disk.f_bavail)
		add_share(reading, "Disk", used, used + disk.f_bavail);
}

/* Disks, radios and batteries have sensors too. ACPI's is at least near the CPU. */
static char *find_sensor(void)
{
	static const char * const names[] = {
		"cpu", "soc", "bcm2835", "x86_pkg", "coretemp", "k10temp", "acpitz",
	};
	size_t best = ARRAY_SIZE(names);
	char *sensor = NULL;
	glob_t found;

	if (glob("/sys/class/{thermal/thermal_zone*/type,hwmon/hwmon*/name}", GLOB_BRACE, NULL,
		 &found))
		return NULL;

	for (char **path = found.gl_pathv; *path; path++) {
		const char *name = peek(*path), *file = basename(*path);

		for (size_t i = 0; i < best; i++) {
			if (!strcasestr(name, names[i]))
				continue;
			best = i;
			free(sensor);
			sensor = format("%.*s%s", (int)(file - *path), *path,
					strcmp(file, "type") ? "temp1_input" : "temp");
		}
	}
	globfree(&found);
	return sensor;
}

static void read_temp(struct sources *sources, struct reading *reading)
{
	int milli, degrees;

	if (!sources->sensor && now_ms() >= sources->search_at_ms) {
		sources->sensor = find_sensor();
		sources->search_at_ms = now_ms() + SEARCH_MS;
	}
	if (!sources->sensor || sscanf(peek(sources->sensor), "%7d", &milli) != 1) {
		free(sources->sensor);
		sources->sensor = NULL;
		return;
	}

	degrees = (milli + (milli < 0 ? -500 : 500)) / 1000;
	add_form(reading, "Temp %2d" DEGREES, degrees);
	add_form(reading, "%d" DEGREES, degrees);
	reading->brief = 1;
	add_bar(reading, MAX(milli, 0), HOT);
}

static void read_uptime(struct sources *sources, struct reading *reading)
{
	const char *text = peek("/proc/uptime");
	unsigned int seconds = strtoul(text, NULL, 10);
	unsigned int days = seconds / 86400, hours = seconds / 3600 % 24;
	unsigned int minutes = seconds / 60 % 60;

	if (!*text)
		return;
	if (days) {
		add_form(reading, "Up %ud %uh %um", days, hours, minutes);
		add_form(reading, "Up %ud %uh", days, hours);
		add_form(reading, "Up %ud", days);
		reading->brief = 1;
	} else if (hours) {
		add_form(reading, "Up %uh %um", hours, minutes);
		add_form(reading, "Up %uh%02u", hours, minutes);
	} else {
		add_form(reading, "Up %um", minutes);
	}
}

/* time() may be a tick behind, and so miss the minute that we woke for. */
static struct tm local_time(void)
{
	struct timespec now;
	struct tm local = {};

	tzset();
	clock_gettime(CLOCK_REALTIME, &now);
	localtime_r(&now.tv_sec, &local);
	return local;
}

static void read_date(struct sources *sources, struct reading *reading)
{
	static const char * const forms[] = { "%a %-d %b %Y", "%a %-d %b", "%-d %b" };
	struct tm now = local_time();

	for (; reading->count < ARRAY_SIZE(forms); reading->count++)
		strftime(reading->forms[reading->count], sizeof(*reading->forms),
			 forms[reading->count], &now);
	reading->brief = 1;
}

static void read_time(struct sources *sources, struct reading *reading)
{
	struct tm now = local_time();

	add_form(reading, "%02d:%02d", now.tm_hour, now.tm_min);
}

static const struct {
	const char *name, *alias;
	void (*read)(struct sources *sources, struct reading *reading);
} fields[FIELDS] = {
	[FIELD_HOST] = { "host", "hostname", read_host },
	[FIELD_IP] = { "ip", "address", read_ip },
	[FIELD_LOAD] = { "load", NULL, read_load },
	[FIELD_MEMORY] = { "memory", "mem", read_memory },
	[FIELD_DISK] = { "disk", NULL, read_disk },
	[FIELD_TEMP] = { "temp", "temperature", read_temp },
	[FIELD_UPTIME] = { "uptime", NULL, read_uptime },
	[FIELD_DATE] = { "date", NULL, read_date },
	[FIELD_TIME] = { "time", NULL, read_time },
};

enum field field_parse(const char *name)
{
	char choices[128], *end = choices;

	for (enum field field = 0; field < FIELDS; field++) {
		if (fields[field].alias && !strcasecmp(name, fields[field].alias))
			return field;
		end = stpcpy(stpcpy(end, field ? "|" : ""), fields[field].name);
	}
	return parse_choice("a field", name, choices);
}

const char *field_name(enum field field)
{
	return fields[field].name;
}

void field_read(struct sources *sources, enum field field, struct reading *reading)
{
	*reading = (struct reading) {};
	fields[field].read(sources, reading);
}
