// SPDX-License-Identifier: GPL-2.0
/* vm: kernel=plain shift=2 */
/* lcd-wiring setup on a terminal, answered as by someone who looks at the simulated glass. */

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>

#include <kselftest_harness.h>

#include "board.h"

#define CONFIG		"/boot/firmware/config.txt"
#define STOCK		"dtparam=audio=on\n\n[cm4]\notg_mode=1\n\n[all]\n"
#define BEGIN		"# lcd-wiring setup: begin\n"
#define END		"# lcd-wiring setup: end\n"
#define HEADER		"--chip=0"
#define CHARACTER	"model=ks0066 data=6,13,19,26 rs=20 e=21 "
#define GRAPHIC		"model=ks0108 data=4,17,27,22,10,9,11,25 rs=23 e=24 "
#define POWER_ON_MS	600
#define ROM_SAMPLE	"{E0}{E1}"

static int terminal;
static pid_t program;
static char said[16384];
static size_t heard, noticed;

static void start(const char *arguments)
{
	heard = 0;
	noticed = 0;
	*said = '\0';
	program = forkpty(&terminal, NULL, NULL, NULL);
	if (program < 0)
		die("forkpty: %m");
	if (!program) {
		execlp("sh", "sh", "-c",
		       strf("PATH=/tests/wiring:$PATH exec lcd-wiring setup %s", arguments), NULL);
		_exit(127);
	}
}

static void hear(const char *words)
{
	struct pollfd input = { terminal, POLLIN, 0 };
	const char *found;

	while (!(found = strstr(said + noticed, words))) {
		ssize_t count = poll(&input, 1, 20000) > 0 ?
				read(terminal, said + heard, sizeof(said) - 1 - heard) : 0;

		if (count <= 0)
			die("no \"%s\" at the end of:\n%s", words, said);
		heard += count;
		said[heard] = '\0';
	}
	noticed = found - said + strlen(words);
}

static void type(const char *answer)
{
	dprintf(terminal, "%s\n", answer);
}

static void reply(const char *question, const char *answer)
{
	hear(question);
	type(answer);
}

static int exit_status(void)
{
	int status;

	waitpid(program, &status, 0);
	close(terminal);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void see(const char *row)
{
	if (strcmp(sim_row("lcd", 0), row))
		die("the glass has \"%s\", not \"%s\", after:\n%s", sim_row("lcd", 0), row, said);
}

static void choose(const char *kind, const char *connection)
{
	reply("What kind of panel", kind);
	reply("How is it connected", connection);
}

static void tell_light(void)
{
	hear("Is the backlight on?");
	if (!sim_look("lcd").backlight) {
		type("n");
		hear("Is it on now?");
	}
	type(sim_look("lcd").backlight ? "y" : "n");
}

static void tell_size(unsigned int rows)
{
	const char *top;

	hear("Does the top row begin with ..04..08?");
	top = sim_row("lcd", 0);
	type(strncmp(top, "..04..08", 8) ? "n" : "y");
	reply("How many rows", strf("%u", rows));
	if (rows == 1)
		reply("dashes", strchr(top, '-') ? "y" : "n");
	reply("last number", top + strlen(top) - 2);
}

static void tell_rom(const char *choice)
{
	hear("What does it show now?");
	see(ROM_SAMPLE);
	reply("Which?", choice);
}

static void confirm_greeting(unsigned int columns)
{
	hear("Is that what it shows?");
	see(strf("%-*s*", columns - 1, "Hello!"));
	type("y");
}

/* The letters stand four to a row, in every other cell. */
static char *letters_in(unsigned int chip)
{
	struct sim_snapshot seen = sim_look("lcd");
	char letters[17] = "";

	for (unsigned int n = 0; n < 16; n++) {
		bool drawn = false;

		for (unsigned int dot = 0; dot < 5 * 8; dot++)
			drawn |= sim_dot(&seen, 64 * chip + 14 + n % 4 * 12 + dot % 5,
					 16 + n / 4 * 8 + dot / 5);
		if (drawn)
			letters[strlen(letters)] = 'a' + n;
	}
	return strf("%s", letters);
}

static void tell_selects(unsigned int chips)
{
	reply("square frames", "y");
	reply("How many squares", strf("%u", chips));
	for (unsigned int chip = 0; chip < chips; chip++) {
		hear(strf("square %u from the left?", chip + 1));
		type(letters_in(chip));
	}
}

/* The greeting ends in each chip's number. */
static void confirm_chips(void)
{
	struct sim_snapshot seen;

	hear("Is that what it shows?");
	seen = sim_look("lcd");
	for (unsigned int chip = 0; chip < seen.width / 64; chip++) {
		char digit[8 * 6] = "";

		for (unsigned int i = 0; i < sizeof(digit) - 1; i++)
			digit[i] = i % 6 == 5 ? '\n' :
				   ".#"[sim_dot(&seen, 64 * chip + 44 + i % 6, 40 + i / 6)];
		run("lcdctl --preview=64x64 print %u | head -n 8 | cut -c2-6 >/tmp/digit",
		    chip + 1);
		if (strcmp(digit, file_read("/tmp/digit")))
			die("square %u has this number:\n%s", chip + 1, digit);
	}
	type("y");
}

static void write_and_hear(const char *outcome)
{
	reply("Write them to " CONFIG "?", "y");
	hear(outcome);
	if (exit_status())
		die("it failed:\n%s", said);
}

static char *text_of(const char *path)
{
	static char text[4096];
	ssize_t size = file_read_bytes(path, text, sizeof(text) - 1);

	return strf("%.*s", size < 0 ? 0 : (int)size, text);
}

FIXTURE(setup) {};

FIXTURE_SETUP(setup)
{
	board_setup();
	modprobe("vfb vfb_enable=1");
	file_write("/sys/class/graphics/fbcon/cursor_blink", "0");
	run("[ -d /dev/pts ] || { mkdir /dev/pts && mount -t devpts pts /dev/pts; }");
	run("rm -rf /boot; mkdir -p /boot/firmware; ln -s /overlays /boot/firmware");
	file_write(CONFIG, STOCK);
	file_write(SIM_DIR "/expanders", "all kind=none");
}

FIXTURE_TEARDOWN(setup)
{
	EXPECT_EQ(0, board_teardown());
}

#define BACKPACK_LINES \
	"dtoverlay=hd44780-pcf8574,addr=0x3f,bl_active_low,display_width=20\n" \
	"dtparam=display_height=4,character_rom=0b\n"

static void set_up_backpack(void)
{
	sim_plug("lcd", "model=st7066u size=20x4" SIM_WIRING_BACKPACK
		 "expander=0x3f kind=pcf8574 backlight=!3");
	sleep_ms(POWER_ON_MS);
	start("");
	choose("1", "1");
	reply("1) 0x3f: PCF8574, as on the common backpack", "1");
	tell_light();
	tell_size(4);
	tell_rom("2");
	confirm_greeting(20);
	hear("will then own address 0x3f");
	hear("lcdctl emulate -- COMMAND");
	write_and_hear("The panel is running.");
}

TEST_F(setup, from_a_backpack_to_a_working_panel)
{
	sim_expander(0x38, "kind=aht20");
	set_up_backpack();
	EXPECT_STREQ(STOCK BEGIN BACKPACK_LINES END, text_of(CONFIG));
	EXPECT_STREQ(STOCK, text_of(CONFIG ".bak"));
	EXPECT_EQ(0, sim_expander_writes(0x38));

	ASSERT_EQ(0, run("lcdctl row 3 21°C"));
	EXPECT_STREQ("21{B2}C", sim_row("lcd", 3));
	EXPECT_EQ(100, sim_look("lcd").backlight);
}

TEST_F(setup, again_while_the_panel_runs)
{
	set_up_backpack();
	file_write(CONFIG, STOCK BEGIN BACKPACK_LINES END "[pi5]\ndtparam=uart0");

	start("");
	reply("1) hd44780-pcf8574,addr=0x3f", "1");
	reply("char-lcd-i2c is running. Stop it", "y");
	reply("Enter if it is wired so", "");
	tell_light();
	tell_size(4);
	tell_rom("1");
	confirm_greeting(20);
	write_and_hear("Reboot to start");
	EXPECT_STREQ(STOCK BEGIN
		     "dtoverlay=hd44780-pcf8574,addr=0x3f,bl_active_low,display_width=20\n"
		     "dtparam=display_height=4\n" END "[pi5]\ndtparam=uart0", text_of(CONFIG));
	EXPECT_STREQ(STOCK, text_of(CONFIG ".bak"));
	EXPECT_EQ(0, run("lcdctl print back"));
	see("back");

	/* Ctrl-C, while it holds the lines */
	start("");
	reply("Which?", "1");
	reply("Stop it", "y");
	reply("Enter if it is wired so", "");
	reply("Is the backlight on?", "\x03");
	hear("nothing was written");
	EXPECT_EQ(1, exit_status());
	EXPECT_EQ(0, run("lcdctl print again"));
	see("again");
}

TEST_F(setup, from_wires_with_mistakes_to_a_file_from_windows)
{
	sim_plug("lcd", CHARACTER "size=16x1 split rs=25 backlight=12");
	file_write(CONFIG, "include extra.txt\r\n[pi4]\r\narm_boost=1");
	start(HEADER);
	reply("What kind of panel", "LCD");
	reply("Please give a number from 1 to 3", "1");
	reply("How is it connected", "2");
	reply("Enter if it is wired so", "pin_rs=21");
	hear("pin_en and pin_rs are both 21");
	reply("Enter if it is wired so", "pin_rs=99");
	hear("has only 54");
	reply("Enter if it is wired so", "");
	reply("Does the top row begin", "n");
	hear("check E and RS");

	/* RS was left to float. */
	sim_forgive("lcd");
	reply("Enter if it is wired so", "pin_rs=25, pin_bl=12");
	reply("Enter if it is wired so", "");
	tell_light();
	tell_size(1);
	tell_rom("1");
	confirm_greeting(16);
	write_and_hear("The panel is running.");

	EXPECT_STREQ("include extra.txt\r\n[pi4]\r\narm_boost=1\r\n[all]\r\n"
		     "# lcd-wiring setup: begin\r\n"
		     "dtoverlay=hd44780-gpio,pin_rs=25,pin_bl=12,display_width=16,display_height=1\r\n"
		     "dtparam=split_row\r\n# lcd-wiring setup: end\r\n", text_of(CONFIG));
	ASSERT_EQ(0, run("lcdctl print 0123456789abcdef"));
	see("0123456789abcdef");
}

TEST_F(setup, only_a_yes_writes)
{
	sim_plug("lcd", CHARACTER "size=40x4 e=21,16");
	start(HEADER " hd44780-gpio");
	reply("Enter if it is wired so", "");
	tell_size(4);
	reply("Which GPIO is that on?", "16");
	tell_rom("5");
	confirm_greeting(40);
	hear("dtoverlay=hd44780-gpio,display_width=40,display_height=4,pin_en2=16\r\n");
	reply("Write them", "");
	reply("Please answer y or n", "n");
	hear("Nothing was written");
	EXPECT_EQ(0, exit_status());
	EXPECT_EQ(NULL, strstr(said, "Errno 16"));

	start("");
	reply("What kind of panel", "\x04");
	EXPECT_EQ(1, exit_status());

	EXPECT_STREQ(STOCK, text_of(CONFIG));
	EXPECT_FALSE(file_exists(CONFIG ".bak"));
}

TEST_F(setup, a_wrong_greeting_leads_back_to_the_wires)
{
	sim_plug("lcd", CHARACTER "size=16x2");
	start(HEADER " hd44780-gpio");
	reply("Enter if it is wired so", "");
	tell_size(2);
	tell_rom("2");
	reply("Is that what it shows?", "n");

	/* The answers that led to it are forgotten. */
	reply("Enter if it is wired so", "");
	tell_size(2);
	tell_rom("1");
	confirm_greeting(16);
	hear("dtoverlay=hd44780-gpio,display_width=16,display_height=2\r\n");
	reply("Write them", "n");
	EXPECT_EQ(0, exit_status());
}

/* The edit keeps the file's length. */
TEST_F(setup, a_file_that_changes_meanwhile_is_left_alone)
{
	sim_plug("lcd", CHARACTER "size=16x2");
	file_write(CONFIG, "gpu_mem=16\n");
	start(HEADER " hd44780-gpio");
	reply("Enter if it is wired so", "");
	tell_size(2);
	tell_rom("1");
	confirm_greeting(16);
	hear("Write them");
	file_write(CONFIG, "gpu_mem=64\n");
	type("y");

	hear("has changed meanwhile");
	EXPECT_EQ(1, exit_status());
	EXPECT_STREQ("gpu_mem=64\n", text_of(CONFIG));
	EXPECT_FALSE(file_exists(CONFIG ".bak") || file_exists(CONFIG ".new"));
}

TEST_F(setup, a_second_panel_beside_one_written_by_hand)
{
	sim_plug("lcd", "model=ws0010 size=16x2" SIM_WIRING_BACKPACK "kind=pcf8574 npn");
	sleep_ms(POWER_ON_MS);
	file_write(CONFIG, "include panels.txt\n");
	file_write("/boot/firmware/panels.txt", "dtoverlay=hd44780-pcf8574\ndtparam=addr=0x26\n");
	start("");
	reply("1) hd44780-pcf8574,addr=0x26 (line 1 of /boot/firmware/panels.txt)", "2");
	choose("2", "1");
	reply("1) 0x27", "1");
	tell_size(2);
	reply("3) Russian", "3");
	confirm_greeting(16);
	hear("stays");
	write_and_hear("could not start the panel now");
	EXPECT_STREQ("include panels.txt\n[all]\n" BEGIN
		     "dtoverlay=hd44780-pcf8574,addr=0x27,controller=ws0010,id=1,display_width=16\n"
		     "dtparam=display_height=2,character_rom=ws0010-russian\n" END,
		     text_of(CONFIG));
}

#define PLATE		"model=ks0066 size=16x2" SIM_WIRING_MCP23017
#define PLATE_LINE	"dtoverlay=hd44780-mcp23017,addr=0x20,"
#define SIZE		"display_width=16,display_height=2"
#define CLONE_LINES(end) PLATE_LINE "pin_bl=5,display_width=16" end "dtparam=display_height=2"

static void choose_plate(const char *light, const char *entry)
{
	if (light) {
		sim_plug("lcd", PLATE "%s", light);
		sleep_ms(POWER_ON_MS);
	}
	sim_expander(0x20, "press=0x1f");
	start("");
	choose("1", "1");
	reply(entry, "1");
}

/* The simulator takes an open line for low, but an input cannot sink a light's current. */
static void tell_light_on(unsigned int line, const char *question)
{
	hear(question);
	type(sim_look("lcd").backlight &&
	     !run("[ $(($(i2cget -f -y 1 0x20 0) >> %u & 1)) = 0 ]", line) ? "y" : "n");
}

static void tell_clones_light(void)
{
	tell_light_on(5, "Is the backlight on?");
	tell_light_on(5, "Is it on now?");
	tell_light_on(5, "on GPA5. Is it on now?");
}

/* Go on to the end, where these lines are shown, and write nothing. */
static void finish_with(const char *lines)
{
	tell_size(2);
	tell_rom("1");
	confirm_greeting(16);
	hear(strf("\r\n%s\r\n\r\n", lines));
	reply("Write them", "n");
	if (exit_status())
		die("it failed:\n%s", said);
}

static bool expanders_say(const char *words)
{
	return strstr(text_of(SIM_DIR "/expanders"), words);
}

TEST_F(setup, a_plate_with_its_buttons_held)
{
	choose_plate("", "1) 0x20: MCP23017, as on Adafruit's plate");
	tell_light();
	finish_with(PLATE_LINE SIZE);
	EXPECT_FALSE(expanders_say("shorts"));
}

TEST_F(setup, a_clone_of_the_plate)
{
	choose_plate("backlight=!5", "1) 0x20: MCP23017");
	tell_clones_light();
	tell_size(2);
	tell_rom("1");
	confirm_greeting(16);
	write_and_hear("The panel is running.");
	EXPECT_STREQ(STOCK BEGIN CLONE_LINES("\n") "\n" END, text_of(CONFIG));
	ASSERT_EQ(0, run("lcdctl print lit"));
	see("lit");
	EXPECT_EQ(100, sim_look("lcd").backlight);
	EXPECT_EQ(0, run("[ $(i2cget -f -y 1 0x20 0) = 0xdf ]"));
	EXPECT_FALSE(expanders_say("shorts"));
}

TEST_F(setup, a_clone_that_a_program_has_left_lit)
{
	sim_plug("lcd", PLATE "backlight=!5");
	ASSERT_EQ(0, run("lcd-wiring hello hd44780-mcp23017,pin_bl=5 </dev/null >/dev/null"));
	choose_plate(NULL, "1) 0x20: cannot tell");
	tell_clones_light();
	finish_with(CLONE_LINES("\r\n"));
}

/* The expander's driver stays, so the lines are the kernel's. */
TEST_F(setup, a_clone_that_runs_in_the_dark)
{
	sim_plug("lcd", PLATE "backlight=!5");
	sim_expander(0x20, "press=0x1f");
	modprobe("i2c-dev");
	file_write(CONFIG, STOCK BEGIN PLATE_LINE SIZE "\n" END);
	ASSERT_EQ(0, run("/tests/wiring/dtoverlay hd44780-mcp23017 addr=0x20 " SIZE));
	ASSERT_EQ(0, run("for i in $(seq 50); do lcdctl clear && exit; sleep 0.1; done; false"));
	start("");
	reply("Which?", "1");
	reply("Stop it", "y");
	reply("Enter if it is wired so", "");
	tell_clones_light();
	finish_with(CLONE_LINES("\r\n"));
	EXPECT_FALSE(expanders_say("shorts"));
}

/* The light is broken, and GPA5 has a sixth button. */
TEST_F(setup, a_plate_has_no_jumper_to_blame)
{
	sim_plug("lcd", PLATE);
	sim_expander(0x20, "press=0x3f");
	start("hd44780-mcp23017,addr=0x20");
	reply("Enter if it is wired so", "");
	reply("Is the backlight on?", "n");
	reply("Is it on now?", "n");
	reply("on GPA5. Is it on now?", "n");
	hear("GPA6 (pin_bl)");
	finish_with(PLATE_LINE SIZE);
	EXPECT_EQ(NULL, strstr(said, "jumper"));
	EXPECT_FALSE(expanders_say("shorts"));
	EXPECT_EQ(0, run("[ $(i2cget -y 1 0x20 0) = 0xbf ]"));
}

TEST_F(setup, a_plate_is_not_taken_for_a_graphic_panel)
{
	sim_plug("lcd", PLATE);
	sim_expander(0x20, "press=0x1f");
	start("");
	choose("3", "1");
	hear("0x20 is left alone, as it is a plate");
	hear("1) look again");

	ASSERT_EQ(0, run("lcd-wiring hello hd44780-mcp23017 </dev/null >/dev/null"));
	type("1");
	reply("1) 0x20: cannot tell", "1");
	hear("not for that kind of panel");
	reply("Which?", "\x03");
	EXPECT_EQ(1, exit_status());
	EXPECT_FALSE(expanders_say("shorts"));
}

TEST_F(setup, a_module_that_must_not_be_read)
{
	sim_plug("lcd", "model=aip31068 size=16x2");
	start("");
	choose("1", "1");
	reply("1) 0x3e: cannot tell", "1");
	reply("second, small board", "n");
	tell_size(2);
	tell_rom("1");
	confirm_greeting(16);
	write_and_hear("Reboot");
	EXPECT_STREQ(STOCK BEGIN
		     "dtoverlay=hd44780-aip31068,addr=0x3e,display_width=16,display_height=2\n" END,
		     text_of(CONFIG));
}

#define MODULE_LINE	"dtoverlay=hd44780-aip31068,addr=0x3e,"

static void choose_module(void)
{
	start("");
	choose("1", "1");
	reply("1) 0x3e: AIP31068", "1");
}

static void tell_chip(const char *name, const char *lit)
{
	reply(strf("%s. Turn it on?", name), "y");
	hear("Is the backlight on?");
	type(expanders_say(lit) ? "y" : "n");
}

TEST_F(setup, a_module_with_a_pca9633)
{
	sim_plug("lcd", "model=aip31068 size=16x2");
	sim_expander(0x60, "kind=pca9633");
	sim_expander(0x62, "kind=aht20");
	choose_module();
	reply("A chip at 0x62", "n");
	tell_chip("PCA9633", "light=255,255,255\n");
	finish_with(MODULE_LINE "rgb_addr=0x60,display_width=16\r\ndtparam=display_height=2");
	EXPECT_EQ(0, sim_expander_writes(0x62));
}

TEST_F(setup, modules_whose_lights_have_no_driver)
{
	static const struct {
		unsigned int address;
		const char *kind, *name, *lit;
	} chips[] = {
		{ 0x30, "sgm31323", "SGM31323", "light=255,255,255" },
		{ 0x6b, "sn3193", "SN3193", "light=255 microamps=10000" },
		{ 0x2d, "dfrobot-rgb", "DFRobot's RGB V2.0", "light=255,255,255" },
	};

	sim_plug("lcd", "model=aip31068 size=16x2");
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		sim_expander(chips[i].address, "kind=%s", chips[i].kind);
		choose_module();
		tell_chip(chips[i].name, chips[i].lit);
		hear("Modules with I2C of their own");
		finish_with(MODULE_LINE SIZE);
		sim_expander(chips[i].address, "kind=none");
	}
}

TEST_F(setup, earlier_lines_gain_the_light_or_its_right_address)
{
	static const char *const earlier[] = { "", "rgb_addr=0x60,", "rgb_addr=0x62," };

	sim_plug("lcd", "model=aip31068 size=16x2");
	for (size_t i = 0; i < ARRAY_SIZE(earlier); i++) {
		sim_expander(0x62, "kind=pca9633");
		file_write(CONFIG, STOCK BEGIN MODULE_LINE "%s" SIZE "\n" END, earlier[i]);
		start("");
		reply("1) hd44780-aip31068", "1");
		reply("Enter if it is wired so", "");
		if (!strstr(earlier[i], "0x62"))
			tell_chip("PCA9633", "light=255,255,255");
		finish_with(MODULE_LINE "rgb_addr=0x62,display_width=16\r\n"
			    "dtparam=display_height=2");
		EXPECT_TRUE(expanders_say("light=255,255,255"));
	}
}

TEST_F(setup, selects_that_are_swapped_and_active_high)
{
	sim_plug("lcd", GRAPHIC "size=128x64 cs=7,8");
	start(HEADER);
	choose("3", "2");
	reply("Enter if it is wired so", "");
	tell_selects(2);
	confirm_chips();
	write_and_hear("The panel is running.");
	EXPECT_STREQ(STOCK BEGIN "dtparam=drm_fb0_vc4\n"
		     "dtoverlay=ks0108-gpio,pin_cs1=7,pin_cs2=8,cs_active_low=off\n" END,
		     text_of(CONFIG));
	EXPECT_EQ(0, run("lcdctl pattern"));
}

TEST_F(setup, decoded_selects_on_an_expander)
{
	sim_plug("lcd", "model=ks0108 size=192x64" SIM_WIRING_KS0108_MCP23017
		 "cs=10,11 cs-map=0,2,1");
	file_write(CONFIG, "dtparam=drm_fb0_rp1_dsi0\n");
	start("");
	choose("3", "1");
	reply("1) 0x20", "1");
	reply("Enter if it is wired so", "");
	tell_selects(3);
	confirm_chips();
	write_and_hear("Reboot");
	EXPECT_STREQ("dtparam=drm_fb0_rp1_dsi0\n[all]\n" BEGIN
		     "dtoverlay=ks0108-mcp23017,addr=0x20,cs_active_low=off,cs_map1=0,cs_map2=2\n"
		     "dtparam=cs_map3=1\n" END, text_of(CONFIG));
}

TEST_F(setup, a_loose_select_is_not_taken_for_an_answer)
{
	sim_plug("lcd", GRAPHIC "size=128x64 cs=!8,!7");
	sim_fault("lcd", "dead chip=1");
	start(HEADER " ks0108-gpio");
	reply("Enter if it is wired so", "");
	tell_selects(2);
	hear("cannot tell the squares apart");
	reply("Enter if it is wired so", "\x03");
	EXPECT_EQ(1, exit_status());
	EXPECT_STREQ(STOCK, text_of(CONFIG));
}

TEST_HARNESS_MAIN
