# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2086
# Start the real systemd, in a guest whose process 1 is first.sh.

# With nothing of a system's boot but the journal
start_systemd() {
	rm -r /lib/systemd/system/*.wants /lib/systemd/system-generators /etc/init.d

	# A service's PATH would find busybox's first.
	rm /usr/local/sbin/watch /usr/local/sbin/uname

	install -D -m 644 -t /usr/lib/systemd/system $HERE/serve/*.service
	install -D -m 644 -t /usr/share/gpio-lcd/examples $HERE/serve/*.conf
	mkdir -p /etc/systemd/system /run/lock /var/tmp /dev/shm
	rmdir /var/run /var/lock
	ln -s /run /run/lock /var
	printf '[Unit]\nDefaultDependencies=no\n' | tee /etc/systemd/system/sysinit.target \
		>/etc/systemd/system/basic.target
	echo 0123456789abcdef0123456789abcdef >/etc/machine-id
	install -d -m 2750 -g video /run/log/journal
	echo '127.0.0.1 localhost' >/etc/hosts
	printf '[Journal]\nReadKMsg=no\n' >/etc/systemd/journald.conf

	echo --unit=systemd-journald.service --log-target=kmsg --show-status=no >/become-systemd
	sleep 2
	soon systemctl is-active systemd-journald
}

# stop_afterwards UNIT...
stop_afterwards() {
	# shellcheck disable=SC2064
	trap "[ \$? = 0 ] || journalctl --lines=20; systemctl disable --now $*" EXIT
}
