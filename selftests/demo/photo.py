# SPDX-License-Identifier: GPL-2.0
"""Draw the dots that 'glass --dots' prints as two modules on their boards."""

from dataclasses import dataclass

from .canvas import Canvas, Colour, mix

CLEAR = (0, 0, 0, 0)
GOLD = (222, 188, 106, 255)
BOARD = (24, 112, 70, 255), (14, 84, 52, 255)
BEZEL = (52, 54, 58, 255), (20, 21, 24, 255)

# In pixels: the glass round the dots, the bezel round that, and the board.
GLASS_EDGE, BEZEL_EDGE, BOARD_SIDE, BOARD_END = 16, 18, 12, 40
GAP = 28


@dataclass
class Module:
    dots: list[str]
    pitch: int
    pins: int
    light: tuple[Colour, Colour]
    ink: Colour

    def size(self, edge: int) -> tuple[int, int]:
        return (len(self.dots[0]) * self.pitch + 2 * edge - 1,
                len(self.dots) * self.pitch + 2 * edge - 1)

    def board_size(self) -> tuple[int, int]:
        width, height = self.size(GLASS_EDGE + BEZEL_EDGE)
        return width + 2 * BOARD_SIDE, height + 2 * BOARD_END

    def draw_board(self, canvas: Canvas, x: int, y: int) -> None:
        width, height = self.board_size()
        canvas.rounded(x, y, width, height, 12, *BOARD)
        for across in (20, width - 20):
            for down in (20, height - 20):
                canvas.disc(x + across, y + down, 13, GOLD)
                canvas.disc(x + across, y + down, 8, CLEAR)
        for pin in range(self.pins):
            canvas.rounded(x + 62 + 20 * pin, y + 9, 14, 22, 7, GOLD)
            canvas.disc(x + 69 + 20 * pin, y + 20, 4, CLEAR)

    def draw_dots(self, canvas: Canvas, x: int, y: int) -> None:
        side = self.pitch - 1
        for down, row in enumerate(self.dots):
            light = mix(*self.light, down / len(self.dots))
            shades = {"#": self.ink, ".": mix(light, self.ink, 0.08)}
            for across, dot in enumerate(row):
                if dot in shades:
                    canvas.fill(x + across * self.pitch, y + down * self.pitch,
                                side, side, shades[dot])

    def draw(self, canvas: Canvas, x: int, y: int) -> None:
        self.draw_board(canvas, x, y)
        x, y = x + BOARD_SIDE, y + BOARD_END
        canvas.rounded(x, y, *self.size(GLASS_EDGE + BEZEL_EDGE), 8, *BEZEL)
        x, y = x + BEZEL_EDGE, y + BEZEL_EDGE
        canvas.rounded(x, y, *self.size(GLASS_EDGE), 6, *self.light)
        self.draw_dots(canvas, x + GLASS_EDGE, y + GLASS_EDGE)


def photograph(character: list[str], graphic: list[str]) -> bytes:
    """Return a PNG of the two, side by side."""
    modules = [
        Module(character, 5, 16, ((178, 212, 58, 255), (150, 192, 36, 255)),
               (22, 40, 14, 255)),
        Module(graphic, 4, 20, ((36, 82, 232, 255), (22, 56, 196, 255)),
               (236, 244, 255, 255)),
    ]
    widths, heights = zip(*(module.board_size() for module in modules))
    canvas = Canvas(sum(widths) + GAP, max(heights))
    x = 0
    for module, width, height in zip(modules, widths, heights):
        module.draw(canvas, x, (max(heights) - height) // 2)
        x += width + GAP
    return canvas.png()
