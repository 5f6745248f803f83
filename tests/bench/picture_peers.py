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


def blue_noise(frame: Image.Image) -> Image.Image:
    """Linear light against the driver's tile of noise, and nothing more."""
    table = (DRIVER / "render/ssd16xx_tables.c").read_text().split("ssd16xx_noise")[1].split("{")[1]
    noise = np.array(re.findall(r"\d+", table), int).reshape(64, 64)
    y, x = np.indices((frame.height, frame.width)) % 64
    return Image.fromarray(linear(frame) @ Y_WEIGHTS > (noise[y, x] + 0.5) / noise.size)
