# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034
# The test library for shell scripts: ". /tests/lib/board.sh". A function does
# what its namesake in the C headers does, and returns non-zero if it cannot.

SIM_DIR=/sys/kernel/debug/lcd-sim
SIM_WIRING_4BIT="data=6,13,19,26 rs=20 e=21"
SIM_WIRING_8BIT="data=28,29,30,31,6,13,19,26 rs=20 e=21"
SIM_WIRING_KS0108="data=32,33,34,35,36,37,38,39 rs=40 e=41 cs=!42,!43"
SIM_WIRING_BACKPACK="expander=0x27 rs=0 rw=1 e=2 backlight=3 data=4,5,6,7"
SIM_WIRING_MCP23008="expander=0x20 kind=mcp23008 rs=1 e=2 data=3,4,5,6 backlight=7"
SIM_WIRING_MCP23017="expander=0x20 kind=mcp23017 rs=15 rw=14 e=13 data=12,11,10,9 backlight=!6"
SIM_WIRING_KS0108_MCP23017="expander=0x20 kind=mcp23017 data=0,1,2,3,4,5,6,7 rs=8 e=9 cs=!10,!11"

board_setup() {
	modprobe lcd-sim && overlay_remove_all && echo 1 >$SIM_DIR/reset && klog_mark
}

# Fails if there was any violation.
board_teardown() {
	local violations

	overlay_remove_all || return
	violations=$(sed 's/^/# violation: /' $SIM_DIR/violations) || return
	echo 1 >$SIM_DIR/reset
	[ -z "$violations" ] || ! echo "$violations"
}

# sim_plug PANEL WORD...
sim_plug() {
	echo "$*" >$SIM_DIR/plug || ! dmesg | tail -n 1
}

sim_unplug() {
	echo "$1" >$SIM_DIR/unplug
}

# Every row in full. A graphic panel's dots are '#' where driven, else '.'.
sim_glass() {
	cat "$SIM_DIR/panels/$1/glass"
}

sim_text() {
	sim_glass "$1" | sed 's/ *$//'
}

# sim_row PANEL ROW
sim_row() {
	sim_text "$1" | sed -n "$(($2 + 1))p"
}

# sim_get PANEL NAME: a counter or a part of the first chip's state, as "cycles"
# or "backlight".
sim_get() {
	awk -v name="$2" '$1 == name { print $2; found = 1; exit } END { exit !found }' \
		"$SIM_DIR/panels/$1/counters" "$SIM_DIR/panels/$1/state"
}

sim_zero() {
	echo zero >"$SIM_DIR/panels/$1/control"
}

sim_forgive() {
	echo forgive >"$SIM_DIR/panels/$1/control"
}

# sim_fault PANEL WORD...
sim_fault() {
	local panel="$1"

	shift
	echo "$*" >"$SIM_DIR/panels/$panel/fault"
}

# sim_expander ADDRESS WORD...: the address may be "all", with kind=.
sim_expander() {
	echo "$*" >$SIM_DIR/expanders
}

sim_expander_writes() {
	sed -n "s/^$1 .*writes=\([0-9]*\).*/\1/p" $SIM_DIR/expanders
}

sim_i2c() {
	echo "$*" >$SIM_DIR/i2c
}

sim_habits() {
	echo "$1" >$SIM_DIR/habits
}

# sim_press LINE...: hold down the buttons from these GPIO lines to ground, and no others
sim_press() {
	local line mask=0

	for line; do
		mask=$((mask | 1 << line))
	done
	echo $mask >$SIM_DIR/press
}

# sim_click LINE: long enough for the debouncing
sim_click() {
	sim_press "$1" && sleep 0.05 && sim_press && sleep 0.05
}

# sim_turn FIRST SECOND [STEPS]: turn a knob the way that closes the line FIRST first
sim_turn() {
	for _ in $(seq "${3-1}"); do
		sim_press "$1" && sim_press "$1" "$2" && sim_press "$2" && sim_press &&
			sleep 0.02 || return
	done
}

# The next six leave the overlay's id in $overlay_id.
overlay_file() {
	dd if="$1" of=$SIM_DIR/apply_overlay bs=1M status=none &&
		read -r overlay_id <$SIM_DIR/overlays
}

overlay_dts() {
	printf '/dts-v1/;\n/plugin/;\n%s\n' "$*" |
		dtc -q -@ -I dts -O dtb -o /tmp/overlay.dtbo && overlay_file /tmp/overlay.dtbo
}

# overlay_node NAME BODY
overlay_node() {
	overlay_dts "&{/} { $1 { $2 }; };"
}

# overlay_input NAME 'LINE...' BODY: with the pin state and the names of Raspberry Pi's overlays.
# The kernel defers the probe of such a node, and until then nothing watches its lines.
overlay_input() {
	local unit tries=500

	unit=$(printf %x "${2%% *}")
	modprobe evdev && overlay_dts "
		&gpio { pins$unit: $1_pins@$unit {
			brcm,pins = <$2>; brcm,function = <0>; brcm,pull = <2>; }; };
		&{/} { $1@$unit { pinctrl-names = \"default\"; pinctrl-0 = <&pins$unit>; $3 }; };" ||
		return
	until [ -d "/sys/bus/platform/devices/$1@$unit/input" ]; do
		[ $((tries -= 1)) -gt 0 ] && sleep 0.01 || return
	done
}

# overlay_key LINE CODE [PROPERTIES]: as dtoverlay=gpio-key,gpio=LINE,keycode=CODE
overlay_key() {
	modprobe gpio_keys && overlay_input button "$1" "compatible = \"gpio-keys\"; ${3-}
		key { linux,code = <$2>; gpios = <&gpio $1 1>; };"
}

# overlay_knob A B [PROPERTIES]: as dtoverlay=rotary-encoder,pin_a=A,pin_b=B. The driver
# misses a knob's first step, so this makes it. "sim_turn A B" is then clockwise.
overlay_knob() {
	modprobe rotary_encoder && overlay_input rotary "$1 $2" "compatible = \"rotary-encoder\";
		gpios = <&gpio $1 0>, <&gpio $2 0>; rotary-encoder,steps = <24>; ${3-}" &&
		sim_turn "$1" "$2"
}

overlay_remove() {
	echo "$1" >$SIM_DIR/remove_overlay
}

overlay_remove_all() {
	local id

	while read -r id <$SIM_DIR/overlays; do
		overlay_remove "$id" || return
	done
}

klog_mark() {
	klog_lines=$(dmesg | wc -l)
}

klog_text() {
	dmesg | sed "1,${klog_lines}d; s/^\[[ 0-9.]*\] //"
}

klog_count() {
	klog_text | grep -Ec -e "$1"
}
