#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""The tools agree with their manuals, their completion and the overlays."""

import os
import re
import shlex
import subprocess
from pathlib import Path

from selftests.lib.cases import named, run, same
from selftests.overlay import fdt
from selftests.tools.host import built, parse_wiring, refused, tool

TOOLS = "lcdctl", "lcd-wiring"
OVERLAYS = sorted(Path(os.environ["OUT"], "root/overlays") / f"{dts.stem}.dtbo"
                  for dts in Path("overlays").glob("*.dtso"))


def options(text):
    return set(re.findall(r"--[a-z]+", text))


def commands(name):
    section = tool(name, "--help").out.split("\nCommands")[1].split("\n\n")[0]
    return set(re.findall(r"^  (\w+)", section, re.M))


def complete(line):
    """What Tab offers at the end of `line`."""
    words = re.findall(r"=|[^ =]+", line) + [""] * line.endswith(" ")
    script = f"""
        . /usr/share/bash-completion/bash_completion
        . tools/completion/{words[0]}.bash
        compopt() {{ :; }}
        COMP_LINE={shlex.quote(line)} COMP_POINT={len(line)}
        COMP_WORDS=({shlex.join(words)}) COMP_CWORD={len(words) - 1}
        _{words[0].replace("-", "_")} {built() / words[0]}
        echo "${{COMPREPLY[@]}}" """
    done = subprocess.run(["bash", "-c", script], capture_output=True,
                          text=True)
    same(done.stderr, "")
    return set(done.stdout.split())


def manuals_have_every_option_and_command():
    for name in TOOLS:
        page = Path(f"tools/man/{name}.1")
        lint = subprocess.run(["mandoc", "-Tlint", "-Wwarning", page],
                              capture_output=True, text=True)
        same(lint.stdout + lint.stderr, "")
        text = page.read_text().replace("\\-", "-")
        same(options(text.split(".SH OPTIONS")[1].split(".SH")[0]),
             options(tool(name, "--help").out), name)
        section = text.split(".SH COMMANDS")[1].split(".SH")[0]
        same(set(re.findall(r"^\.TP\n\.B\w? (\w+)", section, re.M)),
             commands(name), name)


def completion():
    for name in TOOLS:
        same(complete(f"{name} "), commands(name))
        same(options(" ".join(complete(f"{name} --"))),
             options(tool(name, "--help").out))
    same(complete("lcdctl print --align=c"), {"center"})
    same(complete("lcdctl -p lcd0 backlight o"), {"on", "off"})
    same(complete("lcdctl status ip t"), {"temp", "time"})
    same(complete("lcdctl emulate --board=hd44780-p"), {"hd44780-pcf8574"})
    same(complete("lcdctl file COPY"), {"COPYING"})
    same(complete("lcdctl print file "), set())
    same(complete("lcd-wiring hello "), {path.stem for path in OVERLAYS})


def wiring_refuses_another_overlays_parameter():
    known = {path.stem: set(fdt.parse(path.read_bytes())
                            .take("__overrides__").props)
             for path in OVERLAYS}
    everything = set().union(*known.values())
    assert len(known) == 8 and "pin_rs" in everything
    for overlay, names in known.items():
        stranger = min(everything - names)
        refused(parse_wiring(overlay, f"{stranger}=1"), 2,
                f"{overlay} has no parameter '{stranger}'")


def wiring_takes_a_line_of_config_txt():
    for words in (["dtoverlay=hd44780-gpio,pin_rs=25,pin_rw=0x4,readable\r"],
                  ["hd44780-gpio:pin_rs=25", "dtparam=split_row=off"],
                  ["hd44780-pcf8574,no_rw,pin_rs=1,pin_vdd=4"]):
        refused(parse_wiring(*words), 1, "no-chip: No such file")


def wiring_refuses_what_cannot_work():
    for line, phrase in (
            ("", "name is missing"), ("hd44780", "overlay 'hd44780'"),
            ("hd44780-gpio,pin_rs=GPIO4", "pin_rs must be a whole number"),
            ("hd44780-gpio,pin_rs", "pin_rs must be a whole number"),
            ("hd44780-gpio,pin_rs=21", "pin_en and pin_rs are both 21"),
            ("hd44780-gpio,readable", "readable needs pin_rw"),
            ("hd44780-gpio,pin_rw=4,readable=maybe", "not 'maybe'"),
            ("hd44780-gpio,display_width=40,display_height=4", "pin_en2"),
            ("hd44780-gpio,pin_en2=4", "display_height=4"),
            ("hd44780-gpio,split_row", "display_height=1"),
            ("hd44780-pcf8574,pin_rs=8", "from 0 to 7"),
            ("hd44780-mcp23017,pin_rs=16", "from 0 to 15"),
            ("hd44780-aip31068,addr=0x7c", "addr must be"),
            ("hd44780-gpio,pin_rs=09", "not '09'"),
            ("hd44780-gpio,controller=oled", "one of hd44780|ws0010"),
            ("hd44780-gpio,id=8", "one of 0|1|2"),
            ("hd44780-pcf8574,i2c-path", "needs a value"),
            ("ks0108-gpio,pin_cs4=5", "needs pin_cs3"),
            ("ks0108-gpio,cs_map1=4", "2 selects")):
        refused(parse_wiring(line), 2, phrase)


run(named(manuals_have_every_option_and_command, completion,
          wiring_refuses_another_overlays_parameter,
          wiring_takes_a_line_of_config_txt, wiring_refuses_what_cannot_work))
