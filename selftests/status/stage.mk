# SPDX-License-Identifier: GPL-2.0

STAGED += $(ROOT)/tests/status/service.sh
