# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2086
# Boards for programs that drive them themselves: bare, or with our driver.

. /tests/programs/pi.sh

export PYTHONPATH=/tests/emulate:/usr/lib/python3/dist-packages

# board NAME SIZE [WORD...]: a new one, with no driver
board() {
	local wiring

	case $1 in
	pcf8574) wiring=$SIM_WIRING_BACKPACK ;;
	mjkdz) wiring='expander=0x20 rs=6 rw=5 e=4 data=0,1,2,3 backlight=!7' ;;
	mcp23008) wiring=$SIM_WIRING_MCP23008 ;;
	mcp23017) wiring=$SIM_WIRING_MCP23017 ;;
	esac
	board_teardown
	sim_plug c model=ks0066 size=$2 $wiring warm ${3-}
}

# driver OVERLAY [VARIANT]: as overlay/variants.list names it
driver() {
	modprobe hd44780-gpio
	overlay_file /overlays/${2:+with/}${2:-hd44780-$1}.dtbo
	udevadm settle
	soon lcdctl clear
}

# program CODE [OPTION...]: run it under emulate, with backpack.py at hand
program() {
	local code="$1"

	shift
	lcdctl emulate "$@" -- python3 -Suc "from backpack import *; $code"
}

modprobe -a lcd-sim i2c-dev evdev gpio_keys
start_udev
