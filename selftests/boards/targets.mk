# SPDX-License-Identifier: GPL-2.0

## make test-boards      run on Debian's kernels: ARMv6, 16 KiB pages, PREEMPT_RT, newest [ONLY=name V=1]
test-boards:
	$(call vm,suite,boards) --group boards $(if $(V),--verbose) $(ONLY)

.PHONY: test-boards
