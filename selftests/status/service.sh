#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2086,SC2034
# lcd-status@.service, under the real systemd. host/lcdctl_status_service_test.py boots the guest.

# shellcheck source=selftests/programs/pi.sh
. /tests/programs/pi.sh
# shellcheck source=selftests/programs/systemd.sh
. /tests/programs/systemd.sh

PATIENCE=10

lease() {
	ip address flush dev dummy0
	ip address add $1/24 dev dummy0
	ip route add default via ${1%.*}.1
}

# A time zone that is so many hours ahead of UTC, set as timedatectl does it
zone() {
	python3 -S -c "import struct, sys
sys.stdout.buffer.write(b'TZif' + struct.pack('>32x3i2x4s', 1, 4, $1 * 3600, b'ABC'))" >/etc/zone$1
	ln -sf zone$1 /etc/localtime
}

from_boot_to_shutdown() {
	rm -f /etc/default/lcd-status*
	stop_afterwards lcd-status@lcd0
	systemctl enable lcd-status@lcd0
	timeout 10 systemctl start sysinit.target
	soon says 0 'waiting for lcd0' journalctl -u lcd-status@lcd0
	pid=$(pgrep -x lcdctl)
	says 0 '^Uid:.6[0-9]{4}' cat /proc/$pid/status
	says 0 '^Seccomp:.2' cat /proc/$pid/status

	plug_character
	soon matches '^pi .*\|No network'
	lease 192.168.1.23
	soon matches '^pi .*\|192\.168\.1\.23'
	hostname kitchen
	lease 192.168.100.200
	soon matches '^kitchen .*\|192\.168\.100\.200\|'

	overlay_remove_all
	sim_unplug c
	plug_character
	soon matches '^kitchen .*\|192\.168\.100\.200\|'
	same "$(pgrep -x lcdctl)" "$pid"

	# The start of a shutdown, but not its end
	printf '%s\n' '[Unit]' DefaultDependencies=no Requires=shutdown.target After=shutdown.target \
		>/etc/systemd/system/going-down.target
	systemctl start going-down.target
	shows c '|'
	same "$(systemctl show -P Result lcd-status@lcd0)" success
}

ALL='host ip load memory disk uptime date time'

the_sandbox_falsifies_no_field() {
	plug_graphic
	stop_afterwards lcd-status@graphic-lcd
	echo 'FIELDS=host' >/etc/default/lcd-status
	echo "FIELDS=\"--row=0-7 $ALL\"" >/etc/default/lcd-status@graphic-lcd
	zone 1
	systemctl start lcd-status@graphic-lcd
	soon as_previewed status -n 1 $ALL
	zone 9
	soon as_previewed status -n 1 $ALL
}

a_wrong_field_is_reported_and_not_retried() {
	plug_character
	echo 'FIELDS="ip cpu"' >/etc/default/lcd-status
	systemctl start lcd-status@lcd0
	soon systemctl is-failed lcd-status@lcd0
	soon says 0 "not 'cpu'" journalctl -u lcd-status@lcd0
}

a_user_without_access_is_told() {
	plug_character
	says 1 'group video' timeout 5 /usr/sbin/chroot --userspec=nobody / lcdctl status
}

export SYSTEMD_PAGER=
mount -t tmpfs -o mode=755 run /run
mkdir -p /etc/default
hostname pi
modprobe dummy numdummies=1
ip link set dummy0 up
start_udev
start_systemd || ktap_exit_fail_msg "systemd did not start: $(dmesg | tail)"
run_cases the_sandbox_falsifies_no_field a_wrong_field_is_reported_and_not_retried \
	a_user_without_access_is_told from_boot_to_shutdown
