#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
# vm: group=programs kernel=plain
"""Debian's programs, unmodified, through lcdctl run, follow and serve."""

import functools
import os
import re
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from selftests.lib.cases import named, run, same
from selftests.tools.host import VTERMS, preview, tool, unpacked, with_vterm
from selftests.tools.live import Live, cell, joined, serving, soon

SCRATCH = tempfile.TemporaryDirectory()
HOME = Path(SCRATCH.name)
DEBIAN = unpacked("host", "lcdproc", "lcd4linux")
FULL, BLANK = "1f" * 8, "00" * 8

# env(1) and its words, so that no settings of the user's apply.
PLAIN = ["env", "-u", "XDG_CONFIG_HOME", f"HOME={HOME}", "LC_ALL=C.UTF-8"]


def watch_counts(name):
    file = HOME / "watched"
    file.write_text("first\n21°C")
    with Live("16x2", "run", *PLAIN, "watch", "-tn0.1", "cat", file,
              name=name) as live:
        live.shows("first|21°C")
        file.write_text("second\n22°C")
        live.shows("second|22°C")
        live.type(b"\x03")
        same((live.finish(), joined(live.rows)), (0, "second|22°C"))


def htop_takes_keys(name):
    with Live("64x16", "run", *PLAIN, "htop", f"-p{os.getpid()}",
              name=name) as live:
        live.until(lambda rows: rows[-1].startswith("F1Help")
                   and re.search(rf"\| *{os.getpid()} ", joined(rows)))
        live.type(b"\x1bOR")
        live.until(lambda rows: "Search:" in rows[-1])
        live.type(b"\r")
        live.until(lambda rows: rows[-1].startswith("F1Help"))
        live.type(b"q")
        same(live.finish(), 0)
        assert "Mem[" in joined(live.rows), live.rows


def dialog_takes_arrows(name):
    with Live("21x8", "run", *PLAIN, "dialog", "--no-shadow", "--yesno",
              "Reboot?", "6", "21", name=name) as live:
        live.until(lambda rows: re.match(r"│ +< Yes > +< No +> *│", rows[5]))
        live.type(b"\x1b[C\r")
        same(live.finish(), 1)
        assert "│ Reboot?" in joined(live.rows), live.rows


def tty_clock_draws_with_colour(name):
    """Its colon is two blocks, between hours and minutes."""
    with Live("256x64", "run", *PLAIN, "tty-clock", "-D", name=name) as live:
        live.until(lambda rows: [cell(rows, 16, y) for y in range(1, 6)]
                   == [BLANK, FULL, BLANK, FULL, BLANK])
        live.type(b"q")
        same(live.finish(), 0)


def record(columns, rows, mark, *command):
    """What the command has sent a terminal, once that has `mark` in it."""
    file = HOME / f"recording{columns}"
    with Live(f"{columns}x{rows}", "run", *PLAIN, "script", "-qfc",
              " ".join(command), file) as live:
        live.until(lambda rows: mark in joined(rows))
        soon(lambda: mark.encode()[:2] in file.read_bytes())
        return file.read_bytes().partition(b"\n")[2]


def on_tmux(columns, rows, data):
    """The rows that tmux makes of `data`."""
    (HOME / "replay").write_bytes(data + b"\x1b]2;played\a")
    tmux = [*PLAIN, "tmux", "-f/dev/null", f"-S{HOME}/tmux{columns}"]
    subprocess.run([*tmux, "new", "-d", f"-x{columns}", f"-y{rows}",
                    f"stty raw -echo; cat {HOME}/replay; sleep 60"],
                   check=True)
    try:
        soon(lambda: subprocess.check_output(
            [*tmux, "display", "-p", "#T"]) == b"played\n")
        return subprocess.check_output([*tmux, "capture-pane", "-p"],
                                       text=True).splitlines()
    finally:
        subprocess.run([*tmux, "kill-server"])


def follow_agrees_with_tmux():
    """tmux gives lines as the letters that draw them, and no colours."""
    letters = str.maketrans("┌┐└┘├┤─│█", "lkmjtuqx ")
    for size, mark, command in (
            ((40, 12), "F1Help", "htop -d100"),
            ((21, 8), "Reboot", "dialog --yesno Reboot 6 19"),
            ((42, 8), "20", "tty-clock -x"),
            ((20, 4), "9", "watch -tn100 seq -s, 19")):
        data = record(*size, mark, command)
        wanted = joined(on_tmux(*size, data)).translate(letters)
        for version in VTERMS:
            rows = tool(with_vterm(version), "--preview=%dx%d" % size,
                        "follow", stdin=data).rows[-size[1]:]
            same(joined([row.translate(letters) for row in rows]), wanted,
                 command)


def configured(name, **settings):
    """An example configuration, with other values for some settings."""
    text = Path("tools/serve", name).read_text()
    for key, value in settings.items():
        text, count = re.subn(rf"(?m)^( *{key}[= ]).*", rf"\g<1>{value}", text)
        same(count, 1, key)
    file = HOME / name
    file.write_text(text)
    file.chmod(0o600)
    return file


@contextmanager
def running(*command):
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            yield
        finally:
            process.terminate()


@contextmanager
def lcdd(size, cells):
    """Yield the panel, LCDd's port, and a function that sends it commands."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        address = spare.getsockname()
    drivers = next(DEBIAN.glob("usr/lib/*/lcdproc"))
    with serving(size, "matrix-orbital") as panel, socket.socket() as client:
        config = configured("LCDd.conf", DriverPath=f"{drivers}/", Size=cells,
                            Device=panel.link, Port=address[1])
        with running(DEBIAN / "usr/sbin/LCDd", "-f", "-s0", "-c", config):
            soon(lambda: not client.connect_ex(address))
            yield panel, address[1], lambda *lines: client.sendall(
                "".join(f"{line}\n" for line in lines).encode("latin1"))


def screen(name, *widgets):
    lines = [f"screen_add {name}",
             f"screen_set {name} -heartbeat off -priority foreground"]
    for number, widget in enumerate(widgets):
        kind, place = widget.split(" ", 1)
        lines += [f"widget_add {name} w{number} {kind}",
                  f"widget_set {name} w{number} {place}"]
    return lines


def lcdd_draws_every_widget():
    with lcdd("128x64", "21x8") as (panel, _, send):
        def draws(name, wanted, *widgets):
            send(*screen(name, *widgets))
            panel.until(lambda rows: wanted == {place: cell(rows, *place)
                                                for place in wanted})
            send(f"screen_del {name}")

        send("hello", *screen("text", "string 1 1 {Grüße 21°C}"))
        text = preview("128x64", "print", "Grüße 21°C").rows
        panel.until(lambda rows: rows == text)
        send("screen_del text")

        draws("across", {(0, 1): FULL, (1, 1): FULL, (2, 1): "18" * 8,
                         (3, 1): BLANK}, "hbar 1 2 13")  # LCDd rounds it to 12
        draws("up", {(4, 7): FULL, (4, 6): "00" * 5 + "1f" * 3, (4, 5): BLANK},
              "vbar 5 8 11")
        draws("icons", {(0, 0): "040e150404040400", (1, 0): FULL,
                        (2, 0): "0004021f02040000"}, "icon 1 1 ARROW_UP",
              "icon 2 1 BLOCK_FILLED", "icon 3 1 ARROW_RIGHT")

        # A line down the middle crosses an eight thrice, and a zero twice.
        def strokes(rows, x):
            return len(re.findall("#+", "".join(row[x] for row in rows)))

        send(*screen("digits", "num 1 8", "num 5 0"))
        panel.until(lambda rows: strokes(rows, 10) == 3
                    and strokes(rows, 34) == 2)


def lcdproc_shows_its_screens():
    with lcdd("20x4", "20x4") as (panel, port, _):
        for mode, pattern in (("U", r"UPTIME.*\|.*\d\d:\d\d:\d\d"),
                              ("M", r"MEM.*Free.*E[█\ue001-\ue005 ]+F"),
                              ("K", r"^([█\ue000-\ue007 .]{12,}\|?){4}$")):
            with running(DEBIAN / "usr/bin/lcdproc", "-f", "-c/dev/null",
                         "-s127.0.0.1", f"-p{port}",
                         *"!C !M !L !T !A".split(), mode):
                panel.until(lambda rows: re.search(pattern, joined(rows)))


def lcd4linux_draws_text_and_bars():
    with serving("128x64", "matrix-orbital") as panel:
        config = configured("lcd4linux.conf", Port=f"'{panel.link}'",
                            Model="'LK204-25'", max=60)
        config.write_text(re.sub("meminfo.*", "23", config.read_text()))
        label = preview("128x64", "print", "-e", r"Load\nRAM").rows
        wanted = [FULL] * 4 + ["1c" * 8, BLANK]
        with running(DEBIAN / "usr/sbin/lcd4linux", "-Fq", "-f", config):
            panel.until(lambda rows: wanted == [cell(rows, x, 1)
                                                for x in range(4, 10)]
                        and all(a[:24] == b[:24] for a, b in zip(rows, label)))


run({f"{case.__name__} on libvterm {version}":
     functools.partial(case, with_vterm(version))
     for version in VTERMS
     for case in (watch_counts, htop_takes_keys, dialog_takes_arrows,
                  tty_clock_draws_with_colour)}
    | named(follow_agrees_with_tmux, lcdd_draws_every_widget,
            lcdproc_shows_its_screens, lcd4linux_draws_text_and_bars))
