# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for lcdctl.

_lcdctl() {
	local cur prev words cword split choices='' word command=''
	local commands='list print file row follow marquee status menu run emulate serve
		clear glyph rom backlight image pattern'

	_init_completion -s || return

	for word in "${words[@]:1:cword-1}"; do
		[[ -z $command && " $commands " == *[[:space:]]"$word"[[:space:]]* ]] && command=$word
	done

	case $prev in
	-p | --panel) choices=$("$1" list 2>/dev/null | awk 'NR > 1 { print $1, $NF }') ;;
	--preview) choices='8x2 16x2 20x2 20x4 40x4 128x64 192x64' ;;
	-a | --align) choices='left center right' ;;
	-w | --wrap) choices='word char none' ;;
	--encoding) choices='utf-8 utf-16le utf-16be latin1 cp1250 cp1251 cp1252' ;;
	--scale) choices='fit fill stretch none' ;;
	--dither) choices='diffuse ordered none' ;;
	-s | --size) choices='1 2 3 4' ;;
	--protocol) choices='vt100 matrix-orbital' ;;
	--keys) choices="buttons $(compgen -G '/dev/input/event*')" ;;
	--board) choices='hd44780-pcf8574 hd44780-mcp23008 hd44780-mcp23017 hd44780-aip31068' ;;
	--link) _filedir ;;
	-i | --interval | -r | --row | -n | --count) return ;;
	*)
		[[ $split != true ]] || return
		case $command:$cur in
		*:-*) choices=$("$1" --help | sed -n 's/^  .\{4\}\(--[a-z]*=\?\).*/\1/p') ;;
		:*) choices=$commands ;;
		run:* | emulate:*)
			if [[ $prev == "$command" || $prev == -- ]]; then
				mapfile -t COMPREPLY < <(compgen -c -- "$cur")
			else
				_filedir
			fi
			;;
		file:*) _filedir ;;
		image:*) _filedir '@(png|jp?(e)g|gif|p[bgpn]m)' ;;
		status:*) choices='host ip load memory disk temp uptime date time' ;;
		backlight:*) choices='on off' ;;
		row:* | glyph:*) [[ $prev != "$command" ]] || choices='0 1 2 3 4 5 6 7' ;;
		esac
		;;
	esac

	[[ $choices ]] || return 0
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
	[[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace
}

complete -F _lcdctl lcdctl
