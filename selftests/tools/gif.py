# SPDX-License-Identifier: GPL-2.0
"""GIFs built block by block, with what no ordinary encoder would write."""

import struct

BLACK_WHITE = b"\0\0\0\xff\xff\xff"
KEEP, CLEAR, RESTORE = 1, 2, 3


def table(palette: bytes, flags: int = 0) -> tuple[int, bytes]:
    """The flags and the bytes of a palette of 128 colours, or of none."""
    return (flags | 0x86, palette.ljust(384, b"\0")) if palette else (
        flags, b"")


def frame(picture: str | list[bytes], left: int = 0, top: int = 0,
          delay: int = 2, disposal: int = KEEP, interlace: bool = False,
          palette: bytes = b"") -> bytes:
    """As text, . is colour 0, # is 1, and ? is 2, which is transparent."""
    rows = picture if isinstance(picture, list) else [
        bytes(map(".#?".index, row)) for row in picture.split()]
    if interlace:
        rows = rows[::8] + rows[4::8] + rows[2::4] + rows[1::2]
    # With 128 colours and frequent clear codes, every code is one byte.
    pixels = b"".join(rows)
    runs = [b"\x80" + pixels[at:at + 100] for at in range(0, len(pixels), 100)]
    flags, colours = table(palette, 0x40 * interlace)
    return (struct.pack("<3sBHBx", b"!\xf9\4", disposal << 2 | 1, delay, 2)
            + struct.pack("<c4HB", b",", left, top, len(rows[0]), len(rows),
                          flags) + colours + b"\7"
            + b"".join(bytes([len(run)]) + run for run in [*runs, b"\x81"])
            + b"\0")


def gif(width: int, height: int, *frames: bytes, repeats: int | None = None,
        palette: bytes = BLACK_WHITE) -> bytes:
    flags, colours = table(palette)
    loop = b"" if repeats is None else struct.pack(
        "<16sHx", b"!\xff\x0bNETSCAPE2.0\3\1", repeats)
    return (struct.pack("<6s2HBxx", b"GIF89a", width, height, flags) + colours
            + loop + b"".join(frames) + b";")
