#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2317,SC2086,SC2034,SC2119
# Buttons, udev's rule, lcd-serve@.service and Debian's LCDd, under the real systemd.
# host/lcdctl_keys_unit_test.py boots the guest for this.

. /tests/programs/pi.sh
. /tests/programs/systemd.sh
. /tests/keys/rig.sh

PATIENCE=10

# The step is the one that the unit's own comment gives.
turn_keys_on() {
	mkdir -p /etc/default
	typed "$(sed -n 's/^#  *\(echo .*\)/\1/p' $HERE/serve/lcd-serve@.service)"
}

start_lcdd() {
	stop_afterwards lcdproc lcd-serve@lcd0
	cp /usr/share/gpio-lcd/examples/LCDd.conf /etc
	udevadm settle
	systemctl start lcd-serve@lcd0 lcdproc
	pid=$(pgrep -x lcdctl)
	soon has_row '*LCDproc*'
}

left_opens_lcdds_menu_once_keys_are_on() {
	plate
	udevadm settle
	systemctl start lcd-serve@lcd0
	holds "$(pgrep -x lcdctl)" 0
	systemctl stop lcd-serve@lcd0

	turn_keys_on
	start_lcdd
	push left
	soon marked 'Options*'
	push select
	soon marked 'Heartbeat*'
	push down
	soon marked 'Backlight*'
	push left left
	soon has_row '*Server*'
}

# The knob comes after the service has started, as it may at boot.
holding_a_knob_opens_it() {
	plug_character
	turn_keys_on
	start_lcdd
	overlay_knob $CLOCKWISE
	overlay_key $ENTER 28
	soon listens $pid 2
	sim_press $ENTER
	soon marked 'Options*'
	sim_press
	sleep 0.1
	sim_click $ENTER
	soon marked 'Heartbeat*'
	sim_turn $CLOCKWISE
	soon marked 'Backlight*'
}

# Even when it is told to
the_unit_cannot_open_a_keyboard_or_the_power_button() {
	plug_character
	fake keyboard
	overlay_key $POWER 116
	overlay_key $ENTER 28
	udevadm settle
	stop_afterwards lcd-serve@lcd0
	echo 'OPTIONS=--keys=keyboard --keys=button@3 --keys=buttons' >/etc/default/lcd-serve-lcd0
	systemctl start lcd-serve@lcd0
	holds "$(pgrep -x lcdctl)" 1
	for name in keyboard button@3; do
		soon says 0 "\($name\): Permission denied" journalctl --unit=lcd-serve@lcd0
		same "$(stat -c '%G %a' "$(node_of $name)")" 'input 660'
	done
}

who_may_use_a_menu() {
	overlay_key $ENTER 28
	udevadm trigger --settle --subsystem-match=input
	menu="setsid -w lcdctl --preview=16x2 menu chosen"
	says 1 'adduser .USER input' timeout 5 /usr/sbin/chroot --userspec=nobody / $menu
	for user in pi nobody:input; do
		/usr/sbin/chroot --userspec=$user / $menu >/tmp/out 2>&1 &
		soon grep -q '^>chosen' /tmp/out
		sim_click $ENTER
		soon grep -qx chosen /tmp/out
		rm /tmp/out
	done
}

export SYSTEMD_PAGER=
mount -t tmpfs -o mode=755 run /run
start_udev
start_systemd || ktap_exit_fail_msg "systemd did not start: $(dmesg | tail)"
run_cases left_opens_lcdds_menu_once_keys_are_on holding_a_knob_opens_it \
	the_unit_cannot_open_a_keyboard_or_the_power_button who_may_use_a_menu
