#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2119,SC2317,SC2086
# vm: kernel=plain
# lcdctl status on the glass of both kinds of panel.

# shellcheck source=selftests/tools/cases.sh
. /tests/tools/cases.sh

LCD=/sys/class/hd44780/lcd0

start() {
	lcdctl status "$@" &
	pid=$!
	trap 'kill $pid 2>/dev/null || :' EXIT
}

stop() {
	kill $pid
	wait $pid
}

# panel WxH
panel() {
	sim_plug c model=ks0066 size=$1 $WIRED_4BIT
	modprobe hd44780-gpio
	overlay_node char-lcd "${DTS_4BIT%%display-width*}
		display-width-chars = <${1%x*}>; display-height-chars = <${1#*x}>;"
}

unplug() {
	overlay_remove_all
	sim_unplug c
}

# The guest's clock does not depend on the host's load.
the_address_follows_within_a_second() {
	character
	start host ip
	soon shows c 'pi|No network'
	for address in 192.168.100.200 10.0.0.7 10.0.0.8; do
		ip address flush dev dummy0
		ip address add $address/24 dev dummy0
		sleep 0.6
		shows c "pi|$address"
	done
	ip address flush dev dummy0
	soon shows c 'pi|No network'

	# The page faults of its children
	same "$(cut -d' ' -f11 /proc/$pid/stat)" 0
	stop
	shows c '|'
}

pages_turn_and_the_last_stays() {
	panel 16x1
	start -n 1 host ip
	sleep 2.5
	shows c pi
	sleep 1
	shows c 'No network'
	wait $pid
}

a_bar_on_the_glass() {
	printf 'MemTotal: 100 kB\nMemFree: 1 kB\nMemAvailable: 60 kB\n' >meminfo
	mount --bind meminfo /proc/meminfo
	trap 'umount /proc/meminfo' EXIT
	character
	lcdctl status -n 1 memory
	says 0 '^Mem   40% \{FF\}\{FF\}\{0[0-7]\}(\{A5\}){3}$' sim_row c 0
}

it_keeps_to_its_rows() {
	panel 20x4
	lcdctl print -e 'top\n\n\nbottom'
	echo 'blink 6 3' >$LCD/cursor
	start --row=1-2 host ip
	soon shows c 'top|pi|No network|bottom'

	lcdctl print other
	PATIENCE=12 soon shows c 'other|pi|No network|'
	stop
	shows c 'other|||'
	same "$(cat $LCD/cursor)" 'blink 6 3'
}

it_keeps_to_its_row_of_dots() {
	graphic
	lcdctl print -e 'top\nold\nbelow'
	start --row=1 host
	soon as_previewed print -e 'top\npi\nbelow'
	stop
	as_previewed print -e 'top\n\nbelow'
}

the_panel_comes_back_in_other_sizes() {
	character
	start --row=1 ip
	soon shows c '|No network'
	for size in 8x2 16x1 20x4; do
		unplug
		sleep 3
		panel $size
		lcdctl row 0 mine
		sleep 3
		case $size in
		8x2) shows c 'mine|No net' ;;
		16x1) shows c mine ;;
		20x4) shows c 'mine|No network||' ;;
		esac
	done
	unplug
	stop
}

hostname pi
modprobe dummy
ip link set dummy0 up
run_cases the_address_follows_within_a_second pages_turn_and_the_last_stays a_bar_on_the_glass \
	it_keeps_to_its_rows it_keeps_to_its_row_of_dots the_panel_comes_back_in_other_sizes
