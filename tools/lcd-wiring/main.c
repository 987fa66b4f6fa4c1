// SPDX-License-Identifier: GPL-2.0
/* lcd-wiring: the command line and the three commands. */

#include <getopt.h>
#include <stdio.h>
#include <unistd.h>

#include "../common/util.h"
#include "greet.h"

static const char help[] =
	"Usage: lcd-wiring [OPTION...] COMMAND OVERLAY[,PARAMETER=VALUE...]\n"
	"Check the wires of an HD44780 or KS0108 panel, without its driver.\n"
	"\n"
	"Commands:\n"
	"  pins     list each signal's pin, and who holds it\n"
	"  step     change one line at a time, for a multimeter\n"
	"  hello    draw a greeting\n"
	"\n"
	"Describe the panel as its line in config.txt does. The overlays are\n"
	"hd44780-gpio, hd44780-gpio-8bit, hd44780-pcf8574 and ks0108-gpio:\n"
	"  lcd-wiring hello hd44780-gpio,pin_rs=25,display_width=20,display_height=4\n"
	"\n"
	"R/W stays at write unless you give the parameter 'readable'. Give it only if\n"
	"the panel cannot put more than 3.3 V on the Pi's pins.\n"
	"\n"
	"Options:\n"
	"  -c, --chip=CHIP      the GPIO controller; by default the Pi's, or the backpack\n"
	"  -i, --interval=MS    wait this long, instead of for Enter\n"
	"  -h, --help           print this\n"
	"  -V, --version        print the version\n"
	"\n"
	"Exit status: 0 done, 1 a pin is held or a check failed, 2 wrong usage.\n";

static const struct option options[] = {
	{ "chip", required_argument, NULL, 'c' },
	{ "interval", required_argument, NULL, 'i' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{}
};

static unsigned int interval_ms;

/* Return false if the user has had enough. */
static bool wait_for_user(const char *what_next)
{
	int key, first;

	if (interval_ms) {
		fflush(stdout);
		sleep_us(interval_ms * 1000ULL);
		return true;
	}

	printf("Press Enter %s.\n", what_next);
	fflush(stdout);
	first = getchar();
	for (key = first; key != '\n' && key != EOF; )
		key = getchar();
	return first != EOF && first != 'q';
}

static void say_how_to_free(const struct wiring *wiring)
{
	char *driver = format("/sys/bus/platform/drivers/%s",
			      wiring->overlay == OVERLAY_GRAPHIC ? "ks0108-gpio" : "hd44780-gpio");
	char *node = wiring->id ? format("%s-%u", wiring->node, wiring->id) :
				  format("%s", wiring->node);
	char *link = format("%s/%s", driver, node);

	if (!access(link, F_OK))
		printf("The panel's driver is running. To free its pins, and to give them back:\n"
		       "  echo %s | sudo tee %s/unbind\n"
		       "  echo %s | sudo tee %s/bind\n", node, driver, node, driver);
	else
		puts("Stop the program or overlay that holds the pin, or move the wire.");
	free(link);
	free(node);
	free(driver);
}

/* List every pin or only the held ones, and return whether all are free. */
static bool list_pins(const struct board *board, bool every)
{
	bool all_free = true;

	for_each_wire(&board->wiring) {
		const char *other_use = board_other_use(board, signal);
		char *holder = board_holder(board, signal);
		char *place = board_place(board, signal);

		if (every || holder) {
			printf("%-10s %-23s %s%s", signal_name(signal), place,
			       holder ? "held by " : "free", holder ?: "");
			if (other_use)
				printf(" (also used for %s, if that is on)", other_use);
			putchar('\n');
		}
		all_free &= !holder;
		free(place);
		free(holder);
	}
	if (!all_free)
		say_how_to_free(&board->wiring);
	return all_free;
}

static bool step(struct board *board)
{
	puts("Measure between ground and the panel's own pin. Only the named line may change.");

	for_each_wire(&board->wiring) {
		bool low = board->wiring.wires[signal].active_low, go_on = true;
		char *place = board_place(board, signal);

		printf("%s (%s) ", signal_name(signal), place);
		free(place);

		if (signal == SIGNAL_VDD) {
			printf("stays %s, to keep the panel on.\n", low ? "low" : "high");
		} else if (signal == SIGNAL_RW && !board->wiring.readable) {
			/* If E's wire is loose, raising R/W alone makes the panel drive the bus. */
			printf("stays %s, since 'readable' was not given.\n", low ? "high" : "low");
		} else {
			bus_set(board, signal, true);
			printf("is %s now, and %s otherwise.\n", low ? "low" : "high",
			       low ? "high" : "low");
			go_on = wait_for_user("to go on, or q and Enter to stop");
			bus_set(board, signal, false);
		}
		if (!go_on)
			break;
	}
	return true;
}

static bool hello(struct board *board)
{
	bool good;

	bus_set(board, SIGNAL_BACKLIGHT, true);
	if (board->wiring.overlay == OVERLAY_GRAPHIC)
		good = greet_ks0108(board);
	else
		good = greet_hd44780(board);

	if (board->wiring.pwm_light)
		puts("The backlight is on PWM, which this leaves as it is.");
	puts("If it is blank or all dark, turn the contrast through its whole range.");

	/* Once the lines are let go, the light, reset and power may do anything. */
	wait_for_user("to finish");
	return good;
}

int main(int argc, char **argv)
{
	enum { PINS, STEP, HELLO } command;
	static struct board board;
	const char *chip = NULL;
	int letter;
	bool good;

	while ((letter = getopt_long(argc, argv, ":c:i:hV", options, NULL)) != -1) {
		switch (letter) {
		case 'c':
			chip = optarg;
			break;
		case 'i':
			interval_ms = parse_number("--interval", optarg, 1, 86400000);
			break;
		case 'h':
			fputs(help, stdout);
			return finish(EXIT_SUCCESS);
		case 'V':
			printf("lcd-wiring " VERSION " (libgpiod %s)\n", gpio_library_version());
			return finish(EXIT_SUCCESS);
		case ':':
			usage_error("%s needs a value", argv[optind - 1]);
		default:
			if (optopt)
				usage_error("unknown option '-%c'", optopt);
			usage_error("unknown option '%s'", argv[optind - 1]);
		}
	}
	if (optind == argc)
		usage_error("a command is missing");
	command = parse_choice("the command", argv[optind], "pins|step|hello");
	wiring_parse(&board.wiring, argv + optind + 1);

	board_open(&board, chip);
	good = list_pins(&board, command == PINS);
	if (good && command != PINS) {
		bus_claim(&board);
		good = command == STEP ? step(&board) : hello(&board);
		bus_release(&board);
	}
	board_close(&board);
	return finish(good ? EXIT_SUCCESS : EXIT_FAILURE);
}
