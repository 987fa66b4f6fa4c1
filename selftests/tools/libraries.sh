#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Fetch the libraries that a guest's tools link statically, once, and print the
# variables that have tools/Makefile use them.
#
# usage: libraries.sh v1|v2 [armel]   (libgpiod 1.6, from Debian 12, or 2.x, from Debian 13)
set -euo pipefail
vm=${0%/*}/../vm
# shellcheck source=selftests/vm/common.sh
. "$vm/common.sh"

case ${1-} in
v1) suite=bookworm ;;
v2) suite=trixie ;;
*) die "usage: v1|v2 [armel]" ;;
esac
arch=${2:-arm64} triplet=aarch64-linux-gnu
[ "$arch" != armel ] || triplet=arm-linux-gnueabi

gpiod=$("$vm/packages.sh" libgpiod $suite "$arch" libgpiod-dev)/usr
usr=$("$vm/packages.sh" libraries bookworm "$arch" \
	libevdev-dev libfdt-dev libgif-dev libjpeg62-turbo-dev libpng-dev libvterm-dev zlib1g-dev)/usr
lib=$usr/lib/$triplet

cat <<END
export CC=$triplet-gcc GPIOD_API=$1
export GPIOD_CFLAGS='-isystem $gpiod/include' GPIOD_LIBS='$gpiod/lib/$triplet/libgpiod.a'
export PNG_CFLAGS='-isystem $usr/include' PNG_LIBS='$lib/libpng16.a $lib/libz.a -lm'
export JPEG_CFLAGS='-isystem $usr/include -isystem $usr/include/$triplet' JPEG_LIBS='$lib/libjpeg.a'
export GIF_CFLAGS='-isystem $usr/include' GIF_LIBS='$lib/libgif.a'
export EVDEV_CFLAGS='-isystem $usr/include/libevdev-1.0' EVDEV_LIBS='$lib/libevdev.a'
export FDT_CFLAGS='-isystem $usr/include' FDT_LIBS='$lib/libfdt.a'
export VTERM_CFLAGS='-isystem $usr/include' VTERM_LIBS='$lib/libvterm.a'
END
