#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The drivers' main job, on both panels. At each "@@ look" the host checks the glass.
set -e
# shellcheck source=selftests/lib/board.sh
. /tests/lib/board.sh

TEXT=/sys/class/hd44780/lcd0
DRIVERS=/sys/bus/platform/drivers

simulated() {
	[ -d /proc/device-tree/sim-gpio ]
}

look() {
	echo 1 >$TEXT/sync
	echo 1 >/sys/class/graphics/fb0/device/sync
	echo "@@ look $1"
	if simulated; then
		sim_glass text
		sim_glass dots
	fi
}

# usage: keep_busy COMMAND
keep_busy() {
	until [ -e /tmp/stop ]; do
		eval "$1" || true
		usleep 20000
	done 2>/dev/null &
	writers="$writers $!"
}

# The files stay open, since closing the framebuffer would flush it.
start_crowd() {
	exec 3>/dev/lcd 4<>/dev/fb0
	mappers='' writers=''
	for n in 1 2 3; do
		rm -f /tmp/mapper$n
		mapper /dev/fb0 /pictures/mapped >/tmp/mapper$n &
		mappers="$mappers $!"
		until [ -s /tmp/mapper$n ]; do
			kill -0 $!
			usleep 20000
		done
	done
	# shellcheck disable=SC2016
	keep_busy 'printf "\f%s" $((count += 1)) >&3'
	keep_busy "echo busy >$TEXT/row1"
	keep_busy 'head -c 512 /pictures/written >&4'
	sleep 1
}

stop_crowd() {
	touch /tmp/stop
	for pid in $writers; do
		wait "$pid"
	done
	rm /tmp/stop
	for pid in $mappers; do
		kill "$pid"
		wait "$pid"
	done
}

echo "@@ kernel $(uname -mv) $(awk '/^KernelPageSize/ { print $2; exit }' /proc/self/smaps) kB"
if simulated; then
	modprobe lcd-sim
	chip=$(basename /sys/devices/platform/sim-gpio/gpiochip*)
	sim_plug text model=ks0066 size=16x2 data=6,13,19,26 rs=20 e=21
	sim_plug dots model=ks0108 size=128x64 data=4,17,27,22,10,9,11,25 rs=23 e=24 'cs=!8,!7'
fi

# By their aliases, as udev loads them.
for panel in char-lcd graphic-lcd; do
	modprobe "$(cat /sys/devices/platform/$panel/modalias)"
done
printf '\fRaspberry Pi\nWritten' >/dev/lcd
cat /pictures/written >/dev/fb0
look written

start_crowd
stop_crowd
printf '\fAfter\nthe crowd' >&3
sleep 1
look mapped
exec 3>&- 4>&-

start_crowd
echo char-lcd >$DRIVERS/hd44780-gpio/unbind
echo graphic-lcd >$DRIVERS/ks0108-gpio/unbind
usleep 300000
stop_crowd
exec 3>&- 4>&-
modprobe -r hd44780-gpio ks0108-gpio
[ ! -e /sys/module/gpio_lcd_core ]

modprobe -a hd44780-gpio ks0108-gpio
lcdctl -p lcd0 print Loaded again, by

# On a Pi Zero, this is a 32-bit program with 64-bit time.
lcdctl -p lcd0 emulate repaint 1 64 lcdctl
lcdctl -p /dev/fb0 image /pictures/tools.pgm
look tools

# It fails, as the pins are taken. It finds a Pi's controller by itself.
echo "@@ pins"
lcd-wiring ${chip:+"--chip=$chip"} pins hd44780-gpio || true

if simulated; then
	echo "@@ violations"
	cat $SIM_DIR/violations
fi
