#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What "make install" and "make uninstall" do. With DESTDIR, only files are
# copied or removed: DKMS and the boot partition are left alone.
#
# usage: VERSION=... PREFIX=... [DESTDIR=...] install.sh install|uninstall
set -euo pipefail
umask 022

: "${VERSION:?}" "${PREFIX:?}" "${DESTDIR:=}" "${MAKE:=make}"
libexec=/usr/libexec/gpio-lcd

# All that was created, so that uninstall needs neither the same PREFIX nor the same version.
manifest=/usr/share/gpio-lcd/manifest

die() {
	printf '%s\n' "$@" >&2
	exit 1
}

check_system() {
	[ "$(id -u)" = 0 ] || die "This needs root: sudo make $1"
	if dpkg-query -W -f '${db:Status-Status}\n' gpio-lcd-dkms 2>/dev/null |
		grep -qvx 'not-installed\|config-files'; then
		die "gpio-lcd is installed as a package. Remove it with:" \
			"  sudo apt purge gpio-lcd-dkms gpio-lcd-tools"
	fi
}

# Name all that is missing at once.
check_requirements() {
	local missing=() status=0

	tools/system/check-headers || status=1
	command -v dkms >/dev/null || missing+=(dkms)
	command -v dtc >/dev/null || missing+=(device-tree-compiler)
	command -v "${CC:-gcc}" >/dev/null || missing+=(gcc)
	command -v pkg-config >/dev/null || missing+=(pkgconf)
	[ "${GPIOD_LIBS-}" ] || pkg-config libgpiod 2>/dev/null || missing+=(libgpiod-dev)
	[ "${PNG_LIBS-}" ] || pkg-config libpng 2>/dev/null || missing+=(libpng-dev)
	[ ${#missing[@]} -eq 0 ] ||
		die "Some packages are missing. Install them: sudo apt install ${missing[*]}"
	return $status
}

# Build as the checkout's owner, who could not remove or replace root's files in it.
build() {
	local as_owner=()

	if [ "$(id -u)" = 0 ] && [ "$(stat -c %u .)" != 0 ]; then
		as_owner=(setpriv --reuid "$(stat -c %u .)" --regid "$(stat -c %g .)" --clear-groups)
	fi
	"${as_owner[@]}" "$MAKE" -s tools overlays
}

# usage: put MODE FILE PATH
put() {
	local dir=${3%/*} new=()

	while [ "$dir" ] && [ ! -d "$DESTDIR$dir" ]; do
		new=("$dir" "${new[@]}")
		dir=${dir%/*}
	done
	install -D -m "$1" "$2" "$DESTDIR$3"
	printf '%s\n' "${new[@]}" "$3" >>"$DESTDIR$manifest"
}

put_files() {
	local src=/usr/src/gpio-lcd-$VERSION name file

	put 644 /dev/null $manifest

	for name in lcdctl lcd-wiring; do
		put 755 build/tools/$name "$PREFIX/bin/$name"
		put 644 tools/man/$name.1 "$PREFIX/share/man/man1/$name.1"
		put 644 tools/completion/$name.bash "$PREFIX/share/bash-completion/completions/$name"
	done

	# udev, modprobe and DKMS look in fixed places, whatever PREFIX is.
	put 644 tools/system/72-gpio-lcd.rules /usr/lib/udev/rules.d/72-gpio-lcd.rules
	put 644 tools/system/modprobe.conf /usr/lib/modprobe.d/gpio-lcd.conf
	for name in boot-overlays check-headers grant-access tell-charlcd; do
		put 755 tools/system/$name $libexec/$name
	done
	for file in overlays/*.dtso; do
		put 644 "${file%.dtso}.dtbo" "/usr/share/gpio-lcd/${file%.dtso}.dtbo"
	done

	find Makefile Kbuild drivers -type f \
		\( -name Makefile -o -name Kbuild -o -name '*.mk' -o -name '*.[ch]' \) \
		! -name '*.mod.c' ! -name '.*' | sort | while read -r file; do
		put 644 "$file" "$src/$file"
	done
	put 644 tools/system/dkms.conf "$src/dkms.conf"
	sed -i "s/#MODULE_VERSION#/$VERSION/" "$DESTDIR$src/dkms.conf"
}

# The running kernel, and a newer one of its flavour that is waiting for a reboot.
kernels() {
	local running dir flavour

	running=$(uname -r)
	flavour=${running#"${running%%[!0-9.-]*}"}
	echo "$running"
	for dir in /lib/modules/*"$flavour"/build "/lib/modules/$running/build"; do
		[ ! -f "$dir/Makefile" ] || basename "${dir%/build}"
	done | sort -V | tail -n 1 | grep -vxF "$running" || true
}

activate() {
	local kernel

	dkms add "gpio-lcd/$VERSION" >/dev/null
	for kernel in $(kernels); do
		echo "Building the drivers for Linux $kernel"
		dkms install "gpio-lcd/$VERSION" -k "$kernel" >/dev/null ||
			die "DKMS failed; its log is named above. 'sudo make uninstall' tidies up."
		grep -hs 'lacks CONFIG_' "/var/lib/dkms/gpio-lcd/$VERSION/$kernel"/*/log/make.log || true
	done
	$libexec/boot-overlays add
}

deactivate() {
	local version

	version=$(sed -n 's|^/usr/src/gpio-lcd-\(.*\)/dkms.conf$|\1|p' $manifest)
	if [ "$version" ] && [ "$(dkms status "gpio-lcd/$version" 2>/dev/null)" ]; then
		dkms remove "gpio-lcd/$version" --all >/dev/null
	fi
	[ ! -x $libexec/boot-overlays ] || $libexec/boot-overlays remove
}

remove() {
	local paths path

	[ "$DESTDIR" ] || deactivate
	mapfile -t paths < <(tac "$DESTDIR$manifest")
	for path in "${paths[@]}"; do
		if [ -d "$DESTDIR$path" ]; then
			rmdir --ignore-fail-on-non-empty "$DESTDIR$path"
		else
			rm -f "$DESTDIR$path"
		fi
	done
}

[[ $PREFIX == /* ]] || die "PREFIX must begin with a slash."
[ "$DESTDIR" ] || check_system "$1"

case $1 in
install)
	[ "$DESTDIR" ] || check_requirements
	build
	[ ! -f "$DESTDIR$manifest" ] || remove
	put_files
	[ "$DESTDIR" ] || activate
	;;
uninstall)
	if [ -f "$DESTDIR$manifest" ]; then
		remove
		echo "gpio-lcd is removed. Any dtoverlay line for it in config.txt is yours to delete."
	else
		echo "gpio-lcd is not installed."
	fi
	;;
esac
