# SPDX-License-Identifier: GPL-2.0

## make deb              build the Debian packages in build/deb
deb:
	@debian/build.sh

.PHONY: deb
