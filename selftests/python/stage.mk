# SPDX-License-Identifier: GPL-2.0
# The guest gets the Python module where "make install" puts it.

STAGED += python-files

python-files:
	$(RM) -r $(ROOT)/usr/lib/python3/dist-packages/gpio_lcd
	install -D -m 644 -t $(ROOT)/usr/lib/python3/dist-packages/gpio_lcd \
		$(TOP)/tools/python/gpio_lcd/*.py
	install -D -m 644 -t $(ROOT)/tests/selftests/python python/*.py
	install -D -m 644 -t $(ROOT)/tests/selftests/lib lib/cases.py

.PHONY: python-files
