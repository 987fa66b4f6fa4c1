# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2086,SC2016
# Make the guest an installed Pi, and type at it as its first user does: in bash, and not as root.

. /tests/tools/cases.sh

HERE=/tests/programs

# Packages are only unpacked, so the links to these libraries were not made.
export LD_LIBRARY_PATH=/usr/lib/aarch64-linux-gnu/blas:/usr/lib/aarch64-linux-gnu/lapack

# The guest has its packages already, so an example may ask only for those.
STAND_INS='
	sudo() {
		if [ "$1" = apt ]; then
			for package in "${@:3}"; do
				grep -qxF "$package" /tests/programs/*.list || return
			done
		else
			/usr/local/lib/become --userspec=root:root --skip-chdir / "$@"
		fi
	}
	lcd-wiring() {
		command lcd-wiring --chip=0 "$@"
	}'

# typed COMMANDS: each of them must succeed
typed() {
	[ -n "$1" ] && HOME=/home/pi /usr/sbin/chroot --userspec=pi --skip-chdir / \
		/usr/bin/bash -e -o pipefail -c "$STAND_INS
$1"
}

# example PAGE TEXT: the first block, or else the first span of code, that holds the text
example() {
	TEXT=$2 awk '
		function holds(code) { return index(code, ENVIRON["TEXT"]) }
		/^```/ || indented && !/^    / {
			if (holds(block)) { printf "%s", block; found = 1; exit }
			fenced = !fenced && !indented; indented = 0; block = ""; next
		}
		!fenced && /^    / { indented = 1 }
		fenced || indented { block = block $0 "\n"; next }
		{ for (i = 2; i <= split($0, parts, "`"); i += 2) if (!span && holds(parts[i])) span = parts[i] }
		END { if (!found) { gsub(/\\\|/, "|", span); print span } }' "$HERE/manual/$1.md"
}

# try PAGE TEXT
try() {
	typed "$(example "$@")"
}

# For a Pi's groups gpio and adm, the user has video.
start_udev() {
	printf '%s\n' root:x:0:0::/root:/bin/sh pi:x:1000:1000::/home/pi:/bin/bash \
		nobody:x:65534:65534::/:/bin/sh >/etc/passwd
	printf '%s\n' root:x:0: tty:x:5: video:x:44:pi input:x:102: pi:x:1000: \
		nogroup:x:65534: >/etc/group
	chmod 755 /
	chmod 1777 /tmp
	install -d -m 700 -o pi /home/pi
	chmod 666 /dev/null /dev/full /dev/ptmx
	install -D -m 4755 /usr/sbin/chroot /usr/local/lib/become
	install -D -t /usr/lib/udev/rules.d $HERE/system/*.rules
	install -D -t /usr/libexec/gpio-lcd $HERE/system/*
	echo 'SUBSYSTEM=="gpio", GROUP="video", MODE="0660"' >/usr/lib/udev/rules.d/99-pi.rules
	mkdir -p /dev/pts
	mount -t devpts -o gid=5,mode=620 devpts /dev/pts
	/lib/systemd/systemd-udevd --daemon 2>/tmp/udevd.log
}

plug_character() {
	character backlight=5 'backlight-gpios = <&gpio 5 0>;'
	udevadm settle
}

# matches PATTERN: of the rows, joined by bars
matches() {
	sim_text c | tr '\n' '|' | grep -Eq "$1" || ! sim_text c
}

plug_graphic() {
	sim_plug g model=ks0108 size=128x64 $WIRED_KS0108
	modprobe ks0108-gpio
	overlay_file /overlays/ks0108-gpio.dtbo
	udevadm settle
	console_off
}
