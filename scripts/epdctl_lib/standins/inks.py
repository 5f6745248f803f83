# SPDX-License-Identifier: GPL-2.0-only
"""Pictures with a byte a pixel, and the way from them to a frame.

Each step works on whole strings, since a loop over the pixels takes a Pi Zero seconds.
"""

from ..device.fbdev import BYTES_PER_PIXEL, Box

Size = tuple[int, int]

BLACK, DARK, LIGHT, WHITE, RED, YELLOW, BLUE, GREEN, ORANGE = range(9)
# Red, green and blue of each. invert leaves those that are not grey alone.
COLOURS = [bytes.fromhex(colour) for colour in
           "000000 555555 aaaaaa ffffff ff0000 ffff00 0000ff 00ff00 ff8000".split()]


def crop(data: bytes, row: int, box: Box) -> bytes:
    left, top, right, bottom = box
    return b"".join(data[y * row + left:y * row + right] for y in range(top, bottom))


def without_grays(data: bytes, row: int) -> bytes:
    """Dark grey becomes one white pixel in three, and light grey two."""
    tables = [bytes.maketrans(bytes([DARK, LIGHT]), bytes(pair))
              for pair in ((WHITE, WHITE), (BLACK, WHITE), (BLACK, BLACK))]
    result = bytearray(data)
    for y, start in enumerate(range(0, len(data), row)):
        for x in range(3):
            pixels = slice(start + x, start + row, 3)
            result[pixels] = data[pixels].translate(tables[(x + y) % 3])
    return bytes(result)


def turn_back(data: bytes, box: Box, size: Size, degrees: int) -> tuple[bytes, Box]:
    """Turn the inks of a box anticlockwise, which undoes the driver's rotation."""
    width, height = size
    left, top, right, bottom = box
    if degrees >= 180:
        data = data[::-1]
        left, top, right, bottom = width - right, height - bottom, width - left, height - top
    if degrees % 180:
        row = right - left
        data = b"".join(data[x::row] for x in reversed(range(row)))
        left, top, right, bottom = top, width - right, bottom, width - left
    return data, (left, top, right, bottom)


def xrgb(data: bytes, invert: bool) -> bytes:
    colours = [*COLOURS[WHITE::-1], *COLOURS[RED:]] if invert else COLOURS
    pixels = bytearray(len(data) * BYTES_PER_PIXEL)
    for place, levels in enumerate(reversed(list(zip(*colours)))):
        pixels[place::BYTES_PER_PIXEL] = data.translate(bytes(levels).ljust(256))
    return bytes(pixels)
