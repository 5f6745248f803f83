# SPDX-License-Identifier: GPL-2.0-only
"""The libraries' byte buffers, and the way from them to inks.

A plane has a bit a pixel, leftmost first, in rows of whole bytes; 0 is ink. A grey buffer has two
bits a pixel.
"""

import functools
from collections.abc import Iterable

from .inks import BLACK, DARK, LIGHT, RED, WHITE


def pitch(width: int) -> int:
    return (width + 7) // 8


def as_bytes(buffer: Iterable[int]) -> bytes:
    """spidev sends the low byte of each number, and programs rely on that by writing ~x."""
    if isinstance(buffer, (bytes, bytearray)):
        return bytes(buffer)
    values = list(buffer)
    try:
        return bytes(values)
    except ValueError:
        return bytes(int(value) & 0xff for value in values)


def _number(data: bytes) -> int:
    return int.from_bytes(data, "big")


@functools.cache
def _tables(values: tuple[int, ...], bits: int) -> list[bytes]:
    """For each pixel of a byte, its value in every byte."""
    return [bytes(values[(byte >> shift) % len(values)] for byte in range(256))
            for shift in reversed(range(0, 8, bits))]


def unpack(data: bytes, values: tuple[int, ...], bits: int = 1) -> bytes:
    """Give each pixel a byte: the value that its bits choose."""
    tables = _tables(values, bits)
    result = bytearray(len(data) * len(tables))
    for place, table in enumerate(tables):
        result[place::len(tables)] = data.translate(table)
    return bytes(result)


def pack_grays(levels: bytes) -> bytes:
    """From a byte a pixel. Waveshare's two greys, C0 and 80, each count as one step darker."""
    steps = levels.translate(bytes({0xc0: LIGHT, 0x80: DARK}.get(level, level >> 6)
                                   for level in range(256)))
    packed = sum(_number(steps[place::4]) << (6 - 2 * place) for place in range(4))
    return packed.to_bytes(len(levels) // 4, "big")


def inks(black: bytes, red: bytes) -> bytes:
    """Red wins where both planes have ink. The rows keep their padding."""
    merged = _number(unpack(black, (BLACK, WHITE))) | _number(unpack(red, (RED, 0)))
    return merged.to_bytes(len(black) * 8, "big").translate(
        bytes(min(value, RED) for value in range(256)))


def gray_inks(data: bytes) -> bytes:
    return unpack(data, (BLACK, DARK, LIGHT, WHITE), 2)


def inverted(data: bytes) -> bytes:
    return data.translate(bytes(reversed(range(256))))


def without_red(red: bytes, before: bytes, after: bytes) -> bytes:
    """The red plane after a partial refresh, which drives the pixels whose black has changed."""
    return (_number(red) | _number(before) ^ _number(after)).to_bytes(len(red), "big")
