# SPDX-License-Identifier: GPL-2.0-only
"""The first virtual terminal, where a shell runs, and how its text should look."""

from PIL import Image, ImageDraw

from machine import Machine
from panel import eventually

_PSF1_MAGIC = b"\x36\x04"
_GLYPH_WIDTH = 8


class Terminal:
    def __init__(self, pi: Machine) -> None:
        self.pi = pi

    def lines(self) -> list[bytes]:
        """The text in the kernel's memory, whether or not any display shows it."""
        screen = self.pi.read("/dev/vcsa1")
        rows, columns, cells = screen[0], screen[1], screen[4::2]
        return [cells[row * columns:(row + 1) * columns].rstrip() for row in range(rows)]

    def echo(self, words: str) -> list[bytes]:
        """Type a command on a cleared screen, and return the lines that must then be there."""
        self.pi.write("/dev/tty1", b"\033[H\033[2J")
        self.pi.type(f"echo {words}\n")
        wanted = [f"echo {words}".encode(), words.encode(), b"$"]

        def answered() -> None:
            assert self.lines()[:3] == wanted

        eventually(answered)
        return wanted

    def pictures(self, lines: list[bytes], size: tuple[int, int]) -> list[Image.Image]:
        """The lines in the console's font, without and with a cursor after the prompt."""
        self.pi.run("setfont -C /dev/tty1 -O font.psf")
        font = self.pi.read("/tmp/font.psf")
        assert font.startswith(_PSF1_MAGIC)
        height, glyphs = font[3], font[4:]

        plain = Image.new("RGB", size)
        for row, line in enumerate(lines):
            for column, code in enumerate(line):
                glyph = Image.frombytes("1", (_GLYPH_WIDTH, height), glyphs[code * height:])
                plain.paste("white", (column * _GLYPH_WIDTH, row * height), glyph)

        cursor = plain.copy()
        left, bottom = (len(lines[-1]) + 1) * _GLYPH_WIDTH, len(lines) * height - 1
        ImageDraw.Draw(cursor).rectangle(
            (left, bottom - (height >= 10), left + _GLYPH_WIDTH - 1, bottom), "white")
        return [plain, cursor]
