#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build the packages from a copy of the tree: dpkg-buildpackage cleans the
# directory that it runs in, and writes to the one above.
set -euo pipefail

if ! dpkg-checkbuilddeps; then
	echo "Install what is missing: sudo apt install build-essential && sudo apt build-dep ./" >&2
	exit 1
fi

out=build/deb
rm -rf $out
mkdir -p $out/gpio-lcd
tar -c --exclude=./build --exclude=./.git --exclude=__pycache__ --exclude='.*_cache' . |
	tar -x --no-same-owner -C $out/gpio-lcd

(cd $out/gpio-lcd && env -u MAKEFLAGS -u MAKELEVEL dpkg-buildpackage --no-sign)
rm -rf $out/gpio-lcd

echo
echo "Install them: sudo apt install $(printf './%s ' $out/gpio-lcd-{dkms,tools}_*.deb)"
