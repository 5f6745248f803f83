# SPDX-License-Identifier: GPL-2.0-only
"""The pictures of the self-test, in pure inks so that no dithering hides a defect."""

from PIL import Image, ImageDraw, ImageFont

from ...picture.fitting import Size

GREYS = ("#000000", "#555555", "#aaaaaa", "#ffffff")
# Pillow has other colours by these names.
_PURE = {"green": "#00ff00", "orange": "#ff8000"}


def _label(card: Image.Image, text: str, x: float, y: float) -> None:
    """Write black text on white; x and y go from 0 (left, top) to 1 (right, bottom)."""
    font = ImageFont.load_default()
    _, _, right, bottom = ImageDraw.Draw(card).textbbox((0, 0), text, font)
    strip = Image.new("1", (int(right) + 4, int(bottom) + 2), 1)
    ImageDraw.Draw(strip).text((2, 0), text, font=font, fill=0)
    scale = max(1, min(card.size) // 100)
    strip = strip.resize((strip.width * scale, strip.height * scale), Image.Resampling.NEAREST)
    card.paste(strip, (round((card.width - strip.width) * x),
                       round((card.height - strip.height) * y)))


def orientation(size: Size) -> Image.Image:
    card = Image.new("RGB", size, "white")
    x, y, unit = size[0] // 2, size[1] // 2, min(size) // 8
    draw = ImageDraw.Draw(card)
    draw.polygon([(x, y - 2 * unit), (x - unit, y), (x + unit, y)], "black")
    draw.rectangle((x - unit // 3, y, x + unit // 3, y + 2 * unit), "black")
    _label(card, "TOP LEFT", 0, 0)
    _label(card, "BOTTOM RIGHT", 1, 1)
    return card


def edges(size: Size) -> Image.Image:
    card = Image.new("RGB", size, "white")
    draw = ImageDraw.Draw(card)
    # A source offset is wrong by 8 pixels at a time, which takes two of these lines away.
    for inset in range(0, min(12, min(size) // 2), 4):
        draw.rectangle((inset, inset, size[0] - 1 - inset, size[1] - 1 - inset), outline="black")
    _label(card, f"{size[0]}x{size[1]}", 0.5, 0.5)
    return card


def bars(size: Size, colours: tuple[str, ...], title: str) -> Image.Image:
    card = Image.new("RGB", size)
    for index, colour in enumerate(colours):
        card.paste(colour, (size[0] * index // len(colours), 0, *size))
    _label(card, title, 0.5, 0)
    return card


def inks(size: Size, names: tuple[str, ...]) -> Image.Image:
    return bars(size, tuple(_PURE.get(name, name) for name in names), "INKS")


def chequers(size: Size, phase: int, title: str) -> Image.Image:
    """Successive phases swap black and white, which shows ghosting at its worst."""
    card = Image.new("RGB", size, "white")
    side = max(1, min(size) // 6)
    for top in range(0, size[1], side):
        for left in range(0, size[0], side):
            if (top // side + left // side + phase) % 2:
                card.paste("black", (left, top, left + side, top + side))
    _label(card, title, 0.5, 0.5)
    return card
