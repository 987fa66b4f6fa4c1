#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2086,SC2016,SC2119,SC2154
# lcdctl run and serve through the real drivers, checked on the simulated glass.
#
# vm: kernel=plain

# shellcheck source=selftests/tools/cases.sh
. /tests/tools/cases.sh

LCD=/sys/class/hd44780/lcd0
TTY=/tmp/tty

mkdir -p /dev/pts
mount -t devpts devpts /dev/pts
echo video:x:44: >/etc/group

# serve PROTOCOL
serve() {
	lcdctl serve --link=$TTY --protocol="$1" 2>/tmp/said &
	server=$!
	trap 'kill $server' EXIT
	soon test -e $TTY
}

stop() {
	trap - EXIT
	kill $server
	wait $server
}

# shellcheck disable=SC2059
send() {
	printf "$1" >$TTY
}

run_shows_the_cursor_until_the_end() {
	character
	mkfifo /tmp/keys
	lcdctl run -- sh -c 'printf "Name?\n"; read -r name; printf "\033[HHi, $name"; exit 5' \
		</tmp/keys &
	exec 3>/tmp/keys
	soon shows c 'Name?|'
	printf Zoë >&3
	soon same_text $LCD/cursor 'blink 3 1'
	soon counts c blink_on 1
	printf '\n' >&3
	status=0
	wait $! || status=$?
	same $status 5
	same "$(sed 's/ *$//' $LCD/text)" 'Hi, Zoë'
	counts c blink_on 0
}

same_text() {
	same "$(cat "$1")" "$2"
}

run_draws_on_a_graphic_panel() {
	graphic
	lcdctl run -- printf '\033[7mTitle\033[m\033[8;19Hend'
	same "$(sim_glass g | sed -n 8p | tr -s .)" '##############################.'
	same "$(sim_glass g | tail -n 8)" "$(lcdctl --preview=128x64 row 0 -a right end)"
}

run_reports_a_dead_panel() {
	character rw=5 'rw-gpios = <&gpio 5 0>; readable;'
	lcdctl print alive
	sim_fault c stuck-busy
	says 1 'does not answer' lcdctl run true
	says 4 'does not answer' lcdctl run sh -c 'exit 4'
	sim_forgive c
}

glyphs_take_slots_only_while_shown() {
	character
	lcdctl glyph 5 01 01 01 01 01 01 01
	serve matrix-orbital
	send '\376N\003\001\002\003\004\005\006\007\010\376N\005UUUUUUUUa\003\377\376J'
	soon shows c 'a{03}{FF}|'
	same "$(sim_get c cgram | cut -c49-64)" 0102030405060708
	same_text $LCD/glyph5 0101010101010100
	soon same_text $LCD/cursor 'underline 3 0'

	send '\376N\003\037\002\003\004\005\006\007\010'
	soon same_text $LCD/glyph3 1f02030405060708
	send '\376Xb'
	soon same_text $LCD/glyph3 ''
	stop
	shows c 'b|'
	counts c cursor_on 0
}

backlight_and_its_timer() {
	dimmable_light
	character backlight=pwm0 'backlight = <&light>;'
	serve matrix-orbital
	send '\376\231\100'
	soon counts c backlight 25
	send '\376F'
	soon counts c backlight 0
	send '\376B\001'
	sleep 58
	counts c backlight 25
	soon counts c backlight 0
}

# The second time it is called lcd1, and the third time it is larger.
outlives_its_panel() {
	character
	panel=$overlay_id
	serve vt100
	exec 3>$TTY
	printf one >&3
	soon shows c 'one|'

	overlay_remove $panel
	sim_unplug c
	printf ' two' >&3
	sleep 3
	sim_plug other model=ks0066 size=16x2 data=1,2,3,4 rs=5 e=7
	overlay_node other 'compatible = "hit,hd44780u"; rs-gpios = <&gpio 5 0>;
		enable-gpios = <&gpio 7 0>; display-width-chars = <16>; display-height-chars = <2>;
		data-gpios = <&gpio 1 0>, <&gpio 2 0>, <&gpio 3 0>, <&gpio 4 0>;'
	lcdctl print other
	character
	soon shows c 'one two|'
	shows other 'other|'
	same "$(cat /tmp/said)" 'lcdctl: char-lcd has gone; waiting for it
lcdctl: char-lcd is back'

	overlay_remove $overlay_id
	sim_unplug c
	sim_plug c model=ks0066 size=20x4 $WIRED_4BIT
	overlay_node char-lcd "$(echo "$DTS_4BIT" | sed 's/<16>/<20>/; s/<2>/<4>/')"
	sleep 2
	same "$(stty size <$TTY)" '4 20'
	printf '\033[4Hfour' >&3
	soon shows c '|||four'
}

# Unbinding makes a new framebuffer, but leaves the device's directory.
redraws_a_graphic_panel_that_returns() {
	graphic
	serve matrix-orbital
	send kept
	soon as_previewed print kept
	echo graphic-lcd >/sys/bus/platform/drivers/ks0108-gpio/unbind
	echo graphic-lcd >/sys/bus/platform/drivers/ks0108-gpio/bind
	soon as_previewed print kept
}

resident() {
	awk '$1 == "RssAnon:" { print $2 }' /proc/$server/status
}

# The client asks for the cursor's place without end, and never reads the answers.
a_flood_costs_little_and_blocks_no_one() {
	character
	serve vt100
	yes "$(printf '\033[6n\033]0;title\a\314\201\033[A')" >$TTY &
	sleep 0.05
	before=$(resident)
	lcdctl row 1 mine
	sleep 0.1
	same "$(sim_row c 1) $(resident)" "mine $before"
	kill $!
}

run_cases run_shows_the_cursor_until_the_end run_draws_on_a_graphic_panel \
	run_reports_a_dead_panel glyphs_take_slots_only_while_shown backlight_and_its_timer \
	outlives_its_panel redraws_a_graphic_panel_that_returns \
	a_flood_costs_little_and_blocks_no_one
