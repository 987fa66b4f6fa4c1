# SPDX-License-Identifier: GPL-2.0
"""Compare drivers/compat/charlcd.h with a kernel's private header."""

import re
import subprocess
from pathlib import Path

from selftests.vm.machine import TOP

OURS = TOP / "drivers/compat/charlcd.h"

FIELDS = {
    "charlcd": "ops char_conv height width addr addr.x addr.y drvdata",
    "charlcd_ops": "backlight print gotoxy home clear_display init_display "
                   "shift_cursor shift_display display cursor blink fontsize "
                   "lines redefine_char",
}


def describe(header: str) -> list[str]:
    """What the compiler makes of every size, offset and constant."""
    values = sorted(set(re.findall(r"\bCHARLCD_[A-Z0-9_]+\b(?=[, ])",
                                   OURS.read_text())))
    for struct, fields in FIELDS.items():
        values.append(f"sizeof(struct {struct})")
        for field in fields.split():
            values.append(f"__builtin_offsetof(struct {struct}, {field})")
            values.append(f"sizeof(((struct {struct} *)0)->{field})")
    assembly = compile_c(
        f'#include "{header}"\nlong values[] = {{ {", ".join(values)} }};')
    numbers = re.findall(r"\.xword\s+(\d+)", assembly)
    assert len(numbers) == len(values), assembly
    return [f"{value} = {n}" for value, n in zip(values, numbers)]


def compile_c(source: str, *flags: str) -> str:
    done = subprocess.run(
        ["aarch64-linux-gnu-gcc", "-Werror", "-S", "-o", "-", "-xc", "-",
         *flags], input=source, text=True, capture_output=True)
    assert not done.returncode, done.stderr
    return done.stdout


def check(real: Path) -> None:
    theirs, ours = describe(str(real)), describe(str(OURS))
    assert theirs == ours, sorted(set(theirs) ^ set(ours))

    # Next to the real header, our prototypes must be mere repetitions, and
    # each of our ops must be assignable to the real one.
    text = OURS.read_text()
    ops = re.search(r"^struct charlcd_ops \{.*?^\};", text, re.M | re.S)
    assert ops
    copies = "".join(f"real->{op} = ours->{op};"
                     for op in FIELDS["charlcd_ops"].split())
    void = "charlcd_alloc(void)" in real.read_text()
    prototypes = text[ops.end():text.rindex("#endif")]
    compile_c(f'#include "{real}"\n'
              + ops[0].replace("charlcd_ops", "our_ops") + prototypes
              + "void f(struct charlcd_ops *real, struct our_ops *ours)"
              + f"{{ {copies} }}",
              *(["-DHAVE_CHARLCD_ALLOC_VOID"] if void else []))
