# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for lcd-wiring.

_lcd_wiring() {
	# shellcheck disable=SC2034
	local cur prev words cword split choices

	_init_completion -s || return

	case $prev:$cur in
	-c:* | --chip:*) choices=$(compgen -G '/dev/gpiochip*' | sed 's|/dev/||') ;;
	-i:* | --interval:*) return ;;
	*:-*) choices='--chip= --interval= --help --version' ;;
	pins:* | step:* | hello:*)
		choices='hd44780-gpio hd44780-gpio-8bit hd44780-pcf8574 ks0108-gpio'
		;;
	*)
		[[ " ${words[*]:1:cword-1} " != *\ @(pins|step|hello)\ * ]] || return 0
		choices='pins step hello'
		;;
	esac

	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
	[[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace
}

complete -F _lcd_wiring lcd-wiring
