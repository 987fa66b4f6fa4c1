#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2317
# Debian's programs, unmodified, on a graphic panel. Their commands are those
# of Documentation/graphic-panels.md.
#
# vm: group=programs rootfs=programs cpus=2

. /tests/programs/pi.sh

FB=/dev/fb-graphic-lcd
DEVICE=/sys/class/graphics/fb1/device

# picture CONDITION: as sim_glass prints it, driven where an awk condition of x and y holds.
picture() {
	awk "BEGIN { for (y = 0; y < 64; y++) { for (x = 0; x < 128; x++)
		printf ($1) ? \"#\" : \".\"; print \"\" } }"
}

# Turn a picture into a PPM image, in dark and light grey.
ppm() {
	printf 'P6\n128 64\n255\n'
	sed 's/./&&&/g' | tr -d '\n' | tr '.#' '\040\340'
}

# shows FILE [ROWS]: the glass comes to show that picture, or those rows of it.
shows() {
	for _ in $(seq 100); do
		sim_glass gfx | sed -n "${2-}p" >glass
		! sed -n "${2-}p" "$1" | cmp -s - glass || return 0
		sleep 0.1
	done
	sed 's/^/# /' glass
	return 1
}

python_maps_it() {
	picture 'x <= 2 * y' >wedge
	typed 'python3 /examples/wedge.py' && shows wedge
}

ffmpeg_plays_to_the_last_frame() {
	for frame in 1 2 3; do
		picture "(x * x + y * $frame) % 7 < 3" >last
		ppm <last >frame$frame.ppm
	done
	ffmpeg -nostdin -v error -i frame%d.ppm -codec png clip.mp4 &&
		try graphic-panels 'ffmpeg -re' </dev/null 2>ffmpeg.log && shows last
}

fbi_shows_an_image() {
	picture '(x - 40) * (x - 40) + (y - 30) * (y - 30) < 600' >disc
	ppm <disc >logo.ppm
	try graphic-panels 'fbi -d' && shows disc
}

# fbi is still running.
fbcat_reads_it_back() {
	try graphic-panels 'fbcat /' && tail -c $((3 * 128 * 64)) screen.ppm >screen
	kill "$(pidof fbi)" && tail -c $((3 * 128 * 64)) logo.ppm | cmp - screen
}

fbset_reads_and_keeps_the_mode() {
	try graphic-panels 'fbset -fb' | grep -q 'geometry 128 64 128 64 32' &&
		/usr/bin/fbset -fb $FB -g 128 64 128 64 32 &&
		! /usr/bin/fbset -fb $FB -g 640 480 640 480 32 2>/dev/null &&
		python_maps_it
}

# Of the seven colour bars, the first three are over half brightness.
modetest_shows_its_bars() {
	local status

	picture 'x * 7 < 128 * 3' >bars
	mkfifo keys
	typed "$(example graphic-panels 'modetest -M')$1" <keys >modetest.log 2>&1 &
	{ shows bars 1,40; status=$?; echo >&3; } 3>keys
	rm keys
	wait $! && [ $status = 0 ] && shows wedge
}

con2fbmap_moves_a_console() {
	picture 0 >blank
	try graphic-panels 'con2fbmap 2' && chvt 2 && printf '\033[?25l\033[2J' >/dev/tty2 &&
		shows blank && [ "$(stty -F /dev/tty2 size)" = "4 16" ]
}

start_udev
ktap_print_header
ktap_set_plan 9

# The overlay's default pins. A dummy fb0 takes the console.
{
	board_setup && modprobe vfb vfb_enable=1 && modprobe ks0108-gpio &&
		sim_plug gfx model=ks0108 size=128x64 data=4,17,27,22,10,9,11,25 rs=23 e=24 'cs=!8,!7' &&
		overlay_file /overlays/ks0108-gpio.dtbo && echo 1 >$DEVICE/sync && udevadm settle
} || ktap_exit_fail_msg "the panel did not start"

for case in python_maps_it ffmpeg_plays_to_the_last_frame fbi_shows_an_image fbcat_reads_it_back \
	fbset_reads_and_keeps_the_mode modetest_shows_its_bars "modetest_shows_its_bars @RG16" \
	con2fbmap_moves_a_console board_teardown; do
	if $case; then
		ktap_test_pass "$case"
	else
		ktap_test_fail "$case"
	fi
done
ktap_finished
