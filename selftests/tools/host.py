# SPDX-License-Identifier: GPL-2.0
"""The tools, built for this machine with the sanitizers, and their input."""

import fcntl
import functools
import os
import struct
import subprocess
import zlib
from dataclasses import dataclass
from pathlib import Path

from selftests.vm.machine import script

SANITIZE = "-fsanitize=address,undefined -fno-sanitize-recover=all"
CRASHED = 99

# An error exit leaves memory to the system, so leaks are not looked for.
ENVIRONMENT = dict(os.environ, UBSAN_OPTIONS=f"exitcode={CRASHED}",
                   ASAN_OPTIONS=f"exitcode={CRASHED}:detect_leaks=0")

# Each libvterm that Raspberry Pi OS has, and the release that has it.
VTERMS = {"0.1": "bookworm", "0.3": "trixie"}


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def rows(self) -> list[str]:
        return self.out.split("\n")[:-1]


def make(out: Path, *words: str) -> None:
    out.mkdir(parents=True, exist_ok=True)
    with (out / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        subprocess.run(["make", "-s", "-C", "tools", f"O={out}",
                        f"CFLAGS=-O1 -g -Werror {SANITIZE}", *words],
                       check=True)


@functools.cache
def built() -> Path:
    out = Path(os.environ["OUT"]) / "tools-host"
    make(out)
    return out


@functools.cache
def plain_lcdctl() -> Path:
    """Without the sanitizers, whose own memory would hide the program's."""
    program = Path(os.environ["OUT"]) / "tools-plain/lcdctl"
    make(program.parent, "CFLAGS=-O2 -Werror", str(program))
    return program


def unpacked(suite: str, *packages: str) -> Path:
    """Debian's packages for this machine, without what they depend on."""
    arch = subprocess.getoutput("dpkg --print-architecture")
    return script("packages.sh", packages[0], suite, arch, *packages)


@functools.cache
def with_vterm(version: str) -> str:
    """Build lcdctl on that libvterm, and return its name for tool()."""
    usr = unpacked(VTERMS[version], "libvterm-dev") / "usr"
    minor = f"#define VTERM_VERSION_MINOR {version[-1]}"
    assert minor in (usr / "include/vterm.h").read_text()
    name = f"lcdctl-vterm{version}"
    make(built(), f"{built()}/{name}", f"VTERM_VARIANT=-vterm{version}",
         f"VTERM_CFLAGS=-isystem {usr}/include",
         f"VTERM_LIBS={next(usr.glob('lib/*/libvterm.a'))}")
    return name


def tool(name: str, *args: str | bytes, stdin: bytes = b"") -> Result:
    """Run a tool. Whatever it is given, it must not crash or hang."""
    done = subprocess.run([built() / name, *args], input=stdin, timeout=60,
                          env=ENVIRONMENT, capture_output=True)
    err = done.stderr.decode(errors="replace")
    assert done.returncode in range(4), f"{args} on {stdin!r}: {err}"
    return Result(done.returncode, done.stdout.decode(), err)


def preview(size: str, *args: str | bytes, stdin: bytes = b"") -> Result:
    return tool("lcdctl", f"--preview={size}", *args, stdin=stdin)


def parse_wiring(*words: str | bytes) -> Result:
    """Have lcd-wiring read `words`, and stop short of this machine's pins."""
    return tool("lcd-wiring", f"--chip={built()}/no-chip", "--", "pins",
                *words)


def refused(result: Result, status: int, *phrases: str) -> None:
    assert result.status == status and not result.out, result
    assert all(phrase in result.err for phrase in phrases), result


def png(width: int, rows: list[bytes], colour: int = 0, depth: int = 8,
        height: int | None = None, **chunks: bytes) -> bytes:
    """`colour` is the colour type of the PNG specification."""
    parts = {"IHDR": struct.pack(">IIBBBBB", width, height or len(rows),
                                 depth, colour, 0, 0, 0),
             **chunks,
             "IDAT": zlib.compress(b"".join(b"\0" + row for row in rows)),
             "IEND": b""}
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + name.encode() + data
        + struct.pack(">I", zlib.crc32(name.encode() + data))
        for name, data in parts.items())
