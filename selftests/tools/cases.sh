# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2034
# Run shell functions as test cases, each on a clean board.

. /tests/ktap_helpers.sh
. /tests/lib/board.sh

# The shipped overlays' default pins.
WIRED_4BIT="data=6,13,19,26 rs=20 e=21"
WIRED_8BIT="data=18,5,12,16,6,13,19,26 rs=20 e=21"
WIRED_KS0108="data=4,17,27,22,10,9,11,25 rs=23 e=24 cs=!8,!7"

# same GOT WANTED
same() {
	[ "$1" = "$2" ] || ! printf '   got: %s\nwanted: %s\n' "$1" "$2"
}

# says STATUS PATTERN COMMAND...
says() {
	local wanted="$1" pattern="$2" status=0 output

	shift 2
	output=$("$@" 2>&1) || status=$?
	[ $status = "$wanted" ] && echo "$output" | grep -Eq -e "$pattern" && return
	printf '%s: status %s, wanted %s and /%s/\n%s\n' "$*" $status "$wanted" "$pattern" "$output"
	return 1
}

# soon COMMAND...: it succeeds within five seconds
soon() {
	for _ in $(seq 50); do
		! "$@" >/dev/null || return 0
		sleep 0.1
	done
	"$@"
}

# shows PANEL 'ROW|ROW|...'
shows() {
	same "$(sim_text "$1" | tr '\n' '|')" "$2|"
}

# The only framebuffer gets the console, whose cursor would blink through a picture.
console_off() {
	echo 0 >/sys/class/vtconsole/vtcon1/bind
}

# Each argument is a command. It fails as soon as any command in it does.
run_cases() {
	local case status

	ktap_print_header
	ktap_set_plan $#
	for case; do
		board_setup
		(set -e; eval "$case") >/tmp/case.log 2>&1 </dev/null
		status=$?
		board_teardown || status=1
		if [ $status = 0 ]; then
			ktap_test_pass "$case"
		else
			{ cat /tmp/case.log; klog_text; } | sed 's/^/# /'
			ktap_test_fail "$case"
		fi
	done
	ktap_finished
}
