#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2317
# Debian's mplayer, which double-buffers, with the command of Documentation/graphic-panels.md.
#
# vm: group=programs kernel=plain rootfs=mplayer cpus=2

. /tests/programs/pi.sh

FB=/dev/fb-graphic-lcd
SYSFS=/sys/class/graphics/fb1

# frame N: as sim_glass prints it.
frame() {
	awk "BEGIN { for (y = 0; y < 64; y++) { for (x = 0; x < 128; x++)
		printf (x * x + y * $1) % 7 < 3 ? \"#\" : \".\"; print \"\" } }"
}

shows() {
	echo 1 >$SYSFS/device/sync && sim_glass gfx >glass && frame "$1" | cmp - glass
}

# mplayer goes by the content, not the name.
# An odd number of frames ends in the second buffer, and an even one in the first.
plays_to_the_last_frame() {
	{
		echo 'YUV4MPEG2 W128 H64 F25:1 Ip A1:1'
		for n in $(seq "$1"); do
			echo FRAME
			frame "$n" | tr -d '\n' | tr '.#' '\040\340'
			head -c $((128 * 64 / 2)) /dev/zero | tr '\0' '\200'
		done
	} >clip.mp4
	if ! try graphic-panels 'mplayer -vo' </dev/null >log 2>&1 ||
		grep -Eiq "double.?buffering|VSCREENINFO" log || ! shows "$1"; then
		! sed 's/^/# /' log
	fi
}

leaves_the_framebuffer_as_it_was() {
	[ "$(cat $SYSFS/virtual_size) $(cat $SYSFS/pan)" = "128,64 0,0" ] &&
		frame 6 | sed 's/./&&&&/g' | tr -d '\n' | tr '.#' '\0\377' >$FB && shows 6
}

start_udev
ktap_print_header
ktap_set_plan 4

# The overlay's default pins. A dummy fb0 takes the console.
{
	board_setup && modprobe vfb vfb_enable=1 && modprobe ks0108-gpio &&
		sim_plug gfx model=ks0108 size=128x64 data=4,17,27,22,10,9,11,25 rs=23 e=24 'cs=!8,!7' &&
		overlay_file /overlays/ks0108-gpio.dtbo && udevadm settle
} || ktap_exit_fail_msg "the panel did not start"

for case in "plays_to_the_last_frame 4" "plays_to_the_last_frame 5" \
	leaves_the_framebuffer_as_it_was board_teardown; do
	if $case; then
		ktap_test_pass "$case"
	else
		ktap_test_fail "$case"
	fi
done
ktap_finished
