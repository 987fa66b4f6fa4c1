# SPDX-License-Identifier: GPL-2.0
"""Just enough drawing for a picture of two panels, saved as a PNG."""

import math
import struct
import zlib
from collections.abc import Sequence

Colour = Sequence[int]  # red, green, blue, opacity


def mix(one: Colour, other: Colour, share: float) -> Colour:
    return [round(a + (b - a) * share) for a, b in zip(one, other)]


class Canvas:
    """It starts out transparent."""

    def __init__(self, width: int, height: int):
        self.width = width
        self.rows = [bytearray(4 * width) for _ in range(height)]

    def fill(self, x: int, y: int, width: int, height: int,
             colour: Colour) -> None:
        span = bytes(colour) * width
        for row in self.rows[y:y + height]:
            row[4 * x:4 * (x + width)] = span

    def blend(self, x: int, y: int, colour: Colour, share: float) -> None:
        under: Colour = self.rows[y][4 * x:4 * x + 4]
        if not under[3]:
            under = [*colour[:3], 0]
        elif not colour[3]:
            colour = [*under[:3], 0]
        self.fill(x, y, 1, 1, mix(under, colour, share))

    def rounded(self, x: int, y: int, width: int, height: int, radius: int,
                top: Colour, bottom: Colour | None = None) -> None:
        """A rectangle with smooth round corners, shaded from top to bottom."""
        for down in range(height):
            colour = mix(top, bottom or top, down / height)
            self.fill(x + radius, y + down, width - 2 * radius, 1, colour)
            rise = max(radius - min(down, height - 1 - down) - 0.5, 0)
            for inset in range(radius):
                beyond = math.hypot(radius - inset - 0.5, rise) - radius
                cover = min(0.5 - beyond, 1)
                if cover > 0:
                    self.blend(x + inset, y + down, colour, cover)
                    self.blend(x + width - 1 - inset, y + down, colour, cover)

    def disc(self, x: int, y: int, radius: int, colour: Colour) -> None:
        self.rounded(x - radius, y - radius, 2 * radius, 2 * radius, radius,
                     colour)

    def png(self) -> bytes:
        def chunk(kind: bytes, body: bytes) -> bytes:
            return (struct.pack(">I", len(body)) + kind + body
                    + struct.pack(">I", zlib.crc32(kind + body)))

        header = struct.pack(">IIBBBBB", self.width, len(self.rows),
                             8, 6, 0, 0, 0)
        pixels = b"".join(b"\0" + row for row in self.rows)
        return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
                + chunk(b"IDAT", zlib.compress(pixels, 9))
                + chunk(b"IEND", b""))
