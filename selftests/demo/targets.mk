# SPDX-License-Identifier: GPL-2.0

run_demo = @selftests/vm/install-packages.sh board && python3 -B -m selftests.demo.run $(board)

## make demo             show both panels on the simulated board, and save build/demo.png
demo:
	$(run_demo)

## make shell            get a shell on that board; 'glass' shows the panels
shell:
	$(run_demo) --shell

.PHONY: demo shell
