# SPDX-License-Identifier: GPL-2.0-only
"""Other ways to put a frame on the same inks."""
import re

import numpy as np
from PIL import Image

from support.picture_driver import DRIVER, INKS
from support.picture_measure import Y_WEIGHTS, linear


def kernel_threshold(frame: Image.Image) -> Image.Image:
    """The arithmetic of drm_fb_xrgb8888_to_mono() in Linux 6.12."""
    return Image.fromarray(np.asarray(frame.convert("RGB")) @ (3, 6, 1) // 10 >= 128)


def pillow(frame: Image.Image) -> Image.Image:
    return frame.convert("1")


def pillow_linearised(frame: Image.Image) -> Image.Image:
    return Image.fromarray(np.rint(255 * linear(frame) @ Y_WEIGHTS).astype(np.uint8)).convert("1")


def _quantized(frame: Image.Image, colours: list[tuple[int, int, int]]) -> Image.Image:
    palette = Image.new("P", (1, 1))
    palette.putpalette([value for colour in colours for value in colour])
    return frame.convert("RGB").quantize(palette=palette)


def pillow_red(frame: Image.Image) -> Image.Image:
    return _quantized(frame, [*INKS["bw"], (255, 0, 0)])


def pillow_gray(frame: Image.Image) -> Image.Image:
    return _quantized(frame.convert("L"), INKS["gray"])


def waveshare(frame: Image.Image, inks: str) -> Image.Image:
    """Pillow's diffusion of sRGB codes, against the inks' nominal colours."""
    return _quantized(frame, INKS[inks])


# What Pimoroni's library takes the inks for, in the driver's order.
_INKY = {"bwry": "0d0d0d 474747 513e0a 2a0d0a",
         "spectra6": "000000 a1a4a5 d0be47 9c484b 3d3b5e 3a5b46",
         "acep": "393039 ffffff d0be47 9c484b 3d3b5e 3a5b46 b16a49"}


def inky(frame: Image.Image, inks: str) -> Image.Image:
    """The same, against colours half way from those to its own."""
    halves = (np.array(INKS[inks]) + [list(bytes.fromhex(ink)) for ink in _INKY[inks].split()]) // 2
    glass = _quantized(frame, halves.tolist())
    glass.putpalette([value for colour in INKS[inks] for value in colour])
    return glass


def blue_noise(frame: Image.Image) -> Image.Image:
    """Linear light against the driver's tile of noise, and nothing more."""
    table = (DRIVER / "render/ssd16xx_tables.c").read_text().split("ssd16xx_noise")[1].split("{")[1]
    noise = np.array(re.findall(r"\d+", table), int).reshape(64, 64)
    y, x = np.indices((frame.height, frame.width)) % 64
    return Image.fromarray(linear(frame) @ Y_WEIGHTS > (noise[y, x] + 0.5) / noise.size)
