# SPDX-License-Identifier: GPL-2.0-only
"""Line charts and coloured words, for the tests and benchmarks of colour glass."""
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from support import picture_samples as samples

# The first of matplotlib's, which Vega and Tableau share.
SERIES = ["#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd"]
_FINE = 4


def chart(seed: int, paper: str = "white", size: tuple[int, int] = (320, 200)):
    """Return a chart of smooth or jagged lines, and where the core of each can be seen."""
    rng = np.random.default_rng(seed)
    frame, cores = Image.new("RGB", size, paper), []
    if seed % 2:
        for place in range(10, max(size), int(rng.integers(30, 60))):
            ImageDraw.Draw(frame).line((place, 0, place, size[1]), "#b0b0b0")
            ImageDraw.Draw(frame).line((0, place, size[0], place), "#b0b0b0")

    x = np.linspace(8, size[0] - 8, 60)
    width, noise = rng.uniform(1.5, 3), rng.choice([0, 2, 4])
    for number, colour in enumerate(SERIES):
        y = (size[1] * (number + 2) / 8 + 30 * np.sin(x / rng.uniform(25, 60) + number)
             + rng.normal(0, noise, len(x)))
        line = Image.new("L", (size[0] * _FINE, size[1] * _FINE))
        ImageDraw.Draw(line).line(list(zip(x * _FINE, y * _FINE)), 255, round(width * _FINE))
        line = line.reduce(_FINE)
        frame.paste(colour, mask=line)
        coverage = np.asarray(line)
        cores = [core & (coverage == 0) for core in cores] + [coverage > 200]
    return frame, cores


def words(text: str, colour, paper, height: int, font: str = "DejaVuSans"):
    """Return some text, where its cores are, and where only its field is close by."""
    samples.need("fonts-dejavu-core")
    face = ImageFont.truetype(str(samples.FONTS / f"{font}.ttf"), height)
    mask = Image.new("L", (round(face.getlength(text)) + 48, height + 40))
    ImageDraw.Draw(mask).text((24, 18), text, 255, face)
    frame = Image.new("RGB", mask.size, paper)
    frame.paste(colour, mask=mask)

    coverage, inside = np.asarray(mask), np.zeros(mask.size[::-1], bool)
    left, top, right, bottom = mask.getbbox()
    inside[top:bottom, left:right] = True
    return frame, coverage > 200, inside & (coverage == 0)
