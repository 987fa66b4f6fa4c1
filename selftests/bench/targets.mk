# SPDX-License-Identifier: GPL-2.0

## make bench            measure these drivers beside mainline's [KERNEL= ONLY=char|graphic|memory]
bench:
	@selftests/vm/install-packages.sh board && \
		python3 -B -m selftests.bench.run --kernel $(KERNEL) $(ONLY)

.PHONY: bench
