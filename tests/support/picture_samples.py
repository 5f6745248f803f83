# SPDX-License-Identifier: GPL-2.0-only
"""Photographs, anti-aliased text and console screens, for the picture tests and benchmarks."""
import functools
import io
import os
import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

from rig import build

Colour = tuple[int, int, int]
Size = tuple[int, int]

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ssd16xx-epd"
KERNEL = "linux-source-6.12"
SKIMAGE = Path("/usr/lib/python3/dist-packages/skimage/data")
MATE = Path("/usr/share/backgrounds/mate/nature")
FONTS = Path("/usr/share/fonts/truetype/dejavu")

SIZE = (400, 300)
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
CONSOLE_COLOURS = [(rgb >> 16, rgb >> 8 & 255, rgb & 255) for rgb in (
    0x000000, 0x0000AA, 0x00AA00, 0x00AAAA, 0xAA0000, 0xAA00AA, 0xAA5500, 0xAAAAAA,
    0x555555, 0x5555FF, 0x55FF55, 0x55FFFF, 0xFF5555, 0xFF55FF, 0xFFFF55, 0xFFFFFF)]
CONSOLE_GREY = CONSOLE_COLOURS[7]
WORDS = "Sphinx of black quartz, judge my vow! 0123456789 (@#%&) Five boxing wizards jump quickly. "

need = functools.cache(build.need)


def _fitted(path: Path, size: Size) -> Image.Image:
    with Image.open(path) as image:
        return ImageOps.fit(image.convert("RGB"), size, Image.Resampling.LANCZOS)


def photograph(name: str, size: Size = SIZE) -> Image.Image:
    """Return one of scikit-image's samples."""
    need("python3-skimage")
    return _fitted(next(SKIMAGE.glob(f"{name}.[jp][pn]g")), size)


def reference_photographs(size: Size = SIZE) -> dict[str, Image.Image]:
    """Return the five that the targets are set for."""
    return {name: photograph(name, size)
            for name in ("astronaut", "camera", "chelsea", "coffee", "rocket")}


def more_photographs() -> dict[str, Image.Image]:
    """Return scikit-image's other photographs, which have more texture."""
    return {name: photograph(name) for name in (
        "brick", "cell", "clock_motion", "coins", "grass", "gravel", "hubble_deep_field", "ihc",
        "moon", "motorcycle_left", "page", "retina", "text")}


def nature_photographs(size: Size = SIZE) -> dict[str, Image.Image]:
    """Return a whole folder from elsewhere, so that none is picked for its score."""
    need("mate-backgrounds")
    return {path.stem: _fitted(path, size) for path in sorted(MATE.glob("*.jpg"))}


def jpeg(photo: Image.Image, quality: int) -> Image.Image:
    stream = io.BytesIO()
    photo.save(stream, "JPEG", quality=quality)
    return Image.open(stream).convert("RGB")


def overexposed(photo: Image.Image) -> Image.Image:
    return photo.point(lambda value: min(value * 8 // 5, 255))


def spoilt_photographs() -> dict[str, Image.Image]:
    """Return the five with flat parts: as poor and as middling JPEGs, and clipped."""
    return {f"{name}, {fault}": spoilt for name, photo in reference_photographs().items()
            for fault, spoilt in (("JPEG 12", jpeg(photo, 12)), ("JPEG 50", jpeg(photo, 50)),
                                  ("clipped", overexposed(photo)))}


def text_page(lines: Iterable[tuple[int, Colour]], size: Size = SIZE, paper: Colour = WHITE,
              font: str = "DejaVuSans") -> Image.Image:
    """Return a page with a line of anti-aliased text for each (height in pixels, colour)."""
    need("fonts-dejavu-core")
    page = Image.new("RGB", size, paper)
    draw = ImageDraw.Draw(page)
    top = 2
    for number, (height, colour) in enumerate(lines):
        words = (WORDS * (2 + size[0] // 400))[number * 19 % len(WORDS):].lstrip()
        draw.text((2, top), words, colour, ImageFont.truetype(str(FONTS / f"{font}.ttf"), height))
        top += height * 6 // 5
    return page


@functools.cache
def _console_font() -> bytes:
    """Return the kernel's 8x16 font. Finding it in the archive is slow, so it is kept."""
    kept = CACHE / "font_8x16"
    if not kept.exists():
        need(KERNEL, "xz-utils")
        source = subprocess.check_output(["tar", "-I", "xz -T0", "-xOf",
                                          f"/usr/src/{KERNEL}.tar.xz",
                                          f"{KERNEL}/lib/fonts/font_8x16.c"], text=True)
        CACHE.mkdir(parents=True, exist_ok=True)
        part = kept.with_suffix(f".{os.getpid()}")
        part.write_bytes(bytes.fromhex("".join(re.findall(r"^\s*0x(\w\w),", source, re.M))))
        part.replace(kept)
    return kept.read_bytes()


def console(rows: Iterable[Iterable[tuple[bytes, Colour]]], size: Size = SIZE) -> Image.Image:
    """Return a screen as the kernel's console draws it. Each row is runs of (text, colour)."""
    screen = Image.new("RGB", size)
    for y, runs in enumerate(rows):
        cells = [(code, colour) for text, colour in runs for code in text]
        for x, (code, colour) in enumerate(cells):
            glyph = Image.frombytes("1", (8, 16), _console_font()[16 * code:16 * code + 16])
            screen.paste(colour, (8 * x, 16 * y), glyph)
    return screen
