# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091,SC2086
# Cut recipes from Documentation/recipes.md.

. /tests/programs/pi.sh

# section HEADING
section() {
	awk -v heading="## $1" '/^## / { inside = $0 == heading } inside' $HERE/manual/recipes.md
}

# block HEADING LANGUAGE [NUMBER]
block() {
	section "$1" | awk -v start="\`\`\`$2" -v wanted="${3-1}" '
		/^```/ { inside = $0 == start && ++count == wanted; next } inside'
}

# follow HEADING [NUMBER]: type that section's commands
follow() {
	typed "$(block "$1" sh "${2-1}")"
}
