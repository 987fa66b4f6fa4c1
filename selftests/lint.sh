#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Run the linters on every source file, and the type checkers on all but tests.
set -uo pipefail
cd "${0%/*}/.." || exit

kdir=$(selftests/vm/kernel.sh 6.12 plain) || exit
ksrc=$(selftests/vm/kernel.sh 6.12 source) || exit
passed=0 failed=0

sources() {
	git ls-files --cached --others --exclude-standard -- "$@"
}

# Scripts by their first line or their name, so that none is forgotten.
scripts() {
	{
		# shellcheck disable=SC2016
		sources | xargs awk -v first="^#!.*$1" 'FNR == 1 && $0 ~ first { print FILENAME }'
		sources "*.$2"
	} | sort -u
}

# A linter passes by succeeding in silence.
check() {
	local output

	if output=$("$1" 2>&1) && [ -z "$output" ]; then
		echo "pass  ${1#run_}"
		passed=$((passed + 1))
	else
		printf 'FAIL  %s\n%s\n' "${1#run_}" "$output"
		failed=$((failed + 1))
	fi
}

checkpatch() {
	xargs -n 20 -P "$(nproc)" "$ksrc/scripts/checkpatch.pl" "$@" \
		--strict --no-tree --terse --no-summary --show-types --quiet --file
}

# checkpatch allows <stdint.h> under tools/, where the kernel keeps its selftests.
# fbdev.c holds a copy of DRM's fb_ops, which the driver changes.
# Three files have to use the names of libvterm, giflib and ELF.
run_checkpatch() {
	local status=0 copy=drivers/ks0108/fbdev.c
	local camel=(tools/lcdctl/{protocols/terminal,pictures/gif,emulate/program}.c)

	sources 'drivers/*.[ch]' ":!$copy" | checkpatch || status=1
	sources "$copy" | checkpatch --ignore CONST_STRUCT || status=1
	sources '*.[ch]' ':!drivers' "${camel[@]/#/:!}" |
		checkpatch --ignore PREFER_KERNEL_TYPES || status=1
	sources "${camel[@]}" | checkpatch --ignore PREFER_KERNEL_TYPES,CAMELCASE || status=1
	return $status
}

kbuild() {
	env -u MAKEFLAGS -u MAKELEVEL make -s -j"$(nproc)" -C "$kdir" M="$PWD/build/lint" \
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@" modules
}

run_W1() {
	rm -rf build/lint
	mkdir -p build/lint
	sources Kbuild drivers selftests | xargs cp --parents -t build/lint
	kbuild W=1 GPIO_LCD_SELFTESTS=y
}

run_sparse() {
	kbuild W=1 C=2
}

run_shellcheck() {
	scripts sh sh | xargs shellcheck --external-sources
}

run_flake8() {
	scripts python py | xargs flake8
}

run_mypy() {
	scripts python py | grep -v '_test\.py$' |
		MYPYPATH=tools/python xargs mypy --strict --no-error-summary \
		--namespace-packages --explicit-package-bases --cache-dir=build/mypy
}

for linter in checkpatch W1 sparse shellcheck flake8 mypy; do
	[ $# = 0 ] || [[ " $* " == *" $linter "* ]] || continue
	check "run_$linter"
done
echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
