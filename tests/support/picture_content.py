# SPDX-License-Identifier: GPL-2.0-only
"""Frames that are neither a clean interface nor a photograph, each with its measure.

Documentation/quality.rst defines them. A seed chooses the colours, fonts and places.
"""
import itertools
import math
import random
from collections.abc import Callable

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy.ndimage import binary_dilation, binary_erosion, uniform_filter

from support import picture_measure as measure
from support import picture_samples as samples
from support.picture_samples import BLACK, SIZE, WHITE, Colour

Case = tuple[Image.Image, Callable[[Image.Image], float]]


def _tinted(rng: random.Random, darkest: int, lightest: int) -> Colour:
    grey = rng.randint(darkest, lightest)
    room = min(grey, 255 - grey) // 3
    red, green, blue = (grey + rng.randint(-room, room) for _ in range(3))
    return red, green, blue


def _between(first: Colour, last: Colour, part: float) -> Colour:
    red, green, blue = (round(a * (1 - part) + b * part) for a, b in zip(first, last))
    return red, green, blue


def _font(name: str, height: int) -> ImageFont.FreeTypeFont:
    samples.need("fonts-dejavu-core")
    return ImageFont.truetype(str(samples.FONTS / f"{name}.ttf"), height)


def _grey(image: Image.Image) -> np.ndarray:
    return np.asarray(image.convert("L"), float)


def word_clock(seed: int) -> Case:
    """Each letter stands twice, lit and unlit. Scores the unlit ones' share of the ink."""
    rng = random.Random(seed)
    paper, ink = [_tinted(rng, 0, 30), _tinted(rng, 240, 255)][::(-1) ** seed]
    font = _font(rng.choice(["DejaVuSans", "DejaVuSans-Bold", "DejaVuSerif"]), rng.randint(14, 24))
    dim = _between(paper, ink, rng.uniform(0.1, 0.2))
    frame = Image.new("RGB", SIZE, paper)
    for row, pair in itertools.product(range(10), range(6)):
        letter = chr(rng.randint(ord("A"), ord("Z")))
        for half, colour in enumerate((ink, dim)):
            ImageDraw.Draw(frame).text((64 * pair + 32 * half + 16, 30 * row + 15), letter, colour,
                                       font, anchor="mm")

    def score(glass: Image.Image) -> float:
        inked = np.abs(_grey(glass) - _grey(glass)[:, 384:].mean())[:, :384]
        lit, unlit = inked.reshape(-1, 2, 32).sum(axis=(0, 2))
        return float(unlit / lit)
    return frame, score


def grid(seed: int) -> Case:
    """Squares of six tones, apart or touching. Scores the percentage of pairs out of order."""
    rng = random.Random(seed)
    side, gap = rng.randint(7, 12), rng.choice([2, 3]) * (seed % 2)
    paper, first, last = WHITE, _tinted(rng, 232, 244), _tinted(rng, 66, 90)
    if seed % 4 == 3:
        paper, first, last = _tinted(rng, 10, 20), _tinted(rng, 70, 80), _tinted(rng, 220, 235)
    frame, tones = Image.new("RGB", SIZE, paper), {}
    for column, row in itertools.product(range(24), range(9)):
        x, y = 13 + column * (side + gap), 50 + row * (side + gap)
        box = x, y, x + side, y + side
        tones[box] = _between(first, last, rng.randrange(6) / 5)
        frame.paste(tones[box], box)

    def score(glass: Image.Image) -> float:
        wanted = np.array([sum(tone) for tone in tones.values()])
        shown = np.array([measure.linear(glass.crop(box))[..., 1].mean() for box in tones])
        return 100 * float(np.greater_equal.outer(shown, shown)[np.less.outer(wanted, wanted)]
                           .mean())
    return frame, score


def artwork(seed: int) -> Case:
    """Stars, birds and waves on a mid tone. Scores the error, as for a photograph."""
    rng, scale = random.Random(seed), 3
    canvas = Image.new("RGB", (SIZE[0] * scale, SIZE[1] * scale), _tinted(rng, 115, 185))
    draw = ImageDraw.Draw(canvas)
    for shape in range(54):
        x, y = rng.randrange(canvas.width), rng.randrange(canvas.height)
        ink = _tinted(rng, *rng.choice([(20, 50), (230, 255)]))
        size, width = rng.randint(4, 12), rng.randint(3, 7)
        if shape % 6 < 3:
            draw.ellipse((x, y, x + 2 * size, y + 2 * size), ink)
        elif shape % 6 < 5:
            draw.line([(x - 3 * size, y - size), (x, y), (x + 3 * size, y - size)], ink, width)
        else:
            draw.line([(x + step, y + 2 * size * math.sin(step / 40)) for step in range(0, 180, 6)],
                      ink, width)
    frame = canvas.reduce(scale)
    return frame, lambda glass: measure.error(frame, glass)


def digits(seed: int) -> Case:
    """Bold digits, in or on a mid tone. Scores how uneven that tone is, in percent of white."""
    rng = random.Random(seed)
    tone, plain = _tinted(rng, 115, 170), rng.choice([BLACK, WHITE])
    frame, shape = Image.new("RGB", SIZE, tone if seed % 2 else plain), Image.new("L", SIZE)
    for y, height in (40, 46), (130, 64), (235, 88):
        ImageDraw.Draw(shape).text((200, y), f"{rng.uniform(10, 99):.2f}", 255,
                                   _font("DejaVuSans-Bold", height), anchor="mm")
    frame.paste(plain if seed % 2 else tone, mask=shape)
    strokes = np.asarray(shape) >= 128
    toned = binary_erosion(binary_dilation(strokes, iterations=14) & ~strokes if seed % 2
                           else strokes, iterations=2)

    def score(glass: Image.Image) -> float:
        sums, areas = (uniform_filter(part, 8)[toned]
                       for part in (_grey(glass) * toned, toned.astype(float)))
        return float(np.std(sums / areas)) * 100 / 255
    return frame, score


# Each kind, and the most that auto may score over four seeds.
KINDS = {"Word clock": (word_clock, 0.5), "Grid": (grid, 5), "Artwork": (artwork, 4),
         "Digits": (digits, 5)}
