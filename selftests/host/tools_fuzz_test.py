#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Seeded random input for the tools, under ASan and UBSan."""

import os
import random
import re
import subprocess

from selftests.lib.cases import named, run, same
from selftests.tools.gif import frame, gif
from selftests.tools.host import (VTERMS, parse_wiring, png, preview,
                                  with_vterm)
from selftests.tools.live import serving

SEED = int(os.environ.get("FUZZ_SEED", 1))
ROUNDS = range(80 * int(os.environ.get("FUZZ_ROUNDS", 1)))
rng = random.Random(SEED)

TEXT = [b"word", b"a-b", b" ", b"   ", b"\n", b"\r", b"\t", b"\b", b"\f",
        b"\x1b", b"\x1b[", b"\x1b]", b"1;", b"99", b"H", b"J", b"K", b"G",
        b"m", b"\\", b"\\x", b"\\0", b"\xff\xfe", b"\xfe\xff", b"\xed\xa0\x80",
        b"\xf4\x90\x80\x80", b"\xe2\x82", "é\u0301\u200d😀".encode(),
        "\u0301".encode(), b"x" * 45, b"-21.5"]

TERMINAL = [b"\x1b[%s%c" % (numbers, letter)
            for letter in b"@ABCDEFGHIJKLMPSTXZ`abcdefghlmnrsu"
            for numbers in (b"", b"0", b"2", b"4", b"2;3", b"999999;999999")]
TERMINAL += [b"\x1b[?%d%c" % (mode, letter) for letter in b"hl"
             for mode in (6, 7, 69, 1047, 1049)] * 3
TERMINAL += [b"\x1b" + bytes([letter]) for letter in b"78cDEHMNOno#("] * 3
TERMINAL += [b"\x1b#6", b"\x1b#8", b"\x1b(0", b"\x1b*0", b"\x1b[9'}", b"\x0e",
             b"\x1b[9'~", b"\x1b[38;5m", b"\x1b[48;2;1m", b"\x1b[48;5;999m",
             b"1;" * 9, "日\x85".encode(), *TEXT] * 3

ORBITAL = [b"\xfe" + bytes([command]) for command in range(256)]
ORBITAL += [b"\xfe" + bytes([command]) for command in b"#=GLMNQRo|"] * 20
ORBITAL += [bytes([value]) for value in [*range(14), 20, 21, 41, 255]] * 40


def jumble(pieces, most):
    return b"".join(rng.choice(pieces) if rng.random() < 0.9
                    else rng.randbytes(1) for _ in range(rng.randrange(most)))


def mutated(data):
    data = bytearray(data)
    for _ in range(rng.randrange(3)):
        at = rng.randrange(len(data))
        data[at:at + rng.randrange(2)] = rng.choice(
            [b"", b"9", b"#", b" ", rng.randbytes(1)])
    return bytes(data)


def check(result, columns, rows):
    """Whole screens of printable cells, or else an explanation."""
    assert result.err or not result.status, result
    assert len(result.rows) % rows == 0, result
    assert all(len(row) == columns for row in result.rows), result
    assert not re.search("[\0-\t\v-\x1f\x7f-\x9f]", result.out), result


def any_bytes_as_text():
    for _ in [*ROUNDS, *ROUNDS]:
        columns, rows = rng.randint(1, 40), rng.randint(1, 4)
        wrap = "--wrap=" + rng.choice(["word", "char", "none"])
        args = rng.choice([["follow", wrap], ["print", wrap, "-acenter"],
                           ["print", "-e", wrap, "-aright"],
                           ["row", "0", "--follow", wrap, f"--size={rows}"],
                           ["print", wrap, "-acenter", f"--size={rows}"]])
        args += rng.choice([[], [], [], ["--encoding=utf-16"],
                            ["--encoding=shift_jis"]])
        data = jumble(TEXT, rng.choice([8, 60, 3000]))
        check(preview(f"{columns}x{rows}", *args, stdin=data), columns, rows)


def wrapping_loses_no_character():
    for _ in ROUNDS:
        text = "".join(rng.choices("ab-é€😀 \n", [9, 9, 1, 2, 1, 1, 5, 1],
                                   k=rng.randrange(200)))
        encoding = rng.choice(["utf-8", "utf-16", "utf-32"])
        # The colour codes carry the text across the end of a read.
        data = ("\x1b[0m" * rng.randint(1000, 1024) + text).encode(encoding)
        result = preview(f"{rng.randint(1, 40)}x256", "print",
                         "-w" + rng.choice(["word", "char"]),
                         "-a" + rng.choice(["left", "center", "right"]),
                         stdin=data)
        same("".join(result.out.split()), "".join(text.split()), data)


def any_bytes_to_a_server():
    """After any rubbish, a client that starts afresh is shown."""
    servers = [("matrix-orbital", "lcdctl", ORBITAL, b" " * 200 + b"\xfeX")]
    servers += [("vt100", with_vterm(version), TERMINAL, b"\x1bc")
                for version in VTERMS]
    for protocol, name, pieces, afresh in servers:
        for _ in ROUNDS[::10]:
            columns, rows = rng.choice([1, 2, 16, 40]), rng.randint(1, 4)
            with serving(f"{columns}x{rows}", protocol, name) as server:
                server.send(jumble(pieces, 20000) + afresh + b"!")
                server.shows("!" + "|" * (rows - 1))


def random_jpeg(width, height):
    """One in ten is large, since those are read in another way."""
    zoom = 1600 if rng.random() < 0.1 else 0
    width, height = width + zoom, height + zoom
    data = subprocess.check_output(
        ["cjpeg", "-sample", rng.choice(["1x1", "2x2", "4x1", "1x2,2x1"]),
         *rng.sample(["-progressive", "-arithmetic", "-grayscale"], 2)[
             rng.randrange(2):]],
        input=b"P6 %d %d 255\n" % (width, height)
        + rng.randbytes(1200).ljust(3 * width * height))
    exif = mutated(b"Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0%c"
                   % rng.randrange(10))
    return data[:2] + b"\xff\xe1\0%c" % (len(exif) + 2) + exif + data[2:]


def random_gif(width, height):
    """Only frames are damaged, as most of the file is its palette."""
    def any_frame():
        row = bytes(rng.choices(range(130), [20] * 128 + [1, 1],
                                k=rng.randint(1, 9)))
        data = frame([row] * rng.randint(1, 9), *rng.choices(range(12), k=2),
                     disposal=rng.randrange(8), interlace=rng.random() < 0.5)
        # The delay stays, or the test could take minutes.
        return data[:6] + mutated(data[6:]) if rng.random() < 0.3 else data

    return gif(width, height, *[any_frame() for _ in range(rng.randrange(4))],
               palette=rng.randbytes(384))


def damaged_pictures():
    for _ in [*ROUNDS, *ROUNDS, *ROUNDS]:
        width, height = rng.randint(1, 20), rng.randint(1, 20)
        noise = [rng.randbytes(rng.choice([1, 4, 8]) * width)] * height
        data = mutated(rng.choice([
            png(width, noise, rng.choice([0, 2, 3, 4, 6]),
                rng.choice([1, 8, 16]), PLTE=rng.randbytes(12)),
            b"P%d %d %d 255\n" % (rng.randint(4, 6), width, height)
            + b"".join(noise),
            b"P%d %d %d\n" % (rng.randint(1, 3), width, height)
            + b"1 0 " * 600]))
        if rng.random() < 0.3:
            data = mutated(random_jpeg(width, height))
        elif rng.random() < 0.4:
            data = random_gif(width, height)
        columns, rows = rng.randint(1, 256), rng.randint(1, 64)
        check(preview(
            f"{columns}x{rows}", "image", "-",
            "--scale=" + rng.choice(["fit", "fill", "stretch", "none"]),
            "--dither=" + rng.choice(["diffuse", "ordered", "none"]),
            stdin=data), columns, rows)


def glyph_definitions():
    for _ in ROUNDS:
        rows = rng.choices([b"1f", b"0x4", b"B01010", b".#.#.", b"0b11111"],
                           k=rng.randint(6, 9))
        text = mutated(b", ".join(rows)).replace(b"\0", b"")
        check(preview("8x1", "glyph", "--", "0", text), 5, 8)


def overlay_parameters():
    names = [b"pin_rs", b"pin_en2", b"pin_cs", b"pin_cs3", b"pin_cs4", b"id",
             b"cs_map1", b"cs_map4", b"display_width", b"display_height",
             b"readable", b"split_row", b"no_rw", b"addr", b"cs_active_low"]
    values = [b"", b"=", b"=0", b"=1", b"=3", b"=40", b"=off", b"=0x27",
              b"=-1", b"=4294967296"]
    for _ in ROUNDS:
        words = [rng.choice([b"hd44780-gpio", b"dtoverlay=hd44780-pcf8574",
                             b"ks0108-gpio"])]
        words += [mutated(rng.choice(names) + rng.choice(values))
                  if rng.random() < 0.2 else
                  rng.choice(names) + rng.choice(values)
                  for _ in range(rng.randrange(4))]
        result = parse_wiring(b",".join(words).replace(b"\0", b""))
        assert result.status == (1 if "no-chip" in result.err else 2), result


print(f"# FUZZ_SEED={SEED}")
run(named(any_bytes_as_text, wrapping_loses_no_character,
          any_bytes_to_a_server, damaged_pictures,
          glyph_definitions, overlay_parameters))
