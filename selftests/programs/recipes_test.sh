#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2034
# The recipes for graphic panels, checked on the simulated glass.
#
# vm: group=programs kernel=plain rootfs=recipes cpus=2 timeout=1200

# shellcheck source=selftests/programs/recipes.sh
. /tests/programs/recipes.sh

PATIENCE=120

# Each recipe draws a frame with something on its left, and leaves the right blank.
framed() {
	sim_glass g | awk '
		NR == 1 || NR == 64 { wrong += /\./; next }
		{ wrong += !/^#/ || substr($0, 65) !~ /^\.+#$/; drawn += /^#.*#.*#$/ }
		END { exit wrong || drawn < 7 }' || ! sim_glass g
}

# in_python HEADING
in_python() {
	plug_graphic
	follow "$1"
	block "$1" python | typed python3
	soon framed
}

# keeps_running HEADING CHECK
keeps_running() {
	# shellcheck disable=SC2016
	setsid sh -ec '. /tests/programs/recipes.sh; follow "$0"' "$1" &
	trap 'kill -KILL -$!' EXIT
	soon "$2"
}

# as_program HEADING FILE
as_program() {
	plug_graphic
	block "$1" python >"$2"
	keeps_running "$1" framed
}

# The load is 0.50 forty times and then 2.00 ten times, so there are low bars and high ones.
graphed() {
	sim_glass g | awk '
		NR < 23 { letters += gsub(/#/, "") }
		NR == 23 || NR == 64 { wrong += /\./ }
		NR == 24 { wrong += !/^#\.+#$/ }
		NR > 24 && NR < 54 { wrong += !/^#\.+#+$/ || gsub(/#/, "") != 12 }
		NR > 54 && NR < 64 { wrong += !/^#\.+#+$/ || gsub(/#/, "") != 52 }
		END { exit wrong || letters < 400 }' || ! sim_glass g
}

pillow_draws_a_graph() {
	plug_graphic
	mkdir -p site
	cat >site/sitecustomize.py <<-'END'
	import itertools, os, time
	loads = itertools.chain([0.5] * 40, [2.0] * 10)
	os.getloadavg = lambda: [next(loads)]
	time.sleep = lambda seconds: None
	END
	block Pillow python >graph.py
	says 1 StopIteration typed "export PYTHONPATH=site; $(block Pillow sh)"
	soon graphed
}

# White, mid grey and black, from the top
banded() {
	sim_glass g | awk '
		NR <= 12 { wrong += /\./ }
		NR > 20 && NR <= 44 { grey += gsub(/#/, "") }
		NR > 52 { wrong += /#/ }
		END { exit wrong || grey < 24 * 50 || grey > 24 * 78 }' || ! sim_glass g
}

mpv_plays() {
	plug_graphic
	python3 - <<-'END'
	frame = b"\xeb" * 2048 + b"\x7e" * 4096 + b"\x10" * 2048 + b"\x80" * 4096
	with open("clip.y4m", "wb") as clip:
	    clip.write(b"YUV4MPEG2 W128 H64 F2:1 C420jpeg\n" + (b"FRAME\n" + frame) * 4)
	END
	keeps_running mpv banded
}

start_udev
run_cases pillow_draws_a_graph 'in_python luma' 'as_program pygame game.py' \
	'as_program Qt label.py' mpv_plays
