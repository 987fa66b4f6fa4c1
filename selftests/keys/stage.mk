# SPDX-License-Identifier: GPL-2.0

STAGED += $(addprefix $(ROOT)/tests/keys/,fake rig.sh unit.sh)
