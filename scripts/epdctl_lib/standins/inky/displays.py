# SPDX-License-Identifier: GPL-2.0-only
"""Stand-ins for the library's classes. The palettes are Pimoroni's, so that the dots are too."""

import functools
from typing import TYPE_CHECKING, Any, ClassVar

from .. import inks, packed, pictures
from ..refusal import refuse_raw
from . import panel, records

if TYPE_CHECKING:
    from PIL.Image import Image

Palette = list[list[int]]
PINS = {"RESET_PIN": 27, "BUSY_PIN": 17, "DC_PIN": 22, "MOSI_PIN": 10, "SCLK_PIN": 11, "CS0_PIN": 8}


def _palette(colours: str) -> Palette:
    return [list(bytes.fromhex(colour)) for colour in colours.split()]


def _rows(data: bytes, width: int) -> Any:
    """An array, as in the library. A program without NumPy can only index it, which lists allow."""
    try:
        import numpy
    except ImportError:
        return [bytearray(data[start:start + width]) for start in range(0, len(data), width)]
    return numpy.frombuffer(bytearray(data), numpy.uint8).reshape(-1, width)


class Display:
    """What the classes share. `buf` has a code for each pixel."""

    WHITE: ClassVar[int]
    # The first is the default.
    _SIZES: ClassVar[tuple[inks.Size, ...]]
    _COLOURS: ClassVar[tuple[str, ...]] = ("multi",)
    # The ink of each value that a byte of `buf` can have.
    _INKS: ClassVar[bytes]
    # Rows above the picture that the controller has and the glass lacks.
    _HIDDEN_ROWS = 0

    def __init__(self, resolution: inks.Size | None = None, colour: str | None = None,
                 cs_pin: int = 8, dc_pin: int = 22, reset_pin: int = 27, busy_pin: int = 17,
                 h_flip: bool = False, v_flip: bool = False, spi_bus: object = None,
                 i2c_bus: object = None, gpio: object = None) -> None:
        self.eeprom = records.read_eeprom()
        own_size = (self.eeprom.width, self.eeprom.height) if self.eeprom else (0, 0)
        width, height = resolution or (own_size if own_size in self._SIZES else self._SIZES[0])
        if (width, height) not in self._SIZES:
            raise ValueError(f"this class has no resolution of {width}x{height}")
        if colour and colour not in self._COLOURS:
            raise ValueError(f"this class takes the colour {' or '.join(self._COLOURS)}, and not "
                             f"{colour}")
        self.resolution = width, height
        self.width = self.WIDTH = self.cols = width
        self.height = self.HEIGHT = self.rows = height
        self.colour = self.lut = colour or self._COLOURS[0]
        self.cs_pin, self.dc_pin = cs_pin, dc_pin
        self.reset_pin, self.busy_pin = reset_pin, busy_pin
        self.h_flip, self.v_flip, self.rotation = h_flip, v_flip, 0
        self.border_colour = self.WHITE
        self._epdctl = panel.Panel(self)
        self.buf = _rows(bytes(width * height), width)

    _send_command = staticmethod(functools.partial(refuse_raw, "_send_command"))

    def setup(self) -> None:
        """The driver resets the panel."""

    def set_border(self, colour: int) -> None:
        self.border_colour = colour

    def set_pixel(self, x: int, y: int, v: int) -> None:
        self.buf[y][x] = v & 7

    def _take(self, codes: bytes, image: "Image") -> None:
        self.buf = _rows(codes, self.width)
        self._epdctl.keep_original(self, image)

    def show(self, busy_wait: bool = True) -> None:
        """v_flip swaps left and right, and h_flip top and bottom."""
        data = panel.buffer_of(self).translate(self._INKS)
        rows = [bytes([inks.BLACK]) * self.width] * self._HIDDEN_ROWS + [
            data[start:start + self.width][::-1 if self.v_flip else 1]
            for start in range(0, len(data), self.width)]
        if self.h_flip:
            rows.reverse()
        data = b"".join(rows[self._HIDDEN_ROWS:])
        if self._epdctl.size != self.resolution:
            data, _ = inks.turn_back(data, (0, 0, *self.resolution), self.resolution, 270)
        self._epdctl.show(self, data)


class Solomon(Display):
    """Black and white, with red or yellow on some. An indexed picture holds codes."""

    WHITE, BLACK, RED, YELLOW = 0, 1, 2, 2
    _SIZES = ((400, 300), (212, 104), (250, 122))
    _COLOURS = ("black", "red", "yellow")
    _INKS = bytes([inks.WHITE, inks.BLACK, inks.RED]).ljust(256, bytes([inks.WHITE]))

    def set_pixel(self, x: int, y: int, v: int) -> None:
        if v in range(3):
            super().set_pixel(x, y, v)

    def _indexed(self, image: "Image") -> "Image":
        if image.mode == "P":
            return image
        third = {"black": "000000", "red": "ff0000", "yellow": "ffff00"}[self.colour]
        return pictures.quantize(image if image.mode == "L" else image.convert("RGB"),
                                 pictures.padded(bytes.fromhex(f"ffffff 000000 {third}")))

    def set_image(self, image: "Image") -> None:
        image = image.resize(self.resolution)
        self._take(self._indexed(image).tobytes(), image)


class Ssd1683(Solomon):
    def set_image(self, image: "Image") -> None:
        """A picture of another size is not scaled, but lies in the top left corner."""
        self._take(self._indexed(image).crop((0, 0, *self.resolution)).tobytes(), image)


class Colour(Display):
    """The palette for dithering lies between the pure colours and those of the glass."""

    BLACK, WHITE = 0, 1
    DESATURATED_PALETTE: ClassVar[Palette]
    SATURATED_PALETTE: ClassVar[Palette]
    # How many of their entries are inks. One more is white.
    _COUNT: ClassVar[int]

    def _palette_blend(self, saturation: float, dtype: str = "uint8") -> list[int]:
        share = float(saturation)
        colours = [[int(real * share + pure * (1.0 - share)) for real, pure in zip(*pair)]
                   for pair in zip(self.SATURATED_PALETTE[:self._COUNT], self.DESATURATED_PALETTE)]
        colours += [[255, 255, 255]] * hasattr(self, "CLEAN")
        if dtype == "uint24":
            return [red << 16 | green << 8 | blue for red, green, blue in colours]
        return sum(colours, [])

    def _codes(self, image: Any, saturation: float) -> bytes:
        """An indexed picture goes by its colours, and is not dithered if it has one for each ink.

        Without any, its indexes count through the inks.
        """
        if image.mode != "P":
            palette, dither = self._palette_blend(saturation), True
        else:
            palette = sum(self.DESATURATED_PALETTE, [])
            if not image.palette.colors:
                image = image.copy()
                image.putpalette(palette)
            dither = len(image.palette.colors) != self._COUNT
        return pictures.quantize(image.convert("RGB"), palette, dither).tobytes()

    def set_image(self, image: "Image", saturation: float = 0.5) -> None:
        if image.size != self.resolution:
            raise ValueError(f"the picture is {image.width}x{image.height}, and this Inky takes "
                             f"{self.width}x{self.height}")
        self._take(self._codes(image, saturation), image)


class FourColours(Colour):
    YELLOW, RED = 2, 3
    DESATURATED_PALETTE = _palette("000000 ffffff ffff00 ff0000")
    SATURATED_PALETTE = _palette("0d0d0d 474747 513e0a 2a0d0a")
    _COUNT = 4
    _SIZES = ((400, 300),)
    _COLOURS = ("red/yellow",)
    _INKS = bytes(packed.PACKINGS["bwry"].inks) * 64

    def set_pixel(self, x: int, y: int, v: int) -> None:
        if v in range(4):
            super().set_pixel(x, y, v)


class FourColourPhat(FourColours):
    _SIZES = ((250, 122),)
    _HIDDEN_ROWS = 6


class Spectra(Colour):
    """Its constants are indexes for a picture. As codes, which set_pixel takes, the last two
    are one higher.
    """

    YELLOW, RED, BLUE, GREEN = 2, 3, 4, 5
    DESATURATED_PALETTE = _palette("000000 ffffff ffff00 ff0000 0000ff 00ff00 ffffff")
    SATURATED_PALETTE = _palette("000000 a1a4a5 d0be47 9c484b 3d3b5e 3a5b46 ffffff")
    _COUNT = 6
    _SIZES = ((800, 480),)
    _INKS = bytes(packed.PACKINGS["spectra6"].inks) * 32

    def _codes(self, image: Any, saturation: float) -> bytes:
        return super()._codes(image, saturation).translate(bytes.maketrans(b"\4\5", b"\5\6"))


class SmallSpectra(Spectra):
    _SIZES = ((600, 400),)


class LargeSpectra(Spectra):
    _SIZES = ((1600, 1200),)


class SevenColours(Colour):
    GREEN, BLUE, RED, YELLOW, ORANGE, CLEAN = range(2, 8)
    DESATURATED_PALETTE = _palette("000000 ffffff 00ff00 0000ff ff0000 ffff00 ff8c00 ffffff")
    SATURATED_PALETTE = _palette("393039 ffffff 3a5b46 3d3b5e 9c484b d0be47 b16a49 ffffff")
    _COUNT = 7
    _SIZES: ClassVar[tuple[inks.Size, ...]] = ((600, 448), (640, 400))
    _INKS = bytes(packed.PACKINGS["acep"].inks) * 32

    def _codes(self, image: Any, saturation: float) -> bytes:
        """An indexed picture holds codes."""
        if image.mode not in ("P", "L"):
            image = pictures.quantize(image.convert("RGB"),
                                      pictures.padded(self._palette_blend(saturation)))
        return bytes(image.tobytes())


class LargeSevenColours(SevenColours):
    SATURATED_PALETTE = _palette("000000 d9f2ff 037c4c 1b2ec6 f55022 ffff44 ef792c ffffff")
    _SIZES = ((800, 480),)
