# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the scripts that set up the test machine.

CACHE=${GPIO_LCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/gpio-lcd}
mkdir -p "$CACHE"

say() {
	echo "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# Hold a lock on one cache entry until the script exits.
lock() {
	local fd

	mkdir -p "${1%/*}"
	exec {fd}>"$1.lock"
	flock "$fd"
}
