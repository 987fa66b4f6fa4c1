#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""lcdctl menu, with the keys of a terminal. keys/pins_test has the buttons."""

import os
import signal
import subprocess
import tempfile
import termios
from pathlib import Path

from selftests.lib.cases import named, run, same
from selftests.tools.host import ENVIRONMENT, built, preview, refused
from selftests.tools.live import Live, joined, soon

UP, DOWN, RIGHT, LEFT = (b"\x1b[" + bytes([letter]) for letter in b"ABCD")
HOME, END, PAGE_UP, PAGE_DOWN = b"\x1b[H", b"\x1b[F", b"\x1b[5~", b"\x1b[6~"

SCRATCH = tempfile.TemporaryDirectory()
ITEMS, CHOICE = Path(SCRATCH.name, "items"), Path(SCRATCH.name, "choice")
MENU = f'"$@" 2>&1 <{ITEMS} >{CHOICE}'


class Menu(Live):
    """It has a terminal of its own, which it must leave as it found it."""

    def __init__(self, size, *args, items=b"", script=f"exec {MENU}",
                 typed=b""):
        ITEMS.write_bytes(items)
        self.master, self.terminal = os.openpty()
        self.modes = termios.tcgetattr(self.terminal)
        self.screens = []
        self.type(typed)
        super().__init__(size, "menu", *args, stdin=self.terminal,
                         under=("setsid", "--ctty", "env", "--default-signal",
                                "bash", "-c", script, "-"))

    def read(self):
        lines = (line.decode()[:-1] for line in self.process.stdout
                 if not line.startswith(b"lcdctl:"))
        for self.rows in zip(*[lines] * self.height):
            self.screens.append(joined(self.rows))

    def type(self, keys):
        os.write(self.master, keys)

    def restored(self):
        return termios.tcgetattr(self.terminal) == self.modes

    def ends(self, keys, status, output=b""):
        self.until(bool)
        self.type(keys)
        same((self.finish(), CHOICE.read_bytes()), (status, output), keys)
        assert self.restored()


def numbers(count):
    return b"".join(b"%d\n" % number for number in range(1, count + 1))


def moves_and_scrolls():
    with Menu("8x3", items=numbers(9)) as menu:
        for keys, wanted in (
                (b"", ">1| 2| 3"), (DOWN * 2, " 1| 2|>3"), (DOWN, " 2| 3|>4"),
                (UP, " 2|>3| 4"), (PAGE_DOWN, " 4| 5|>6"),
                (PAGE_DOWN * 2, " 7| 8|>9"), (DOWN, ">1| 2| 3"),
                (UP, " 7| 8|>9"), (PAGE_UP, ">6| 7| 8"), (HOME, ">1| 2| 3"),
                (END, " 7| 8|>9"), (b"\x1b[1~\x1bOB", " 1|>2| 3"),
                (b"q\x1bx\x1b[[D\x1b[15~\x1b[1;5B", " 1| 2|>3")):
            menu.type(keys)
            menu.shows(wanted)
        menu.ends(b"\r", 0, b"3\n")


def ends_in_each_way():
    for keys, *result in ((DOWN + RIGHT, 0, b"b\n"), (LEFT, 1), (b"\x1b", 1),
                          (b"\x03", -signal.SIGINT)):
        with Menu("8x1", "a", "b") as menu:
            menu.ends(keys, *result)
    for number in signal.SIGTERM, signal.SIGHUP:
        with Menu("8x4", "a") as menu:
            menu.shows(">a|||")
            assert not menu.restored()
            menu.process.send_signal(number)
            menu.ends(b"", -number)


def an_earlier_enter_does_not_choose():
    with Menu("8x1", "a", "b", typed=b"\r") as menu:
        menu.ends(DOWN + b"\r", 0, b"b\n")


def stops_and_goes_on():
    script = f"exec 2>&0; set -m; {MENU}; read; fg >&2"
    with Menu("8x1", "a", "b", script=script) as menu:
        menu.shows(">a")
        menu.type(b"\x1a")
        soon(menu.restored)
        menu.type(b"\r")
        soon(lambda: not menu.restored())
        menu.ends(DOWN + b"\r", 0, b"b\n")


def prints_the_bytes_and_shows_the_text():
    for line, shown in ((b"caf\xe9", "café"), ("Zoe\u0308".encode(), "Zoë"),
                        (b"\x1b[2J\x1b[31ma\tb\b\x07", "a b"), (b"", ""),
                        (b" a\rb\x0cc \r", " a b c"), (b"a\0b\\n", "ab\\n"),
                        (b"\x1b]0;open", ""), (b"x" * 99999, "x" * 7)):
        with Menu("8x2", items=line + b"\nnext") as menu:
            menu.shows(f">{shown}| next")
            menu.ends(b"\r", 0, line + b"\n")
    with Menu("8x2", "--", "two\nrows", "-x") as menu:
        menu.shows(">two row| -x")
        menu.ends(b"\r", 0, b"two\nrows\n")


def reads_other_encodings():
    for encoding, mark, *args in (("utf-16-le", "\ufeff"), ("utf-16-be", ""),
                                  ("utf-32-be", "\ufeff"), ("utf-8", "\ufeff"),
                                  ("cp1251", "", "--encoding=CP1251")):
        # The last byte of this letter is that of a newline.
        items = f"{mark}one\r\nЊива".encode(encoding)
        with Menu("8x2", *args, items=items) as menu:
            menu.shows(">one| Њива")
            menu.ends(END + b"\r", 0, "Њива\n".encode(encoding))


def only_the_marked_item_scrolls():
    with Menu("4x2", "-i100", "abcde", "vwxyz") as menu:
        soon(lambda: {">abc| vwx", ">cde| vwx"} <= set(menu.screens[1:]))
        menu.type(DOWN)
        menu.shows(" abc|>xyz")


def has_limits():
    with Menu("8x1", items=numbers(100000)) as menu:
        menu.ends(UP + b"\r", 0, b"100000\n")
    for items, phrase in ((numbers(100001), "holds 100000"),
                          (b"x" * (16 << 20) + b"\n", "holds 16 MiB"),
                          (b"", "nothing to choose"),
                          (bytes(99), "does not look like text")):
        refused(preview("8x1", "menu", stdin=items), 1, phrase)


def says_when_it_has_no_keys():
    done = subprocess.run([built() / "lcdctl", "--preview=8x1", "menu", "a"],
                          start_new_session=True, capture_output=True,
                          env=ENVIRONMENT, timeout=60)
    same((done.returncode, done.stdout), (1, b""))
    assert b"found no buttons" in done.stderr, done
    script = f"exec 2>&0; set -m; {MENU} & wait $!"
    with Menu("8x1", "a", script=script) as menu:
        menu.ends(b"", 1)


run(named(moves_and_scrolls, ends_in_each_way,
          an_earlier_enter_does_not_choose, stops_and_goes_on,
          prints_the_bytes_and_shows_the_text, reads_other_encodings,
          only_the_marked_item_scrolls, has_limits, says_when_it_has_no_keys))
