#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2086
# Under "lcdctl emulate", a program leaves the glass that it leaves on the bare board.
#
# vm: group=programs kernel=plain rootfs=services timeout=1200

# shellcheck source=selftests/emulate/boards.sh
. /tests/emulate/boards.sh

# at_random BOARD HOW LINES
at_random() {
	local program="python3 -S /tests/emulate/glass.py $* ${FUZZ_SEED:-1} $((12 * ${FUZZ_ROUNDS:-1}))"

	board $1 20x4
	sim_fault c state function_sets=3
	$program >bare
	grep -q 'light 1' bare

	board $1 20x4
	driver $1 $1-20x4
	lcdctl emulate -- $program >emulated
	diff bare emulated
}

seen() {
	sleep ${SETTLE:-0}
	sim_glass c
	sim_get c backlight
	[ ! "${GLYPHS-}" ] || sim_get c cgram | cut -c $GLYPHS
}

# as_on_bare BOARD PATTERN COMMAND...: these programs are too quick for the datasheet
as_on_bare() {
	local board="$1" pattern="$2"

	shift 2
	board $board 20x4 clock=2000000
	sim_fault c state function_sets=3
	"$@"
	seen >bare
	stop_daemons
	sim_forgive c
	grep -Eq "$pattern" bare || ! cat bare

	board $board 20x4
	driver $board $board-20x4
	lcdctl emulate -- "$@"
	seen >emulated
	stop_daemons
	diff bare emulated
}

# The emulator goes with them.
stop_daemons() {
	killall -q LCDd lcd4linux || true
	soon sh -c '! pidof LCDd lcd4linux lcdctl'
}

# It forks, closes its files, and becomes nobody.
lcdd() {
	trap stop_daemons EXIT
	cat >LCDd.conf <<-END
	[server]
	DriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/
	Driver=hd44780
	User=nobody
	Heartbeat=off
	Hello="From LCDd"
	Hello="second row"
	ServerScreen=blank
	[hd44780]
	Device=/dev/i2c-1
	Size=20x4
	Backlight=yes
	$(printf '%s\n' "$@" | tail -n +2)
	END
	ip link set lo up
	SETTLE=2 as_on_bare $1 'second row' LCDd -c $PWD/LCDd.conf
}

lcdd_on_a_backpack() {
	lcdd pcf8574 ConnectionType=i2c Port=0x27 BacklightInvert=yes i2c_line_RS=0x01 \
		i2c_line_RW=0x02 i2c_line_EN=0x04 i2c_line_BL=0x08 i2c_line_D4=0x10 \
		i2c_line_D5=0x20 i2c_line_D6=0x40 i2c_line_D7=0x80
}

lcdd_on_the_plate() {
	lcdd mcp23017 ConnectionType=piplate Port=0x20
}

lcd4linux_with_a_bar() {
	trap stop_daemons EXIT
	cat >lcd4linux.conf <<-END
	Display panel {
		Driver 'HD44780'
		Model 'generic'
		Bus 'i2c'
		Port '/dev/i2c-1'
		Device 32
		DDevice 0
		Bits 4
		Size '20x4'
		Wire {
			RS 'DB6'
			RW 'DB5'
			ENABLE 'DB4'
			GPO 'GND'
		}
	}
	Widget words {
		class 'Text'
		expression 'From lcd4linux'
		width 20
	}
	Widget bar {
		class 'Bar'
		expression 47
		min 0
		max 100
		length 20
		direction 'E'
	}
	Layout all {
		Row1.Col1 'words'
		Row4.Col1 'bar'
	}
	Display 'panel'
	Layout 'all'
	END
	chmod 600 lcd4linux.conf
	SETTLE=3 GLYPHS=1-16 as_on_bare mjkdz 'From lcd4linux' lcd4linux -q -f $PWD/lcd4linux.conf
}

# A process for each call, in each of i2cset's modes
i2cset_from_bash() {
	cat >script <<-'END'
	nibble() {
		local low=$(($1 << 4 | $2 | 8)) high=$(($1 << 4 | $2 | 12))
		case $((mode++ % 3)) in
		0) i2cset -y 1 0x27 $low $((low << 8 | high)) w ;;
		1) i2cset -y 1 0x27 $low $high $low i ;;
		2) i2cset -y 1 0x27 $low $high && i2cset -y 1 0x27 $low ;;
		esac
	}
	i2cset -y 1 0x27 0xfb
	for half in 3 3 3 2 2 8 0 12 0 1 0 6; do nibble $half 0; done
	for half in 4 8 6 9; do nibble $half 1; done
	i2ctransfer -y 1 w3@0x27 0x29 0x2d 0x29 w2@0x27 0x1d 0x19
	[ "$(i2cget -y 1 0x27)" = 0x19 ]
	END
	as_on_bare pcf8574 '^Hi! ' bash -e script
}

run_cases 'at_random pcf8574 smbus 2' 'at_random mjkdz write 1' 'at_random mcp23008 smbus2 2' \
	'at_random mcp23017 rdwr 2' lcdd_on_a_backpack lcdd_on_the_plate lcd4linux_with_a_bar \
	i2cset_from_bash
