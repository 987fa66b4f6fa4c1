# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2004,SC2034,SC2086
# Buttons, a knob and a keyboard, for tests that have read tools/cases.sh.

# GPIO lines that neither panel uses
UP=32 DOWN=33 ENTER=34 LEFT=35 POWER=3 CLOCKWISE='36 37' BACK='37 36'

three_buttons() {
	overlay_key $UP 103
	overlay_key $DOWN 108
	overlay_key $ENTER 28 "${1-}"
}

plate() {
	modprobe -a evdev gpio_keys hd44780-gpio
	sim_plug c model=ks0066 size=16x2 $SIM_WIRING_MCP23017
	overlay_file /overlays/with/plate-buttons.dtbo
	soon node_of 'gpio-lcd buttons'
	soon test -e /sys/class/hd44780/lcd0/sync
}

# push BUTTON...: of the plate
push() {
	local button select=1 right=2 down=4 up=8 left=16

	for button; do
		sim_expander 0x20 press=$(($button))
		sleep 0.15
		sim_expander 0x20 press=0
		sleep 0.15
	done
}

# node_of NAME
node_of() {
	grep -lx "$1" /sys/class/input/event*/device/name 2>&1 | grep -o 'event[0-9][0-9]*' |
		sed 's,^,/dev/input/,' | grep .
}

# fake NAME [CODES]: by default a keyboard. It takes events on descriptor 7, until that is closed.
fake() {
	modprobe -a evdev uinput
	rm -f /tmp/events
	mkfifo /tmp/events
	/tests/keys/fake "$1" ${2-1:1-127} </tmp/events &
	exec 7>/tmp/events
	soon node_of "$1"
}

# type_keys CODE...
type_keys() {
	local code

	for code; do
		echo "1 $code 1 1 $code 0" >&7
	done
}

# holds PID COUNT: it has so many input devices open
holds() {
	same "$(stat -c %N /proc/$1/fd/* | grep -c /dev/input/)" "$2"
}

# listens PID COUNT: and it has finished opening them, so that a press is not taken for an old one
listens() {
	local state

	holds "$@" && read -r _ _ state _ </proc/$1/stat && same $state S
}

# has_row PATTERN: a shell pattern, for a row of the character panel without its outer blanks.
# It starts no process, since each costs the emulated guest dearly and "soon" asks often.
has_row() {
	local row

	while read -r row; do
		echo "$row"
		# shellcheck disable=SC2254
		case $row in $1) return 0 ;; esac
	done <$SIM_DIR/panels/c/glass
	return 1
}

marked() {
	has_row ">$1"
}
