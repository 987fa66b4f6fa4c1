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

SANITIZE = "-fsanitize=address,undefined -fno-sanitize-recover=all"
CRASHED = 99


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def rows(self) -> list[str]:
        return self.out.split("\n")[:-1]


@functools.cache
def built() -> Path:
    out = Path(os.environ["OUT"]) / "tools-host"
    out.mkdir(parents=True, exist_ok=True)
    with (out / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        subprocess.run(["make", "-s", "-C", "tools", f"O={out}",
                        f"CFLAGS=-O1 -g -Werror {SANITIZE}"], check=True)
    return out


def tool(name: str, *args: str | bytes, stdin: bytes = b"") -> Result:
    """Run a tool. Whatever it is given, it must not crash or hang."""
    options = f"exitcode={CRASHED}"
    # An error exit leaves memory to the system, so leaks are not looked for.
    env = dict(os.environ, ASAN_OPTIONS=f"{options}:detect_leaks=0",
               UBSAN_OPTIONS=options)
    done = subprocess.run([built() / name, *args], input=stdin, env=env,
                          capture_output=True, timeout=60)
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
