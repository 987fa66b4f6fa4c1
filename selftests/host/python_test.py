#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
# vm: build=no
"""The Python module counts cells as the driver does, and pip installs it."""

import os
import random
import runpy
import shutil
import subprocess
import tempfile
from pathlib import Path

from selftests.charset import library
from selftests.lib.cases import named, run, same

cells = runpy.run_path("tools/python/gpio_lcd/_text.py")["cells"]

# Debian's own, which has the venv module.
PYTHON = "/usr/bin/python3"


def every_character_takes_the_drivers_cells():
    for code in (*range(0xa0, 0xd800), *range(0xe000, 0x20000),
                 *range(0xe0000, 0xe0200)):
        text = f"☺\u200d{chr(code)}.{chr(code)}."
        same(cells(text), library.cells(text), hex(code))


def sequences_take_the_drivers_cells():
    rng = random.Random(os.environ.get("FUZZ_SEED", 1))
    parts = "aeи1 カガぱ☺👩👧🇩🇪🏽\u200d\u200d\ufe0f\u20e3\u0302\u0306\u0323\u3099"
    for _ in range(20000):
        text = "".join(rng.choices(parts, k=8))
        same(cells(text), library.cells(text), ascii(text))


def pip_installs_it_offline_and_leaves_no_litter():
    def shell(script):
        done = subprocess.run(
            script, shell=True, cwd=top, env={"PATH": "/usr/bin"}, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert not done.returncode, done.stdout
        return done.stdout

    with tempfile.TemporaryDirectory(prefix="gpio lcd ") as top:
        for folder in "tools/python", "debian":
            shutil.copytree(folder, Path(top, "clone", folder),
                            ignore=shutil.ignore_patterns("__pycache__"))
        shell("sed -i '1s/(.*)/(7.8.9)/' clone/debian/changelog")
        before = shell("find clone | sort")

        shell(f"{PYTHON} -m venv env && env/bin/pip install --no-index "
              "--no-cache-dir ./clone/tools/python")
        same(shell("find clone | sort"), before)
        same(shell("""env/bin/python -c '
from importlib import metadata, resources
from gpio_lcd import CharLCD
print(metadata.version("gpio-lcd"), metadata.requires("gpio-lcd"),
      resources.files("gpio_lcd").joinpath("py.typed").is_file())'"""),
             "7.8.9 None True\n")

        shell("env/bin/pip uninstall --yes gpio-lcd")
        same(shell("find env -name 'gpio*'"), "")


run(named(every_character_takes_the_drivers_cells,
          sequences_take_the_drivers_cells,
          pip_installs_it_offline_and_leaves_no_litter))
