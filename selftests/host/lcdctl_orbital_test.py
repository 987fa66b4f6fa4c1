#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""lcdctl serve, as Matrix Orbital's manuals describe their modules."""

import os
import termios

from selftests.lib.cases import named, run, same
from selftests.tools.host import preview
from selftests.tools.live import cell, joined, receive, serving, soon

FULL, BLANK = "1f" * 8, "00" * 8


def commands(text):
    """A caret stands for the byte that begins a command."""
    return text.replace("^", "\xfe").encode("latin1")


def shows(size, *steps):
    with serving(size, "matrix-orbital") as server:
        client = server.open()
        for text, wanted in steps:
            os.write(client, commands("^X" + text))
            server.shows(wanted)
        os.close(client)


def draws(text, wanted):
    """`wanted` maps a column and a row to the dots there."""
    with serving("128x64", "matrix-orbital") as server:
        server.send(commands(text))
        server.until(lambda rows: wanted == {place: cell(rows, *place)
                                             for place in wanted})


def places_text():
    shows("4x2", ("ab^G\3\2c^Hd", "db|  c"), ("abcdefghi", "ibcd|efgh"),
          ("^Qabcdefghi^R", "efgh|i"), ("^Dabcdef^C", "abcd|"),
          ("ab^Lc^Md", "ac d|"), ("^Lz", "|   z"), ("ab\nc\rd", "ab|d"),
          ("old\fabc\b", "ab|"), ("a^G\1\3lost^G\6\1lost", "a|"))


def reads_bytes_as_rom_a00():
    shows("8x1", ("\\\x7e\x7f\xdf\xe1\xff", "\\→←°ä█"))


def reads_latin1_from_a_client_at_1200_baud():
    with serving("12x1", "matrix-orbital") as server:
        client = server.open()
        modes = termios.tcgetattr(client)
        modes[4:6] = [termios.B1200] * 2
        termios.tcsetattr(client, termios.TCSANOW, modes)
        os.write(client, commands("Grüße\xad°\x7e\x7f\xff"))
        server.shows("Grüße-°→←█")
        os.close(client)
        soon(server.awaits_a_client)
        server.send(commands("^X\xdf"))
        server.shows("°")


def skips_what_a_panel_lacks():
    shows("4x1", ("^P^a^U\x08b^~\1c", "abc"), ("^V^W\1a^V\6b^Wc", "abc"),
          ("^@1234x^\xc0\1\xffy^!^^Hz", "zy"))


def defines_characters():
    draws("\3^N\3\1\2\4\x08\x10\xfe\n\r\3^N\x08AAAAAAAA\0",
          {(0, 0): "01020408101e0a0d", (1, 0): "01020408101e0a0d",
           (2, 0): BLANK})


def draws_bars():
    draws("^h^|\2\1\0\x0c^|\5\2\1\x06",
          {(0, 0): BLANK, (1, 0): FULL, (2, 0): FULL, (3, 0): "18" * 8,
           (4, 1): FULL, (3, 1): "01" * 8, (2, 1): BLANK})
    draws("^v^=\1\x40^=\1\x0b",
          {(0, 7): FULL, (0, 6): "00" * 5 + "1f" * 3, (0, 5): BLANK})
    draws("^s^=\2\x09", {(1, 7): "0c" * 8, (1, 6): "00" * 7 + "0c"})
    shows("8x1", ("^h    50%^|\1\1\0\x13^|\1\1\0\x05", "█   50%"))


def draws_digits():
    for size, text, height in (("8x4", "^n^#\1\4^#\5\2", 4),
                               ("8x2", "^m^o\1\1\4^o\1\5\2", 2)):
        shows(size, (text, joined(preview(size, "print", f"-s{height}",
                                          "42").rows)))


def shows_its_cursors():
    draws("^J^G\3\2", {(2, 1): "00" * 7 + "1f", (0, 0): BLANK})
    draws("^S^J^K\xff", {(1, 0): FULL})
    draws("^S^J^T^K\xff", {(0, 0): FULL, (1, 0): BLANK})


def replies():
    for size, module in (("8x2", 0x01), ("16x1", 0x34), ("16x2", 0x34),
                         ("16x4", 0x04), ("24x2", 0x08), ("20x4", 0x09),
                         ("40x2", 0x33), ("40x4", 0x0a), ("128x64", 0x09)):
        with serving(size, "matrix-orbital") as server:
            client = server.open()
            os.write(client, commands("^7^6^4\r\n^5^&"))
            same(receive(client, 7), bytes([module]) + b"\x10\r\n\r\n\0", size)
            os.close(client)


def forgets_a_client_that_died():
    with serving("8x1", "matrix-orbital") as server:
        server.send(commands("^6" * 50000 + "a^N\1"))
        server.shows("a")
        soon(server.awaits_a_client)
        client = server.open()
        os.write(client, commands("b^7"))
        same(receive(client, 1), b"\x01")
        server.shows("ab")
        os.close(client)


run(named(places_text, reads_bytes_as_rom_a00,
          reads_latin1_from_a_client_at_1200_baud, skips_what_a_panel_lacks,
          defines_characters, draws_bars, draws_digits, shows_its_cursors,
          replies, forgets_a_client_that_died))
