#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
# vm: build=no
"""row and marquee on a pipe that stays open, with --follow and without."""

import os
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from selftests.lib.cases import named, run, same
from selftests.tools.host import built, plain_lcdctl, preview, refused
from selftests.tools.live import Live, receive, soon

NEVER = "--interval=86400000"
BOTH = ("row", "0", "--follow"), ("marquee", "--follow", NEVER)


@contextmanager
def piped(*args, program=None):
    with subprocess.Popen([program or built() / "lcdctl", "--preview=6x1",
                           *args], bufsize=0, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as lcdctl:
        try:
            yield lcdctl
        finally:
            lcdctl.kill()


def answers(lcdctl, text, row):
    """The very next thing that it draws is `row`."""
    lcdctl.stdin.write(text)
    wanted = f"{row:6}\n".encode()
    same(receive(lcdctl.stdout.fileno(), len(wanted)), wanted, text)


def ends(lcdctl):
    out, err = lcdctl.communicate(timeout=60)
    same(lcdctl.returncode, 0, err)
    return out.decode(), err.decode()


def each_line_replaces_the_last():
    for args in BOTH:
        with piped(*args) as lcdctl:
            for text, row in (
                    (b"one\n", "one"), (b"far too long\n", "far to"),
                    (b"\n", ""), (b"1\n2\n3\nhal", "3"), (b"f\r\n", "half"),
                    (b"\r\n", ""), (b"cr\r", "cr"), (b"\n21\xc2", None),
                    (b"\xb0\te\xcc\x81\n", "21° é"), (b"\r 10%", " 10%"),
                    (b"\r\x1b[K20%", "20%"),
                    (b"\n\x1b[1;1H\x1b[31mred\n", "red")):
                if row is None:
                    lcdctl.stdin.write(text)
                else:
                    answers(lcdctl, text, row)
            lcdctl.stdin.write(b"last")
            if args[0] == "row":
                same(ends(lcdctl)[1].count("'lcdctl marquee --follow'"), 1)
            else:
                same(ends(lcdctl), ("last  \n", ""))


def options_apply_to_each_line():
    for size, args in (("8x2", ["-aright"]), ("16x2", ["-s2", "-acenter"]),
                       ("128x64", ["-s3"]), ("8x2", ["-e"]),
                       ("8x2", ["--encoding=cp1251"])):
        once = preview(size, "row", "0", *args, stdin=b"1\xe6\\0\n").rows
        rows = preview(size, "row", "0", "--follow", *args,
                       stdin=b"8" * 5000 + b"\n1\xe6\\0\n").rows
        same(rows[-len(once):], once, args)
    same(preview("3x1", *BOTH[0], stdin="a\r\nЖ\r\n".encode("utf-16")).rows,
         ["Ж  "])
    for args in BOTH:
        same(preview("3x1", *args).rows, [])
        same(preview("3x1", *args, stdin=b"99%\r\x1b[K\r\n").rows, ["99%"])
        refused(preview("3x1", *args, "text"), 2, "--follow", "'text'")


def only_a_long_line_moves():
    with piped("marquee", "--follow", "-i1", "-n1") as lcdctl:
        answers(lcdctl, b"123456\n", "123456")
        same(ends(lcdctl), ("", ""))
    for count, rounds in ([], 1), (["-n2"], 2):
        same(preview("3x1", "marquee", "--follow", "-i1", *count,
                     stdin=b"abcd").rows,
             preview("3x1", "marquee", "-i1", f"-n{rounds}", "abcd").rows)


def the_same_line_again_restarts_nothing():
    with Live("3x1", "marquee", "--follow", "-i100") as live:
        soon(lambda: live.type(b"abcdefghij\n") or live.rows == ["hij"])
        live.type(b"new\n")
        live.shows("new")
    with piped("marquee", "--follow", "-i1", "-n1") as lcdctl:
        lcdctl.stdin.write(b"1234567\n")
        same(len(receive(lcdctl.stdout.fileno(), 12 * 7)), 12 * 7)
        answers(lcdctl, b"1234567\n", "123456")
        same(ends(lcdctl), ("", ""))


def floods_cost_no_memory():
    for args in BOTH:
        with piped(*args, program=plain_lcdctl()) as lcdctl:
            status = Path(f"/proc/{lcdctl.pid}/status")
            answers(lcdctl, b"x" * 5000, "xxxxxx")
            for piece in b"x" * 100, b"\nflood" * 20:
                lcdctl.stdin.write(piece * 100000)
            lcdctl.stdin.write(b"\nnewest\n")
            peak = int(status.read_text().split("VmHWM:")[1].split()[0])
            assert peak < 8000, peak
            same(ends(lcdctl)[0][-7:], "newest\n")


def a_fifo_held_open_outlasts_its_writers():
    with tempfile.TemporaryDirectory() as folder:
        fifo = Path(folder, "fifo")
        os.mkfifo(fifo)
        with open(fifo, "r+b", buffering=0) as held, \
                Live("3x1", *BOTH[1], stdin=held.fileno()) as live:
            for title in "one", "two":
                fifo.write_text(title + "\n")
                live.shows(title)


def row_points_to_follow():
    for first, second in (b"1\n", b"2\n"), (b"1 far too long\n", b""):
        with piped("row", "0") as lcdctl:
            answers(lcdctl, first, first[:6].decode().strip())
            lcdctl.stdin.write(second)
            same(lcdctl.wait(60), 0)
            err = ends(lcdctl)[1]
            assert "--follow" in err and ("fit" in err) == (not second), err


def marquee_points_to_follow():
    """And says nothing while its one line is yet to come; nor does row."""
    with piped("marquee", "-i1", "-n1") as slow, piped("row", "0") as row, \
            piped("marquee", "-i1", "-n1") as lcdctl:
        answers(row, b"only\n", "only")
        lcdctl.stdin.write(b"title\n")
        assert b"--follow" in receive(lcdctl.stderr.fileno(), 1)
        slow.stdin.write(b"title\n")
        same(ends(slow), (ends(lcdctl)[0], ""))
        same(ends(row), ("", ""))
    refused(preview("3x1", "marquee", stdin=b"y\n" * 40000), 1, "--follow")


run(named(each_line_replaces_the_last, options_apply_to_each_line,
          only_a_long_line_moves, the_same_line_again_restarts_nothing,
          floods_cost_no_memory, a_fifo_held_open_outlasts_its_writers,
          row_points_to_follow, marquee_points_to_follow))
