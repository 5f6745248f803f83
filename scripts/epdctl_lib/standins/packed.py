# SPDX-License-Identifier: GPL-2.0-only
"""What the libraries send to colour glass: one plane, with a code for each pixel's ink."""

from typing import NamedTuple

from . import buffers, inks
from .inks import BLACK, BLUE, GREEN, ORANGE, RED, WHITE, YELLOW, Size


class Packing(NamedTuple):
    # Of a pixel. The leftmost has the highest.
    bits: int
    # By their codes.
    inks: tuple[int, ...]
    # The codes that are no ink of the glass.
    spare: tuple[int, ...] = ()

    def pitch(self, width: int) -> int:
        return (width * self.bits + 7) // 8

    @property
    def white(self) -> int:
        """A byte full of it."""
        return sum(self.inks.index(WHITE) << shift for shift in range(0, 8, self.bits))

    def colours(self) -> list[bytes]:
        """Waveshare's palette, by code. Those that are no ink are black, and so never chosen."""
        return [inks.COLOURS[BLACK if code in self.spare else ink]
                for code, ink in enumerate(self.inks)]

    def unpack(self, data: bytes, size: Size) -> bytes:
        """The inks, without what pads the rows."""
        pixels = buffers.unpack(data, self.inks, self.bits)
        return inks.crop(pixels, len(pixels) // size[1], (0, 0, *size))


# By the driver's names. Spectra has no code 4, but Pimoroni's classes call it BLUE. Code 7 is no
# ink either: on seven-colour glass it cleans, and leaves the pixel pale.
PACKINGS = {"bwry": Packing(2, (BLACK, WHITE, YELLOW, RED)),
            "spectra6": Packing(4, (BLACK, WHITE, YELLOW, RED, BLUE, BLUE, GREEN, WHITE), (4, 7)),
            "acep": Packing(4, (BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE, WHITE), (7,))}


def inks_named_by(display: object) -> str | None:
    """Both makers' classes have a constant for each ink."""
    if hasattr(display, "ORANGE"):
        return "acep"
    if hasattr(display, "BLUE"):
        return "spectra6"
    red, yellow = getattr(display, "RED", None), getattr(display, "YELLOW", None)
    return "bwry" if red and yellow and red != yellow else None
