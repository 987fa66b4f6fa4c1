#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack Debian packages of any suite and architecture into a directory.
# apt runs on a private state, so this needs no root and installs nothing.
#
# usage: unpack-debs.sh [--no-deps] SUITE ARCH DIR PACKAGE...
# SUITE "host" is the release that this machine runs.
set -euo pipefail
# shellcheck source=selftests/vm/common.sh
. "${0%/*}/common.sh"

deps=yes
if [ "${1-}" = --no-deps ]; then
	deps=
	shift
fi
[ $# -ge 4 ] || die "usage: [--no-deps] SUITE ARCH DIR PACKAGE..."
suite=$1 arch=$2 dest=$3
shift 3

# shellcheck disable=SC1091
[ "$suite" != host ] || suite=$(. /etc/os-release && echo "$VERSION_CODENAME")

# The mirror that this machine uses for the archive with the given label.
mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

state=$CACHE/apt/$suite-$arch
lock "$state"
mkdir -p "$state"/{lists,archives}/partial "$dest"
: >"$state/status"

main=$(mirror Debian)
security=$(mirror Debian-Security)
[ -n "$main" ] || die "apt knows no Debian mirror: run 'apt-get update' first"
options="[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]"
{
	echo "deb $options $main $suite main"
	[[ -z $security || $suite == *-* ]] ||
		echo "deb $options $security $suite-security main"
} >"$state/sources.list"

private_apt() {
	apt-get -qq -o APT::Architecture="$arch" -o APT::Architectures="$arch" \
		-o Dir::Etc::SourceList="$state/sources.list" \
		-o Dir::Etc::SourceParts=- -o Dir::State="$state" \
		-o Dir::State::Status="$state/status" -o Dir::Cache="$state" \
		-o Debug::NoLocking=1 -o APT::Sandbox::User="$(id -un)" \
		-o APT::Install-Recommends=false -o Acquire::Languages=none \
		-o Acquire::Retries=3 "$@" >&2
}

say "Downloading from Debian $suite ($arch): $*"
private_apt update
rm -f "$state"/archives/*.deb
if [ "$deps" ]; then
	private_apt install --download-only -y "$@"
else
	(cd "$state/archives" && private_apt download "$@")
fi
for deb in "$state"/archives/*.deb; do
	dpkg-deb --fsys-tarfile "$deb" |
		tar -x --keep-directory-symlink --no-same-owner -C "$dest"
	rm "$deb"
done
