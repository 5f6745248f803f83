# SPDX-License-Identifier: GPL-2.0-only
"""Test cards, ways to put them on a framebuffer device, and a check of the glass.

    image = cards.card((400, 300))
    cards.write(panel.fb, image)
    panel.wait()
    cards.assert_same(panel.glass(), image)
"""

from __future__ import annotations

import fcntl
import mmap
import os
import random
import struct

from PIL import Image, ImageChops, ImageDraw

import kms

Colour = tuple[int, int, int]
Device = str | os.PathLike[str]

BLACK, WHITE, RED = (0, 0, 0), (255, 255, 255), (255, 0, 0)
YELLOW, BLUE, GREEN, ORANGE = (255, 255, 0), (0, 0, 255), (0, 255, 0), (255, 128, 0)
DARK, LIGHT = (0x55, 0x55, 0x55), (0xAA, 0xAA, 0xAA)

_GET_VSCREENINFO, _GET_FSCREENINFO, _BLANK = 0x4600, 0x4602, 0x4611
_WAITFORVSYNC = 0x40044620
_UNBLANK, _POWERDOWN = 0, 4
_CLOCKWISE = {90: Image.Transpose.ROTATE_270, 180: Image.Transpose.ROTATE_180,
              270: Image.Transpose.ROTATE_90}


def solid(size: tuple[int, int], colour: Colour = WHITE) -> Image.Image:
    return Image.new("RGB", size, colour)


def _noise(size: tuple[int, int], generator: random.Random) -> Image.Image:
    return Image.frombytes("1", size, generator.randbytes((size[0] + 7) // 8 * size[1]))


def card(size: tuple[int, int], red: bool = False, seed: int = 0) -> Image.Image:
    """Return a card in pure inks on which any shift, mirror, turn or swap of bits shows.

    It has a one-pixel frame, a letter F, a diagonal and a field of noise. Cards with
    different seeds differ in more than a quarter of their pixels.
    """
    width, height = size
    generator = random.Random(seed)
    image = solid(size)
    left, top = width // 6, height // 6
    field = (width - left - 3, height - top - 3)
    image.paste(BLACK, (left, top), _noise(field, generator))
    if red:
        image.paste(RED, (left, top), _noise((field[0] // 2, field[1]), generator))

    draw = ImageDraw.Draw(image)
    draw.line([(left - 2, 3), (3, 3), (3, top - 2)], BLACK, 2)
    draw.line([(3, top // 2), (left // 2, top // 2)], BLACK, 2)
    draw.line([(2, top), (left - 2, height - 3)], RED if red else BLACK)
    draw.rectangle((0, 0, width - 1, height - 1), outline=BLACK)
    if red:
        draw.line([(width - 1, 0), (width - 1, height // 2)], RED)
        draw.line([(0, height - 1), (width // 3, height - 1)], RED)
    return image


def colour_card(size: tuple[int, int], inks: list[Colour], seed: int = 0) -> Image.Image:
    """Return a card whose noise has every ink, out to the right and bottom edges."""
    image = card(size, seed=seed)
    field = (size[0] // 2, size[1] // 2)
    noise = Image.frombytes("P", field, random.Random(seed).randbytes(field[0] * field[1]))
    noise.putpalette([level for index in range(256) for level in inks[index % len(inks)]])
    image.paste(noise.convert("RGB"), (size[0] - field[0], size[1] - field[1]))
    return image


def flipped(image: Image.Image, box: kms.Rect) -> Image.Image:
    """Return a copy of a black and white image in which every pixel of the box differs."""
    result = image.copy()
    result.paste(ImageChops.invert(image.crop(box)), box)
    return result


def turned(image: Image.Image, rotation: int) -> Image.Image:
    """Return what the glass shows for this frame under the overlay's rotate parameter."""
    return image.transpose(_CLOCKWISE[rotation]) if rotation else image


def same(glass: Image.Image, wanted: Image.Image) -> bool:
    return glass.size == wanted.size and not ImageChops.difference(glass, wanted).getbbox()


def assert_same(glass: Image.Image, wanted: Image.Image) -> None:
    """Fail, saying where, unless two RGB images are equal."""
    __tracebackhide__ = True
    assert glass.size == wanted.size, f"the glass is {glass.size}, not {wanted.size}"
    difference = ImageChops.difference(glass, wanted)
    box = difference.getbbox()
    if box:
        count = glass.width * glass.height - difference.convert("L").histogram()[0]
        raise AssertionError(f"{count} pixels on the glass are wrong, within {box}")


class Framebuffer:
    """An open /dev/fbN in its initial format, XRGB8888. Each draw returns at once."""

    def __init__(self, path: Device) -> None:
        self.fd = os.open(path, os.O_RDWR | os.O_CLOEXEC)
        variable = struct.unpack_from("24I", fcntl.ioctl(self.fd, _GET_VSCREENINFO, bytes(160)))
        fixed = struct.unpack_from("16sL4I3HI", fcntl.ioctl(self.fd, _GET_FSCREENINFO, bytes(80)))
        self.size: tuple[int, int] = (variable[0], variable[1])
        self.size_mm: tuple[int, int] = (variable[23], variable[22])
        self.bits: int = variable[6]
        self.pitch: int = fixed[-1]
        self._memory: mmap.mmap | None = None

    def __enter__(self) -> Framebuffer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        if self._memory:
            self._memory.close()
        if self.fd >= 0:
            os.close(self.fd)
            self.fd = -1

    @property
    def memory(self) -> mmap.mmap:
        """The device's memory, mapped on first use."""
        if self._memory is None:
            self._memory = mmap.mmap(self.fd, self.pitch * self.size[1])
        return self._memory

    def write(self, image: Image.Image, at: tuple[int, int] = (0, 0)) -> None:
        """Draw with write(): one call for whole rows, else one call a row."""
        rows = kms.pack(image)
        start = at[1] * self.pitch + at[0] * 4
        length = len(rows) if image.width * 4 == self.pitch else image.width * 4
        for y in range(len(rows) // length):
            done = os.pwrite(self.fd, rows[y * length:(y + 1) * length], start + y * self.pitch)
            assert done == length, f"the framebuffer took {done} of {length} bytes"

    def poke(self, image: Image.Image, at: tuple[int, int] = (0, 0)) -> None:
        """Draw through mmap()."""
        kms.blit(self.memory, at[1] * self.pitch + at[0] * 4, self.pitch, kms.pack(image),
                 image.height)

    def wait_for_vsync(self) -> None:
        fcntl.ioctl(self.fd, _WAITFORVSYNC, bytes(4))

    def blank(self, blank: bool) -> None:
        fcntl.ioctl(self.fd, _BLANK, _POWERDOWN if blank else _UNBLANK)


def write(path: Device, image: Image.Image) -> None:
    """Open, write a whole frame and close, with no ioctl, as cat would."""
    with open(path, "r+b") as device:
        device.write(kms.pack(image))


def poke(path: Device, image: Image.Image) -> None:
    """Open, map, copy a whole frame and close, with no ioctl."""
    rows = kms.pack(image)
    with open(path, "r+b") as device, mmap.mmap(device.fileno(), len(rows)) as memory:
        memory[:] = rows
