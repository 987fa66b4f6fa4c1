#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build a test kernel from Debian's source, once, and print its directory.
#
# usage: kernel.sh VERSION FLAVOUR
#   source   the unpacked tree
#   plain    an arm64 kernel that boots
#   debug    the same with the sanitizers
#   headers  arm64, only enough to compile modules against
#   arm      the same for the 32-bit Pi Zero
set -euo pipefail
here=$(cd "${0%/*}" && pwd)
# shellcheck source=selftests/vm/common.sh
. "$here/common.sh"

[ $# -eq 2 ] || die "usage: VERSION source|plain|debug|headers|arm"
version=$1 flavour=$2
src=$CACHE/src/linux-source-$version
out=$CACHE/kernel/$version-$flavour

unpack_source() (
	case $version in
	6.1) suite=bookworm ;;
	6.12) suite=host ;;
	[0-9]*.[0-9]*) suite=trixie-backports ;;
	*) die "KERNEL=$version is no kernel version: try 6.1, 6.12 or 7.3" ;;
	esac

	lock "$src"
	[ ! -d "$src" ] || exit 0
	rm -rf "$src.new"
	"$here/unpack-debs.sh" --no-deps "$suite" arm64 "$src.new" \
		"linux-source-$version"
	say "Unpacking Linux $version into $src"
	tar -xf "$src.new/usr/src/${src##*/}.tar.xz" -C "$src.new"
	mv "$src.new/${src##*/}" "$src"
	rm -rf "$src.new"
)

# Turn Kbuild's output into a line every quarter of a minute.
progress() {
	local line files=0 next=$((SECONDS + 15))

	while read -r line; do
		[[ $line != CC* ]] || files=$((files + 1))
		((SECONDS >= next)) || continue
		next=$((SECONDS + 15))
		say "  ${SECONDS}s: $files of about 1100 files, at ${line##* }"
	done
}

kbuild() {
	env -u MAKEFLAGS -u MAKELEVEL -u KERNEL make -C "$src" O="$out" \
		ARCH=$arch CROSS_COMPILE=$cross -j"$(nproc)" "$@"
}

unpack_source
arch=arm64 cross=aarch64-linux-gnu-
configs=("$here/config/base.config")
targets=(Image modules broadcom/bcm2837-rpi-3-b.dtb)
case $flavour in
source)
	echo "$src"
	exit
	;;
plain) ;;
debug) configs+=("$here/config/debug.config") ;;
headers) targets=(modules_prepare) ;;
arm)
	arch=arm cross=arm-linux-gnueabihf- targets=(modules_prepare)
	configs+=("$here/config/arm.config")
	;;
*) die "unknown flavour '$flavour'" ;;
esac

lock "$out"
mkdir -p "$out"
grep -h '^CONFIG_' "${configs[@]}" >"$out/wanted.config"
if ! cmp -s "$out/wanted.config" "$out/built.config"; then
	say "Building Linux $version ($flavour) in $out; this happens once."
	{
		kbuild KCONFIG_ALLCONFIG="$out/wanted.config" allnoconfig &&
			kbuild DTC_FLAGS=-@ "${targets[@]}"
	} 2>&1 | tee "$out/build.log" | progress || {
		tail -n 30 "$out/build.log" >&2
		die "the kernel did not build: see $out/build.log"
	}
	cp "$out/wanted.config" "$out/built.config"
	say "Built Linux $version ($flavour) in ${SECONDS}s."
fi
echo "$out"
