# SPDX-License-Identifier: GPL-2.0-only
"""The program's Pillow pictures: dithered as the libraries do it, or kept for the driver.

Pillow is imported only once the program has shown that it has it.
"""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import inks

if TYPE_CHECKING:
    from PIL.Image import Image

# Pillow's Image.Transpose, by value. Older versions name them otherwise.
MIRROR, FLIP, ROTATE_90, ROTATE_180, ROTATE_270, TRANSPOSE = range(6)
_FLOYD_STEINBERG = 3
# Dots are averaged over squares of this side, to compare a picture with its dithered form.
_BLUR = 8


def transposed(image: Any, way: int) -> "Image":
    result: "Image" = image.transpose(way)
    return result


def padded(palette: Iterable[int]) -> bytes:
    """Pillow dithers against the black that fills a palette up, too."""
    return bytes(palette).ljust(768, b"\0")


def quantize(image: Any, palette: Iterable[int], dither: bool = True) -> "Image":
    """Pillow takes the levels of an "L" picture for indexes, and so do the libraries."""
    import PIL.Image

    holder = PIL.Image.new("P", (1, 1))
    holder.putpalette(list(palette))
    result: "Image" = image.quantize(palette=holder, dither=_FLOYD_STEINBERG * dither)
    return result


def match(image: Any, colours: list[bytes]) -> "Image":
    """Index the pixels that have exactly one of these colours. The others get the first."""
    import PIL.Image
    from PIL import ImageChops

    result = PIL.Image.new("P", image.size)
    for index, colour in reversed(list(enumerate(colours))):
        flat = f"#{colour.hex()}"
        difference = ImageChops.difference(image, PIL.Image.new("RGB", image.size, flat))
        is_same = difference.point(([0] + [255] * 255) * 3).convert("L").point([255] + [0] * 255)
        result.paste(index, None, is_same)
    return result


def wants_originals() -> bool:
    """For 'epdctl run --original', a picture is kept under what the library has made of it.

    A buffer that the program has changed since then finds none, so the change is not lost.
    """
    return bool(os.environ.get("EPDCTL_ORIGINAL"))


def laid_like(picture: "Image", data: bytes) -> "Image":
    """A copy of a library may have been edited to turn its pictures, which the inks give away."""
    import PIL.Image
    from PIL import ImageChops, ImageStat

    dithered = PIL.Image.frombytes("RGB", picture.size, inks.xrgb(data, False), "raw", "BGRX")
    blurred = dithered.reduce(_BLUR)

    def unlikeness(candidate: "Image") -> float:
        difference = ImageChops.subtract(candidate.reduce(_BLUR), blurred, scale=2, offset=128)
        return float(sum(ImageStat.Stat(difference).var))

    best = min((transposed(picture, way) for way in (ROTATE_180, MIRROR, FLIP)), key=unlikeness)
    return best if unlikeness(best) < 0.8 * unlikeness(picture) else picture


def xrgb(picture: "Image", degrees: int, invert: bool) -> bytes:
    """The frame that the driver's rotation and inversion turn into this picture."""
    import PIL.Image
    from PIL import ImageChops

    if invert:
        # Light for dark, in the same hue.
        red, green, blue = bands = picture.split()
        least = ImageChops.darker(ImageChops.darker(red, green), blue)
        room = ImageChops.invert(ImageChops.lighter(ImageChops.lighter(red, green), blue))
        picture = PIL.Image.merge("RGB", [ImageChops.add(ImageChops.subtract(band, least), room)
                                          for band in bands])
    return picture.rotate(degrees, expand=True).tobytes("raw", "BGRX")
