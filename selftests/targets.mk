# SPDX-License-Identifier: GPL-2.0
# Targets that use the simulated board. Each installs the packages it needs.

KERNEL ?= 6.12
board = --kernel $(KERNEL) $(if $(filter 1,$(DEBUG)),--debug)
vm = @selftests/vm/install-packages.sh board $(2) && python3 -B -m selftests.vm.$(1) $(board)

## make test             run the suite [KERNEL=6.1|6.12|7.3 DEBUG=1 ONLY=name V=1]
test:
	$(call vm,suite,test) $(if $(V),--verbose) $(ONLY)

## make test-programs    run the tests that need large downloads [the same options]
test-programs:
	$(call vm,suite,test) --group programs $(if $(V),--verbose) $(ONLY)

## make test-kernels     build at W=1 against 6.1 and 32-bit ARM, and inside a kernel tree
test-kernels:
	$(call vm,suite,kernels) --group kernels $(if $(V),--verbose)

## make lint             checkpatch, W=1, sparse, shellcheck, flake8, mypy [ONLY=name]
lint:
	@selftests/vm/install-packages.sh board lint && selftests/lint.sh $(ONLY)

.PHONY: test test-programs test-kernels lint

include $(wildcard selftests/*/targets.mk)
