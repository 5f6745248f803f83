# SPDX-License-Identifier: GPL-2.0-only
"""Themed interfaces, for the picture tests and benchmarks."""
import colorsys
import random
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageColor, ImageDraw, ImageFont
from scipy.ndimage import convolve1d

from support import picture_samples as samples
from support.picture_measure import Y_WEIGHTS, linear
from support.picture_samples import Colour, Size

Box = tuple[int, int, int, int]

# Field and text, in the manner of toolkits, terminals and editors.
COMMON = [(field[:7], field[7:]) for field in """
    #efefef#000000 #308cc6#ffffff #111111#dcdccc #285577#ffffff #fafafa#616161 #1976d2#ffffff
    #d9d9d9#000000 #2e3440#88c0d0 #fbf1c7#3c3836 #198754#ffffff #ffc107#212529 #c62828#ffffff
    #272822#75715e #cce8ff#000000 #300a24#eeeeec #9e9e9e#212121 #ffffff#d32f2f #21252b#e06c75
    #e7e7e7#8a8a8a #6200ee#ffffff #0dcaf0#000000 #3c3f41#bbbbbb #f8d7da#842029 #777777#ffffff
    """.split()]
FONTS = ["dejavu/DejaVuSans", "dejavu/DejaVuSans-Bold", "dejavu/DejaVuSerif",
         "dejavu/DejaVuSansMono", "liberation2/LiberationSans-Regular",
         "liberation2/LiberationSans-Italic", "liberation2/LiberationSerif-Regular"]
WORDS = """Alarm Agenda Bedroom Boiler Connect Departure Drizzle Evening Forecast Friday Harbour
    Laundry Library Morning Offline Platform Printer Reminder Restart Sunrise Thursday""".split()
CELL = (200, 48)
# FreeType's default filter for LCDs.
LCD_FILTER = np.array([8, 77, 86, 77, 8]) / 256


class Label(NamedTuple):
    text: str
    box: Box
    light: bool
    # How much of each pixel of the box the letters cover, from 0 to 1.
    coverage: np.ndarray


class Style(NamedTuple):
    heights: tuple[int, int] = (12, 17)
    any_colours: bool = True
    gradient: bool = False
    lcd: bool = False


STYLES = {
    "Common": Style(any_colours=False),
    "Random": Style(),
    "Gradient": Style(gradient=True),
    "LCD": Style(lcd=True),
    "Large": Style(heights=(20, 32)),
}


def _light(colour: Colour) -> float:
    return float(linear(Image.new("RGB", (1, 1), colour))[0, 0] @ Y_WEIGHTS)


def _colours(style: Style, rng: random.Random) -> Iterator[tuple[Colour, Colour]]:
    """Yield fields and inks. Random ones have a contrast of 3, the least that WCAG allows."""
    def colour() -> Colour:
        red, green, blue = colorsys.hls_to_rgb(rng.random(), rng.random(), rng.random())
        return round(255 * red), round(255 * green), round(255 * blue)

    while style.any_colours:
        pair = colour(), colour()
        darker, lighter = sorted(_light(each) + 0.05 for each in pair)
        if lighter >= 3 * darker:
            yield pair
    while True:
        for field, ink in COMMON:
            yield ImageColor.getrgb(field)[:3], ImageColor.getrgb(ink)[:3]


def letters(size: Size, style: Style, rng: random.Random) -> tuple[str, np.ndarray]:
    """Return some words, and their coverage of each channel."""
    samples.need("fonts-dejavu-core", "fonts-liberation2")
    scale = 3 if style.lcd else 1
    font = ImageFont.truetype(str(samples.FONTS.parent / f"{rng.choice(FONTS)}.ttf"),
                              scale * rng.randint(*style.heights))
    text = " ".join(rng.sample(WORDS, 2))
    if font.getlength(text) > scale * (size[0] - 20):
        text = text.split()[0][:7]

    mask = Image.new("L", (scale * size[0], scale * size[1]))
    ImageDraw.Draw(mask).text((10 * scale, mask.height // 2), text, 255, font, anchor="lm")
    coverage = np.asarray(mask) / 255
    if style.lcd:
        coverage = convolve1d(coverage.reshape(size[1], 3, -1).mean(axis=1), LCD_FILTER, axis=1)
    return text, coverage.reshape(size[1], size[0], scale)


def _field(size: Size, colour: Colour, style: Style, rng: random.Random) -> np.ndarray:
    y, x = np.mgrid[-0.5:0.5:size[1] * 1j, -0.5:0.5:size[0] * 1j]
    slope = rng.choice([x, y, (x + y) / 2, np.hypot(x, y) - 0.3]) * rng.choice([-40, 40])
    return np.clip(np.array(colour) + slope[..., None] * style.gradient, 0, 255)


def buttons(style: Style, size: Size = (400, 576)) -> tuple[Image.Image, list[Label]]:
    """Return a frame full of labelled fields."""
    rng = random.Random(str(style))
    frame, labels = Image.new("RGB", size, "#f4f4f4"), []
    inner = (CELL[0] - 8, CELL[1] - 6)
    places = [(x + 4, y + 3) for y in range(0, size[1], CELL[1])
              for x in range(0, size[0], CELL[0])]
    for (x, y), (field, ink) in zip(places, _colours(style, rng)):
        text, coverage = letters(inner, style, rng)
        pixels = _field(inner, field, style, rng) * (1 - coverage) + np.array(ink) * coverage
        frame.paste(Image.fromarray(np.rint(pixels).astype(np.uint8)), (x, y))

        rows, columns = np.nonzero(coverage.max(axis=2) > 0.1)
        left, right = columns.min() - 2, columns.max() + 3
        top, bottom = max(rows.min() - 2, 0), min(rows.max() + 3, inner[1])
        labels.append(Label(text, (x + left, y + top, x + right, y + bottom),
                            _light(ink) > _light(field),
                            coverage.mean(axis=2)[top:bottom, left:right]))
    return frame, labels


def misdrawn(glass: Image.Image, label: Label, invert: bool = False) -> tuple[float, float]:
    """Return the shares of the letters' cores, and of the field around, with the wrong ink."""
    shown = np.asarray(glass.crop(label.box).convert("L"), int)
    cores, field = shown[label.coverage > 0.8], shown[label.coverage == 0]
    if label.light == invert:
        cores, field = -cores, -field
    # Red may stand for either side, and letters may mix two greys, so the field sets the limit.
    limit = np.median(field) + 0x20
    return (cores <= limit).mean(), (field >= limit).mean()


def dashboard(size: Size = (240, 208)) -> Image.Image:
    """Return a small interface: a title bar, cards, a list, a chart and buttons."""
    samples.need("fonts-dejavu-core")
    frame = Image.new("RGB", size, "#f2f2f2")
    draw = ImageDraw.Draw(frame)
    font = ImageFont.truetype(str(samples.FONTS / "DejaVuSans.ttf"), 13)

    def field(box: Box, colour: str, text: str = "", ink: str = "#ffffff", radius: int = 0) -> None:
        draw.rounded_rectangle(box, radius, colour)
        draw.text((box[0] + 9, (box[1] + box[3]) // 2 + 1), text, ink, font, anchor="lm")

    field((0, 0, size[0], 27), "#3f6fb5", "Greenhouse")
    field((8, 36, 118, 131), "#ffffff", radius=5)
    field((10, 42, 116, 66), "#ffffff", "Tomatoes", "#424242")
    field((8, 70, 118, 96), "#4d9be6", "Peppers")
    field((10, 100, 116, 124), "#ffffff", "Basil is dry", "#8a8a8a")
    field((127, 36, 231, 131), "#ffffff", radius=5)
    for number, colour in enumerate(["#1f77b4", "#ff9f4e", "#c8c8c8", "#2ca02c"]):
        field((136 + 23 * number, (70, 48, 84, 60)[number], 152 + 23 * number, 122), colour)
    field((8, 140, 231, 165), "#282a36", "pump: idle since 06:40", "#7f8fc4", 4)
    field((8, 173, 118, 201), "#43a047", "Water now", radius=5)
    field((127, 173, 231, 201), "#dcdcdc", "Cancel", "#555555", 5)
    return frame
